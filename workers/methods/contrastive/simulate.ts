/** Simulations from a program whose `model` block is the prior, and whose generated quantities are the outcomes. */
import { CredenceError, quote } from '../../../shared/errors.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { StanModel } from '../../stan/contract.ts';
import type { Driver } from '../contract.ts';
import { runWorkForJson } from '../cross-fitting/run-work.ts';
import type { Simulations, Target } from '../sampling/contract.ts';
import { drawPrior, improperPrior, surveyPrior } from './prior-draws.ts';

/** Few, since nothing tells what a run costs. */
const RUNS_IN_A_STEP = 100;

/** @param names of the outcomes, which are elements of generated quantities */
export async function simulate(
  prior: Target,
  names: string[],
  rows: number,
  driver: Driver,
): Promise<{ simulations: Simulations; warnings: string[] }> {
  const { model } = prior.stan as NonNullable<Target['stan']>;
  const { dimension } = prior;
  const places = placesOf(names, model);
  const { flaw } = await runWorkForJson(driver.stage('survey', 0.1), function* (random) {
    return { flaw: (yield* surveyPrior(prior, random)).flaw };
  });
  if (flaw === 'unbounded') throw improperPrior('Give every parameter a prior in the "model" block, or two bounds.');
  const { positions, warnings } = await drawPrior(prior, rows, driver.stage('prior', 0.5));
  const { outcomes } = await driver.stage('runs', 0.4).run({
    steps: Math.ceil(rows / RUNS_IN_A_STEP),
    updatesPerStep: RUNS_IN_A_STEP,
    init: () => ({ outcomes: new Float64Array(rows * names.length) }),
    step(state, index, random) {
      for (let row = index * RUNS_IN_A_STEP; row < Math.min(rows, (index + 1) * RUNS_IN_A_STEP); row++) {
        const quantities = model.quantitiesAt(rowOf(positions, dimension, row), random);
        for (const [column, place] of places.entries()) state.outcomes[row * names.length + column] = quantities[place];
      }
      return { state, metrics: {} };
    },
  });
  return { simulations: { rows, width: names.length, dimension, outcomes, parameters: positions }, warnings };
}

function placesOf(names: string[], { names: { parameters, transformed, generated } }: StanModel): number[] {
  const variableOf = (name: string): string => name.split('[')[0];
  const variables = new Set(names.map(variableOf));
  const wanted = generated.filter((name) => variables.has(variableOf(name)));
  const odd = names.find((name) => !wanted.includes(name)) ?? wanted.find((name) => !names.includes(name));
  if (odd === undefined) return names.map((name) => parameters.length + transformed.length + generated.indexOf(name));
  throw new CredenceError(
    'invalid-data',
    `In "observed", ${quote(variableOf(odd))} does not have the sizes that the program declares. Give all of it.`,
  );
}
