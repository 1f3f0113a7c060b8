/** What a `sample` job is about: a program, a program with its observations, or a table of simulations. */
import type { SampleRequest } from '../../../shared/contracts/job-requests.ts';
import { MOST_SIMULATIONS } from '../../../shared/contracts/methods/contrastive.ts';
import { SAMPLERS } from '../../../shared/contracts/methods/samplers.ts';
import { elementsOf, type Observation, observationsIn } from '../../../shared/contracts/observations.ts';
import { CredenceError } from '../../../shared/errors.ts';
import type { AcceptedJob, SampleWork } from '../../../shared/storage/job-records.ts';
import type { Storage } from '../../../shared/storage/storage.ts';
import type { Observations, Simulations, Target } from '../../methods/sampling/contract.ts';
import { stanTarget, targetOf } from '../../methods/sampling/target.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { Random } from '../../numeric/random.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { sum } from '../../numeric/statistics.ts';
import { compileModel } from '../../stan/model.ts';
import type { Run } from './report.ts';

type Reported = Run['model'];

export interface Subject {
  target: Target;
  model: Reported;
  warnings: string[];
}

export async function subjectOf(job: AcceptedJob<SampleWork>, storage: Storage): Promise<Subject> {
  const { observed } = job.request as SampleRequest;
  const observations = observed ? observationsIn(observed) : [];
  const {
    target,
    models,
    warnings = [],
  } = job.work.dataset === undefined ? fromProgram(job, observations) : await fromTable(job, observations, storage);
  return { target, model: Array.isArray(observed) ? sideBySide(models) : models[0], warnings };
}

/** With a model for each observation. */
type Parts = { target: Target; models: Reported[]; warnings?: string[] };

function fromProgram(
  { request, work: { program = '', plan } }: AcceptedJob<SampleWork>,
  observations: Observation[],
): Parts {
  const { data = {}, init } = request as SampleRequest;
  function open(observation: Observation): Target & Required<Pick<Target, 'stan'>> {
    const source = { program, data: { ...data, ...observation }, seed: plan.seed };
    const model = compileModel(source);
    return { ...stanTarget(source, model, init), stan: { source, model } };
  }
  const areData = SAMPLERS.find(({ name }) => name === plan.method)?.observes === 'data' && observations.length > 0;
  const posteriors = areData ? observations.map(open) : undefined;
  const target = posteriors?.[0] ?? open({});
  if (observations.length === 0) return { target, models: [target.stan.model] };
  const models = observations.map((_, index) => (posteriors?.[index] ?? target).stan.model);
  if (models.some(({ names }) => JSON.stringify(names) !== JSON.stringify(models[0].names)))
    throw new CredenceError(
      'invalid-data',
      'The sizes of the quantities depend on the observation. Post a job for each one.',
    );
  return { target: { ...target, observed: { ...flattened(observations), posteriors } }, models };
}

async function fromTable(
  { project, request, work }: AcceptedJob<SampleWork>,
  observations: Observation[],
  storage: Storage,
): Promise<Parts> {
  const parameters = [(request as SampleRequest).target ?? []].flat();
  const observed = flattened(observations);
  const source = await storage.datasets.open({ project, id: work.dataset as string });
  const placesOf = (names: string[]): number[] =>
    names.map((name) => source.columns.findIndex((column) => column.name === name));
  const [ofOutcomes, ofParameters] = [placesOf(observed.names), placesOf(parameters)];
  const chosen = drawSubset(new Random(work.plan.seed, 'simulations'), source.rows, MOST_SIMULATIONS);
  const [rows, width, dimension] = [chosen.length, ofOutcomes.length, ofParameters.length];
  const table: Simulations = {
    rows,
    width,
    dimension,
    outcomes: new Float64Array(rows * width),
    parameters: new Float64Array(rows * dimension),
  };
  let [seen, taken] = [0, 0];
  for await (const batch of source.batches()) {
    for (const cells of batch) {
      if (seen++ !== chosen[taken]) continue;
      const numberAt = (place: number): number => Number(cells[place] ?? Number.NaN);
      table.outcomes.set(ofOutcomes.map(numberAt), taken * width);
      table.parameters.set(ofParameters.map(numberAt), taken * dimension);
      taken += 1;
    }
  }
  const flat = { dimension, operations: 0, logDensity: () => 0 };
  const model: Reported = {
    ...flat,
    names: { parameters, transformed: [], generated: [] },
    quantitiesAt: (position) => position,
  };
  return {
    target: { ...targetOf(flat), observed: { ...observed, table } },
    models: observations.map(() => model),
    warnings: rows < source.rows ? [`The method learnt from a random ${rows} of the ${source.rows} simulations.`] : [],
  };
}

function flattened(observations: Observation[]): Observations {
  const elements = observations.map(elementsOf);
  const names = [...elements[0].keys()];
  const values = elements.map((numbers) => Float64Array.from(names, (name) => numbers.get(name) as number));
  return { variables: Object.keys(observations[0]), names, values };
}

/** As if each variable were an array with an element for each observation, whose index comes first and runs fastest. */
function sideBySide(models: Reported[]): Reported {
  const [{ dimension, names }] = models;
  const indexed = (name: string, index: number): string =>
    /\[[\d,]+]$/.test(name) ? name.replace(/\[(?=[\d,]+]$)/, `[${index + 1},`) : `${name}[${index + 1}]`;
  const spread = (own: string[]): string[] => own.flatMap((name) => models.map((_, index) => indexed(name, index)));
  return {
    dimension: dimension * models.length,
    names: {
      parameters: spread(names.parameters),
      transformed: spread(names.transformed),
      generated: spread(names.generated),
    },
    logDensity: (position) => sum(models.map((model, index) => model.logDensity(rowOf(position, dimension, index)))),
    quantitiesAt(position, random): Float64Array {
      const each = models.map((model, index) => model.quantitiesAt(rowOf(position, dimension, index), random));
      return Float64Array.from(
        { length: each.length * each[0].length },
        (_, place) => each[place % each.length][Math.floor(place / each.length)],
      );
    },
  };
}
