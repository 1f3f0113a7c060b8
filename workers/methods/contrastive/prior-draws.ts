/** A Stan program states its prior as a density, so draws from it come from Markov chains. */
import { CredenceError } from '../../../shared/errors.ts';
import { convergence } from '../../numeric/convergence.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { nuts } from '../nuts/nuts.ts';
import type { Target } from '../sampling/contract.ts';
import { type FittedFrame, fitFrame } from '../sampling/frame/fit.ts';

const CHAINS = 4;
const CHAIN_OPTIONS = { warmup: 300, thin: 1, targetAcceptance: 0.8, maxDepth: 8, metric: 'auto' } as const;
const LARGEST_GOOD_RHAT = 1.05;
const MOST_DIVERGENT_SHARE = 0.01;

/** No proper prior is this wide, or has its mass this far out. */
const [WIDEST, FURTHEST] = [1e15, 1e100];

/** A flat prior on a positive parameter rises until the parameter overflows, and so seems to have an edge. */
export function* surveyPrior(prior: Target, random: Random): Work<FittedFrame> {
  const fitted = yield* fitFrame(prior, random);
  const { centre, factor } = fitted.frame;
  const { model } = prior.stan as NonNullable<Target['stan']>;
  const parameters = model.transform(centre).subarray(0, model.names.parameters.length);
  const isUnbounded =
    factor.some((scale) => !(scale < WIDEST)) || parameters.some((value) => Math.abs(value) > FURTHEST);
  return isUnbounded ? { ...fitted, flaw: 'unbounded' } : fitted;
}

/** @returns positions as [count, dimension] */
export async function drawPrior(
  prior: Target,
  count: number,
  driver: Driver,
): Promise<{ positions: Float64Array; warnings: string[] }> {
  const { dimension } = prior;
  const options = { ...CHAIN_OPTIONS, chains: CHAINS, draws: Math.ceil(count / CHAINS) };
  const { positions, columns } = await nuts(prior, options, { driver });
  const rhatOf = (axis: number): number => convergence(takeColumn(positions, dimension, axis), CHAINS).rhat;
  const hasMixed = Array.from({ length: dimension }, (_, axis) => rhatOf(axis)).every(
    (rhat) => rhat < LARGEST_GOOD_RHAT,
  );
  const isSound = hasMixed && mean(columns?.divergent__ ?? [0]) < MOST_DIVERGENT_SHARE;
  const warning =
    'The chains that draw from the prior diverged or did not mix, so part of it may be missed. Reparameterise: ' +
    'a hierarchical prior often needs its non-centred form.';
  return { positions: positions.subarray(0, count * dimension), warnings: isSound ? [] : [warning] };
}

export function improperPrior(remedy: string): CredenceError {
  return new CredenceError('invalid-data', `The prior seems to be improper, so it cannot be drawn from. ${remedy}`);
}
