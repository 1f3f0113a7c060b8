/** The conjugate posterior of a finite process: a Dirichlet for each pair's outcome, and a normal-gamma for its reward. */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { drawDirichlet, drawGamma } from '../../numeric/sampling.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Process } from './planning.ts';
import type { Tallies } from './tallies.ts';

export interface TabularPrior {
  /** Of every outcome. */
  count: number;
  /** Added to single ones. */
  beliefs: { pair: number; outcome: number; count: number }[];
  rewardMean: number;
  rewardScale: number;
  rewardCount: number;
}

export interface NormalGamma {
  mean: number;
  count: number;
  shape: number;
  rate: number;
}

export interface ProcessPosterior {
  states: number;
  /** The states, and the end of an episode once one has been seen. */
  outcomes: number;
  /** [pairs, outcomes] */
  concentrations: Float64Array;
  rewards: NormalGamma[];
}

export interface Draw extends Process {
  /** [pairs, outcomes] */
  chances: Float64Array;
}

/** The shape and the rate of the prior on a reward's precision, in units of the scale. */
const NOISE_PRIOR = 3;

export function posteriorOf(tallies: Tallies, prior: TabularPrior): ProcessPosterior {
  const { counts, visits } = tallies;
  const states = counts.length / visits.length - 1;
  const outcomes = states + Number(visits.some((_, pair) => counts[pair * (states + 1) + states] > 0));
  const concentrations = new Float64Array(visits.length * outcomes);
  for (let pair = 0; pair < visits.length; pair++) {
    for (let outcome = 0; outcome < outcomes; outcome++)
      concentrations[pair * outcomes + outcome] = prior.count + counts[pair * (states + 1) + outcome];
  }
  for (const { pair, outcome, count } of prior.beliefs) concentrations[pair * outcomes + outcome] += count;
  return {
    states,
    outcomes,
    concentrations,
    rewards: Array.from(visits, (_, pair) => rewardPosterior(tallies, pair, prior)),
  };
}

function rewardPosterior(
  { visits, rewardMeans, rewardSquares }: Tallies,
  pair: number,
  prior: TabularPrior,
): NormalGamma {
  const count = prior.rewardCount + visits[pair];
  const gap = rewardMeans[pair] - prior.rewardMean;
  const squares = rewardSquares[pair] + ((prior.rewardCount * visits[pair]) / count) * gap ** 2;
  return {
    mean: prior.rewardMean + (visits[pair] / count) * gap,
    count,
    shape: NOISE_PRIOR + visits[pair] / 2,
    rate: NOISE_PRIOR * prior.rewardScale ** 2 + squares / 2,
  };
}

export function drawNormalGamma(
  random: Random,
  { mean, count, shape, rate }: NormalGamma,
): { mean: number; std: number } {
  const std = Math.sqrt(rate / drawGamma(random, shape));
  return { mean: mean + (std * random.normal()) / Math.sqrt(count), std };
}

export function drawProcess(posterior: ProcessPosterior, random: Random): Draw {
  return processOf(
    posterior,
    (row) => drawDirichlet(random, row),
    (reward) => drawNormalGamma(random, reward).mean,
  );
}

export function meanProcess(posterior: ProcessPosterior): Draw {
  return processOf(posterior, normalised, ({ mean }) => mean);
}

export function normalised(counts: Float64Array): Float64Array {
  const total = sum(counts);
  return counts.map((count) => count / total);
}

function processOf(
  { states, outcomes, concentrations, rewards }: ProcessPosterior,
  chancesOf: (concentrations: Float64Array) => Float64Array,
  rewardOf: (reward: NormalGamma) => number,
): Draw {
  const chances = new Float64Array(concentrations.length);
  const transitions = outcomes === states ? chances : new Float64Array(rewards.length * states);
  for (let pair = 0; pair < rewards.length; pair++) {
    const row = chancesOf(rowOf(concentrations, outcomes, pair));
    chances.set(row, pair * outcomes);
    if (outcomes > states) transitions.set(row.subarray(0, states), pair * states);
  }
  return { chances, transitions, rewards: new Float64Array(rewards.map(rewardOf)) };
}
