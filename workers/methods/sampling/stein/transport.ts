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
  const field = {
    velocity: new Float64Array(dimension),
    jacobian: new Float64Array(dimension ** (isDiagonal ? 1 : 2)),
  };
  // [dimension, leaders], so that the sums over leaders run along memory.
  const [gaps, pulls] = [new Float64Array(positions.length), new Float64Array(positions.length)];
  return (point) => {
    const { velocity, jacobian } = field;
    let kernelSum = 0;
    velocity.fill(0);
    for (let leader = 0; leader < count; leader++) {
      let distance = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const gap = point[axis] - positions[leader * dimension + axis];
        gaps[axis * count + leader] = gap;
        distance += gap * gap;
      }
      const kernel = Math.exp(-distance / bandwidth) / count;
      kernelSum += kernel;
      for (let axis = 0; axis < dimension; axis++) {
        const pull = kernel * (scores[leader * dimension + axis] + slope * gaps[axis * count + leader]);
        pulls[axis * count + leader] = pull;
        velocity[axis] += pull;
      }
    }
    (isDiagonal ? matchingProducts : allProducts)(pulls, gaps, count, jacobian);
    const stride = isDiagonal ? 1 : dimension + 1;
    for (let at = 0; at < jacobian.length; at++) jacobian[at] *= -slope;
    for (let at = 0; at < jacobian.length; at += stride) jacobian[at] += slope * kernelSum;
    return field;
  };
}

/** The diagonal of A Bᵀ, for A and B of shape [size, width]. */
function matchingProducts(left: Float64Array, right: Float64Array, width: number, products: Float64Array): void {
  for (let row = 0; row < products.length; row++) {
    let total = 0;
    for (let at = row * width; at < (row + 1) * width; at++) total += left[at] * right[at];
    products[row] = total;
  }
}

/** All of A Bᵀ, in blocks of two by two, which halves the reads. With an odd size the last blocks overlap. */
function allProducts(left: Float64Array, right: Float64Array, width: number, products: Float64Array): void {
  const size = left.length / width;
  for (let top = 0; top < size; top += 2) {
    const bottom = Math.min(top + 1, size - 1);
    for (let first = 0; first < size; first += 2) {
      const second = Math.min(first + 1, size - 1);
      let topFirst = 0;
      let topSecond = 0;
      let bottomFirst = 0;
      let bottomSecond = 0;
      for (let at = 0; at < width; at++) {
        const upper = left[top * width + at];
        const lower = left[bottom * width + at];
        const one = right[first * width + at];
        const other = right[second * width + at];
        topFirst += upper * one;
        topSecond += upper * other;
        bottomFirst += lower * one;
        bottomSecond += lower * other;
      }
      products[top * size + first] = topFirst;
      products[top * size + second] = topSecond;
      products[bottom * size + first] = bottomFirst;
      products[bottom * size + second] = bottomSecond;
    }
  }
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
