/** What the training rows cannot choose, as they always favour less noise, is chosen on a fold that is left out. */
import { hasKeepProbability, type MultiplicativeNoiseOptions } from '../../../shared/contracts/methods/dropout.ts';
import { clamp } from '../../numeric/statistics.ts';
import { Batches } from '../../particles/batches.ts';
import { makeFolds, rowsOfFold } from '../../particles/folds.ts';
import { compileHeldOutScorer, type HeldOutScore } from '../../particles/held-out.ts';
import type { MethodContext } from '../contract.ts';
import { fitOf } from '../variational/fit.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { trainWithNoise } from './noisy-network.ts';

export interface Choice {
  keepProbability?: number;
  /** For each target, the factor on the noise, or the temperature of the classes. */
  spread?: number[];
}

const KEEP_PROBABILITIES = [0.5, 0.8, 0.95, 0.99, 0.999, 0.9999];
const FIRST_TRIED = 2;
const MOST_TRIALS = KEEP_PROBABILITIES.length - FIRST_TRIED;
const FOLDS = 5;
/** A trial makes half of the updates, but no fewer than these if there are as many. */
const LEAST_UPDATES = 1000;

export function needsTrials({ noise }: SingleNetwork, options: MultiplicativeNoiseOptions): boolean {
  return noise.isLearnt || leavesKeepOpen(options);
}

function leavesKeepOpen({ noiseLaw, keepProbability }: MultiplicativeNoiseOptions): boolean {
  return hasKeepProbability(noiseLaw) && keepProbability === undefined;
}

export async function chooseByTrials(
  network: SingleNetwork,
  options: MultiplicativeNoiseOptions,
  { driver, device }: MethodContext,
): Promise<Choice> {
  const { reduced, heldOut } = withoutFold(network, { driver });
  const scorer = compileHeldOutScorer(device, network.model, network.batches.examples, options.draws);
  async function trial(keepProbability: number | undefined, share: number): Promise<Choice & HeldOutScore> {
    const context = { device, driver: driver.stage(`${keepProbability ?? options.noiseLaw}`, share) };
    const learnt = await trainWithNoise(reduced, { ...options, keepProbability }, context);
    const weights = (await fitOf(reduced, learnt, context)).posterior.arrays.weights as Float32Array;
    return { keepProbability, ...(await scorer.score([{ weights, rows: heldOut }])) };
  }
  try {
    const { keepProbability, spread } = leavesKeepOpen(options)
      ? await descend((index) => trial(KEEP_PROBABILITIES[index], 1 / MOST_TRIALS))
      : await trial(options.keepProbability, 1);
    return { keepProbability, spread: options.noiseStd === undefined ? spread : undefined };
  } finally {
    await scorer.dispose();
  }
}

/** Goes up the list while the loss falls, or else down it. */
async function descend<Trial extends HeldOutScore>(trial: (index: number) => Promise<Trial>): Promise<Trial> {
  const first = await trial(FIRST_TRIED);
  let best = first;
  for (const direction of [1, -1]) {
    for (let index = FIRST_TRIED + direction; index in KEEP_PROBABILITIES; index += direction) {
      const next = await trial(index);
      if (!(next.loss < best.loss)) break;
      best = next;
    }
    if (best !== first) break;
  }
  return best;
}

function withoutFold(
  network: SingleNetwork,
  { driver }: Pick<MethodContext, 'driver'>,
): { reduced: SingleNetwork; heldOut: Int32Array } {
  const { outcome, groups } = network.problem;
  const strata = outcome.task === 'classification' ? outcome.labels : undefined;
  const random = driver.random('fold');
  const folds = makeFolds(network.rows, FOLDS, { groups, strata }, random);
  // The first fold holds the largest group, which training can least spare.
  const heldOut = rowsOfFold(folds, folds.count - 1);
  const rows = network.rows - heldOut.length;
  const { examples, size } = network.batches;
  const batches = new Batches(examples, folds.order, [{ first: 0, length: rows }], Math.min(size, rows), random);
  const updates = clamp(Math.ceil(network.updates / 2), LEAST_UPDATES, network.updates);
  return { reduced: { ...network, rows, batches, updates }, heldOut };
}
