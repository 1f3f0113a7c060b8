/** All that a table learns from a log. None of it depends on the order of the rows, beyond rounding. */
import { dot } from '../../numeric/linear-algebra.ts';
import { sum } from '../../numeric/statistics.ts';

export type Tallies = {
  /** [pairs, states + 1]: how often each state followed, and last how often the episode ended. */
  counts: Float64Array;
  /** [pairs]: how many rewards were seen, their mean, and their squared distances from it. */
  visits: Float64Array;
  rewardMeans: Float64Array;
  rewardSquares: Float64Array;
  /** The least and the largest reward. */
  rewardRange: Float64Array;
};

export interface Observation {
  pair: number;
  reward: number;
  /** A column of `counts`. Absent where the log does not show it. */
  outcome?: number;
}

export function emptyTallies(states: number, actions: number): Tallies {
  const perPair = (width = 1): Float64Array => new Float64Array(states * actions * width);
  return {
    counts: perPair(states + 1),
    visits: perPair(),
    rewardMeans: perPair(),
    rewardSquares: perPair(),
    rewardRange: new Float64Array(2),
  };
}

/** In place, by Welford's updates, since sums of squares cancel for rewards far from 0. */
export function addObservations(tallies: Tallies, observations: Observation[]): void {
  const { counts, visits, rewardMeans, rewardSquares, rewardRange } = tallies;
  if (sum(visits) === 0) rewardRange.fill(observations[0].reward);
  for (const { pair, reward, outcome } of observations) {
    if (outcome !== undefined) counts[pair * (counts.length / visits.length) + outcome] += 1;
    visits[pair] += 1;
    const surprise = reward - rewardMeans[pair];
    rewardMeans[pair] += surprise / visits[pair];
    rewardSquares[pair] += surprise * (reward - rewardMeans[pair]);
    rewardRange[0] = Math.min(rewardRange[0], reward);
    rewardRange[1] = Math.max(rewardRange[1], reward);
  }
}

/** The centre and the scale of the rewards so far. Rewards that are all alike have their size as their scale, or 1. */
export function rewardUnits({ visits, rewardMeans, rewardRange: [least, most] }: Tallies): {
  mean: number;
  scale: number;
} {
  return {
    mean: dot(visits, rewardMeans) / Math.max(1, sum(visits)),
    scale: (most - least) / 2 || Math.abs(most) || 1,
  };
}
