/** The values of a trained policy, where its log lies, and what a job should warn of. */
import { fitSupport, type Support } from '../../../features/support.ts';
import type { Replay } from '../../../methods/actor-critic/train.ts';
import {
  type Appraised,
  type Correction,
  fitCorrection,
  misfitStd,
  momentCount,
  moments,
  residualsOf,
} from '../../../methods/actor-critic/value.ts';
import type { Driver } from '../../../methods/contract.ts';
import { operationsOf, runRounds } from '../../../methods/implicit/rounds.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawSubset } from '../../../numeric/sampling.ts';
import { mean } from '../../../numeric/statistics.ts';
import { areUnsupported, type Evidence, pointsOf, type Trained } from './policy.ts';
import type { Kept } from './replay.ts';

export interface Survey extends Evidence {
  outOfDistributionShare: number;
}

const MOST_ROWS = { value: 20_000, support: 10_000, misfit: 1024 };
/** The rows of one call, which is padded so that a program is compiled once. */
const TILE = 256;
const FEWEST_TRANSITIONS = 200;
const LARGEST_GOOD_SHARE = 0.1;

export async function survey(trained: Trained, replay: Replay, random: Random, driver: Driver): Promise<Survey> {
  const { states, actions } = replay.take(drawSubset(random, replay.rows, MOST_ROWS.support));
  const support = fitSupport(pointsOf(trained.networks, states, actions), random);
  const correction = await correctValues(trained, replay, drawSubset(random, replay.rows, MOST_ROWS.value), driver);
  const misfit = await measureMisfit(trained, replay, drawSubset(random, replay.rows, MOST_ROWS.misfit), correction);
  const probed = tileOf(drawSubset(random, replay.rows, TILE));
  return {
    correction: { ...correction, misfit: Float64Array.of(misfit) },
    support,
    outOfDistributionShare: await strayShare(trained, support, replay.take(probed).states),
  };
}

function tileOf(rows: Int32Array): Int32Array {
  return new Int32Array(TILE).map((_, index) => rows[index % rows.length]);
}

async function appraiseTile({ decider, noise }: Trained, replay: Replay, rows: Int32Array): Promise<Appraised> {
  const batch = replay.take(tileOf(rows));
  const now = await decider.appraise(batch.states, batch.actions);
  const next = await decider.appraise(batch.nextStates, await decider.best(batch.nextStates, noise));
  return { batch, now, next };
}

async function correctValues(trained: Trained, replay: Replay, rows: Int32Array, driver: Driver): Promise<Correction> {
  const { critics, options } = trained.networks;
  const length = momentCount(critics.featureCount);
  const { sums } = await runRounds(driver, {
    rounds: Math.ceil(rows.length / TILE),
    operations: TILE * length + operationsOf(critics, TILE * options.draws),
    init: () => ({ sums: new Float64Array(length) }),
    async round(state, tile) {
      const own = rows.subarray(tile * TILE, (tile + 1) * TILE);
      const added = moments(await appraiseTile(trained, replay, own), options.discount, own.length);
      state.sums = state.sums.map((total, at) => total + added[at]);
      return {};
    },
  });
  return fitCorrection(sums, rows.length, replay.gain);
}

async function measureMisfit(
  trained: Trained,
  replay: Replay,
  rows: Int32Array,
  correction: Correction,
): Promise<number> {
  const { networks } = trained;
  const residuals = new Float64Array(rows.length);
  for (let first = 0; first < rows.length; first += TILE) {
    const own = rows.subarray(first, first + TILE);
    const left = residualsOf(correction, await appraiseTile(trained, replay, own), networks.options.discount);
    residuals.set(left.subarray(0, own.length), first);
  }
  const { states, actions } = replay.take(rows);
  return misfitStd(residuals, pointsOf(networks, states, actions), replay.gain ** 2);
}

async function strayShare(
  { networks, decider, noise }: Trained,
  support: Support,
  states: Float32Array,
): Promise<number> {
  const actions = await decider.best(states, noise);
  const appraisal = await decider.appraise(states, actions);
  return mean(areUnsupported(support, pointsOf(networks, states, actions), appraisal).map(Number));
}

export function* warningsOf(
  { rewards, goesOn }: Kept,
  size: number,
  outOfDistributionShare: number,
): Generator<string> {
  if (rewards.length < FEWEST_TRANSITIONS)
    yield `The networks rest on ${rewards.length} transitions, too few to trust. Add rounds, or use "ksrl", which needs fewer.`;
  if (rewards.length === size)
    yield `Only the latest ${size} transitions are kept and learnt from. Raise "options.size" to use more.`;
  if (rewards.every((reward, row) => reward === rewards[0] && goesOn[row] === goesOn[0]))
    yield 'Every reward so far is the same and no action ends an episode sooner, so all actions look alike. Give a reward that varies.';
  if (outOfDistributionShare > LARGEST_GOOD_SHARE)
    yield `In ${Math.round(100 * outOfDistributionShare)}% of the log's states the policy leaves the range of the logged actions, where its values are guesses. Raise "options.extrapolationPenalty", or add rounds in "explore" mode.`;
}
