/** Nalisnick, "On Priors for Bayesian Neural Networks", section 4.3. */
import type { PruningRule, Ranking } from '../../../shared/contracts/methods/pruning.ts';
import { sourcesOf } from '../../networks/embeddings.ts';
import { GATE_SPEED } from '../../networks/layers.ts';
import { type PlacedParameter, placeParameters } from '../../networks/layout.ts';
import type { Model } from '../../networks/model.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { WeightMoments } from './moments.ts';

/** Weights that do not vary are then ordered by their size. */
const LEAST_STD = 1e-12;

const SCORES: Record<PruningRule, (mean: number, std: number) => number> = {
  spr: (mean, std) => Math.abs(mean) + std,
  snr: (mean, std) => Math.abs(mean) / Math.max(std, LEAST_STD),
  magnitude: (mean) => Math.abs(mean),
};

/** For each layer, where its removable weights stand: those of its matrix. */
export function removableWeights({ architecture }: Model): Int32Array[] {
  return placeParameters(architecture)
    .filter(({ role }) => role === 'matrix')
    .map(({ start, size }) => Int32Array.from({ length: size }, (_, index) => start + index));
}

/** [weights]: the fraction of pruning beyond which each weight is removed, and Infinity for those that never are. */
export function removalPoints(
  { mean, std }: WeightMoments,
  layers: Int32Array[],
  { rule, ranking }: { rule: PruningRule; ranking: Ranking },
): Float32Array {
  const scores = Float64Array.from(mean, (value, index) => SCORES[rule](value, std[index]));
  const points = new Float32Array(scores.length).fill(Number.POSITIVE_INFINITY);
  for (const rivals of ranking === 'global' ? [concatenate(layers)] : layers) {
    const order = rivals.toSorted((first, second) => scores[first] - scores[second]);
    for (const [rank, index] of order.entries()) points[index] = (rank + 0.5) / order.length;
  }
  return points;
}

/**
 * @param weights [draws, weights]
 * @param points from `removalPoints`: one for all draws, or one for each
 */
export function withoutWeights(weights: Float32Array, points: Float32Array[], fraction: number): Float32Array {
  const all = concatenate(points);
  return weights.map((weight, index) => (all[index % all.length] < fraction ? 0 : weight));
}

/** The moments of the weights as they act: behind a shut gate, a large weight does nothing. */
export function throughGates({ settings: { network }, architecture }: Model, moments: WeightMoments): WeightMoments {
  if (!network.isGated) return moments;
  const parameters = placeParameters(architecture);
  const matrix = parameters.find(({ role }) => role === 'matrix') as PlacedParameter;
  const gates = parameters.find(({ role, shape }) => role === 'factor' && shape.length === 1) as PlacedParameter;
  const gateOfInput = [...new Array(network.width).keys(), ...(network.embedding ? sourcesOf(network.embedding) : [])];
  const [mean, std] = [Float64Array.from(moments.mean), Float64Array.from(moments.std)];
  for (let index = 0; index < matrix.size; index++) {
    const opening = GATE_SPEED * Math.abs(mean[gates.start + gateOfInput[index % gateOfInput.length]]);
    mean[matrix.start + index] *= opening;
    std[matrix.start + index] *= opening;
  }
  return { mean, std };
}
