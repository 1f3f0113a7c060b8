/**
 * Liu and Wang, "Stein Variational Gradient Descent: A General Purpose Bayesian Inference Algorithm", in float64. The
 * driving kernel is exp(-u / bandwidth), for the squared distance u.
 */
import { dot } from '../../../numeric/linear-algebra.ts';
import { medianInPlace } from '../../../numeric/median.ts';
import type { ScoredDraws } from '../../thinning/stein-kernel.ts';

/** All particles at one moment. */
export interface Snapshot extends ScoredDraws {
  count: number;
  /** Squared, for the pairs (1, 0), (2, 0), (2, 1), and so on. */
  distances: Float64Array;
  bandwidth: number;
}

/** -2 dk/du, for a repulsive kernel k. `driving` is the driving kernel at the same distance. */
export type Push = (distance: number, bandwidth: number, driving: number) => number;

export const rbfPush: Push = (_, bandwidth, driving) => (2 * driving) / bandwidth;

/** @param bandwidthScale the bandwidth over the median squared distance */
export function snapshotOf({ dimension, positions, scores }: ScoredDraws, bandwidthScale: number): Snapshot {
  const count = positions.length / dimension;
  const distances = new Float64Array((count * (count - 1)) / 2);
  for (let first = 0, pair = 0; first < positions.length; first += dimension) {
    for (let second = 0; second < first; second += dimension) {
      let distance = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const gap = positions[first + axis] - positions[second + axis];
        distance += gap * gap;
      }
      distances[pair++] = distance;
    }
  }
  // A lone particle has no pair, and any bandwidth gives it a kernel of 1.
  const bandwidth = bandwidthScale * (medianInPlace(distances.slice()) || 1);
  return { dimension, positions, scores, count, distances, bandwidth };
}

/** A rough count of the operations in a snapshot and its direction. */
export function pairOperations(count: number, dimension: number): number {
  return count ** 2 * (30 + 4 * dimension);
}

/** Where each particle moves, [particles, dimension]. */
export function steinDirection(snapshot: Snapshot, push = rbfPush, repulsionScale = 1): Float64Array {
  const { dimension, positions, scores, count, distances, bandwidth } = snapshot;
  const direction = scores.slice();
  for (let first = 0, pair = 0; first < positions.length; first += dimension) {
    for (let second = 0; second < first; second += dimension) {
      const distance = distances[pair++];
      const kernel = Math.exp(-distance / bandwidth);
      // Some kernels have no slope at 0.
      const repulsion = distance > 0 ? repulsionScale * push(distance, bandwidth, kernel) : 0;
      for (let axis = 0; axis < dimension; axis++) {
        const apart = repulsion * (positions[first + axis] - positions[second + axis]);
        direction[first + axis] += kernel * scores[second + axis] + apart;
        direction[second + axis] += kernel * scores[first + axis] - apart;
      }
    }
  }
  for (let index = 0; index < direction.length; index++) direction[index] /= count;
  return direction;
}

/**
 * The squared kernel Stein discrepancy, over all pairs with the diagonal: the rate at which the plain `direction` lowers
 * the divergence from the target. Its terms with a score on the left add up to the scores times that direction.
 */
export function squaredDiscrepancy(snapshot: Snapshot, direction: Float64Array): number {
  const { dimension, positions, scores, count, distances, bandwidth } = snapshot;
  const slope = 2 / bandwidth;
  let divergence = count * dimension * slope;
  for (let first = 0, pair = 0; first < positions.length; first += dimension) {
    for (let second = 0; second < first; second += dimension) {
      const distance = distances[pair++];
      let pull = 0;
      for (let axis = 0; axis < dimension; axis++)
        pull += (scores[first + axis] - scores[second + axis]) * (positions[first + axis] - positions[second + axis]);
      divergence += slope * Math.exp(-distance / bandwidth) * (2 * dimension + pull - 2 * slope * distance);
    }
  }
  return dot(scores, direction) / count + divergence / count ** 2;
}
