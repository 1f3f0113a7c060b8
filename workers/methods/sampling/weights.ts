/** Importance weights. */
import { dot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { argMax, sum } from '../../numeric/statistics.ts';

export function normalisedWeights(logWeights: Float64Array): Float64Array {
  const largest = logWeights[argMax(logWeights)];
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - largest));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** How many equally weighted draws these normalised weights are worth. */
export function effectiveCount(weights: Float64Array): number {
  return 1 / dot(weights, weights);
}

/** Systematic resampling: how often each draw stands in an equally weighted set of the same size. */
export function resampledCounts(weights: Float64Array, random: Random): Int32Array {
  const offset = random.uniform();
  let total = 0;
  let taken = 0;
  return Int32Array.from(weights, (weight) => {
    total += weight;
    const count = Math.min(weights.length, Math.floor(total * weights.length + offset)) - taken;
    taken += count;
    return count;
  });
}

/** The logarithm of the sum of the weights. */
export function logTotalWeight(logWeights: Float64Array): number {
  const largest = logWeights[argMax(logWeights)];
  if (!Number.isFinite(largest)) return largest;
  return largest + Math.log(sum(logWeights.map((logWeight) => Math.exp(logWeight - largest))));
}
