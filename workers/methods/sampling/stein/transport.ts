/** The leaders' map y + stepSize φ(y), and what it does to the density of the points that ride it. */
import { rowOf } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Snapshot } from './direction.ts';

export interface Field {
  /** φ, [dimension] */
  velocity: Float64Array;
  /** Of φ: [dimension, dimension], or its diagonal alone. */
  jacobian: Float64Array;
}

export type Followers = {
  /** [followers, dimension] */
  points: Float64Array;
  /** [followers]: of the distribution that the points have, given the leaders. */
  logDensities: Float64Array;
};

/** The function that it gives overwrites its last answer. */
export function fieldOf(leaders: Snapshot, isDiagonal: boolean): (point: Float64Array) => Field {
  const { dimension, positions, scores, count, bandwidth } = leaders;
  const slope = 2 / bandwidth;
  const [velocity, gap] = [new Float64Array(dimension), new Float64Array(dimension)];
  const jacobian = new Float64Array(isDiagonal ? dimension : dimension ** 2);
  const field = { velocity, jacobian };
  return (point) => {
    velocity.fill(0);
    jacobian.fill(0);
    for (let leader = 0; leader < positions.length; leader += dimension) {
      let distance = 0;
      for (let axis = 0; axis < dimension; axis++) {
        gap[axis] = point[axis] - positions[leader + axis];
        distance += gap[axis] * gap[axis];
      }
      const kernel = Math.exp(-distance / bandwidth) / count;
      for (let row = 0; row < dimension; row++) {
        const pull = kernel * (scores[leader + row] + slope * gap[row]);
        velocity[row] += pull;
        if (isDiagonal) jacobian[row] += slope * (kernel - pull * gap[row]);
        else {
          const [top, factor] = [row * dimension, slope * pull];
          for (let column = 0; column < dimension; column++) jacobian[top + column] -= factor * gap[column];
          jacobian[top + row] += slope * kernel;
        }
      }
    }
    return field;
  };
}

/**
 * log det(I + stepSize J), by elimination, which overwrites J. It is not finite if any pivot is not positive. That is
 * stricter than a positive determinant, which a map that folds in two directions would have.
 */
export function logStretch({ velocity: { length: size }, jacobian }: Field, stepSize: number): number {
  let total = 0;
  if (jacobian.length === size) {
    for (let axis = 0; axis < size; axis++) total += Math.log1p(stepSize * jacobian[axis]);
    return total;
  }
  for (let axis = 0; axis < size; axis++) {
    const pivot = 1 + stepSize * jacobian[axis * size + axis];
    total += Math.log(pivot);
    for (let row = axis + 1; row < size; row++) {
      const factor = (stepSize * jacobian[row * size + axis]) / pivot;
      for (let column = axis + 1; column < size; column++)
        jacobian[row * size + column] -= factor * jacobian[axis * size + column];
    }
  }
  return total;
}

/** For one follower and one step. */
export function rideOperations(leaders: number, dimension: number, isDiagonal: boolean): number {
  return leaders * (30 + 6 * dimension) + (isDiagonal ? 0 : dimension ** 2 * (leaders + dimension / 3));
}

/** The followers after the step, or nothing if it folds the space at any of them. */
export function* ride(
  followers: Followers,
  leaders: Snapshot,
  stepSize: number,
  isDiagonal: boolean,
): Work<Followers | undefined> {
  const { dimension, count } = leaders;
  const fieldAt = fieldOf(leaders, isDiagonal);
  const [points, logDensities] = [followers.points.slice(), followers.logDensities.slice()];
  for (let follower = 0; follower < logDensities.length; follower++) {
    const point = rowOf(points, dimension, follower);
    const field = fieldAt(point);
    logDensities[follower] -= logStretch(field, stepSize);
    if (!Number.isFinite(logDensities[follower])) return undefined;
    for (let axis = 0; axis < dimension; axis++) point[axis] += stepSize * field.velocity[axis];
    yield rideOperations(count, dimension, isDiagonal);
  }
  return { points, logDensities };
}
