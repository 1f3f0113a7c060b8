import {
  cholesky,
  dot,
  gram,
  inverseFromFactor,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  solveLower,
  solveWithFactor,
} from '../../numeric/linear-algebra.ts';
import { finish, type Work } from '../../numeric/minimise.ts';
import { concatenate, rowsWhere, takeRows } from '../../numeric/rows.ts';
import type { Sample } from './marginal-likelihood.ts';
import {
  covariances,
  factoriseSurely,
  type Kernel,
  noiseVariance,
  type Points,
  precisionRoot,
  priorVariance,
  toPoints,
} from './matern.ts';

export type Conditioned = {
  /** [1 + kept, outputs, rows]: K⁻¹ y given every row, and then given all but each kept fold. */
  weights: Float64Array;
  /** [rows, outputs]: the posterior mean at each row, given the rows of the other folds. */
  means: Float64Array;
  /** [rows]: the function's variance there, exactly and given only the nearest of those rows. */
  variances: Float64Array;
  nearbyVariances: Float64Array;
};

/**
 * Conditions on a block of rows. The answers for a fold f need no new factorisation: its residuals are
 * ((K⁻¹)_ff)⁻¹ (K⁻¹ y)_f, and their covariance is ((K⁻¹)_ff)⁻¹.
 */
export function* condition(
  kernel: Kernel,
  { inputs, responses }: Sample,
  foldOf: Int32Array,
  kept: number,
): Work<Conditioned> {
  const { rows } = inputs;
  const outputs = responses.length;
  const points = toPoints(inputs, kernel);
  const factor = yield* factoriseSurely(kernel, points);
  const weights = responses.map((response) => solveWithFactor(factor, response));
  for (let fold = 0; fold < kept; fold++) {
    const others = rowsWhere(rows, (row) => foldOf[row] !== fold);
    weights.push(...(yield* weightsGiven(kernel, points, responses, others)));
  }
  const root = yield* precisionRoot(factor, rows);
  const whitened = responses.map((response) => multiplyTransposed(root, response));
  const means = new Float64Array(rows * outputs);
  const variances = new Float64Array(rows);
  for (const fold of new Set(foldOf)) {
    const heldOut = rowsWhere(rows, (row) => foldOf[row] === fold);
    const foldRoot = takeRows(root, rows, heldOut);
    const precision = gram(foldRoot, heldOut.length);
    yield (rows + heldOut.length) * heldOut.length ** 2;
    cholesky(precision, heldOut.length);
    const covariance = inverseFromFactor(precision, heldOut.length);
    for (const [index, row] of heldOut.entries())
      variances[row] = covariance[index * (heldOut.length + 1)] - noiseVariance(kernel);
    for (const [output, response] of responses.entries()) {
      const residuals = multiplyVector(covariance, multiplyVector(foldRoot, whitened[output]));
      for (const [index, row] of heldOut.entries()) means[row * outputs + output] = response[row] - residuals[index];
      yield rows ** 2;
    }
  }
  const nearbyVariances = yield* heldOutNearbyVariances(kernel, points, foldOf);
  const clamped = variances.map((value) => Math.max(0, value));
  return { weights: concatenate(weights), means, variances: clamped, nearbyVariances };
}

/**
 * [outputs][rows]: K⁻¹ y on some of the rows, and 0 on the rest. They get a factor of their own, because with little
 * noise, weights taken from the whole block's inverse are wrong by far more than the process itself is.
 */
function* weightsGiven(
  kernel: Kernel,
  points: Points,
  responses: Float64Array[],
  rows: Int32Array,
): Work<Float64Array[]> {
  const factor = yield* factoriseSurely(kernel, takePoints(points, rows));
  return responses.map((response) => {
    const weights = new Float64Array(points.rows);
    for (const [index, weight] of solveWithFactor(factor, takeRows(response, 1, rows)).entries()) {
      weights[rows[index]] = weight;
    }
    return weights;
  });
}

function takePoints({ width, values }: Points, rows: ArrayLike<number>): Points {
  return { rows: rows.length, width, values: takeRows(values, width, rows) };
}

function* heldOutNearbyVariances(kernel: Kernel, points: Points, foldOf: Int32Array): Work<Float64Array> {
  const variances = new Float64Array(points.rows);
  const similarities = new Float64Array(points.rows);
  for (let row = 0; row < points.rows; row++) {
    covariances(kernel, points, rowOf(points.values, points.width, row), similarities);
    for (let other = 0; other < points.rows; other++) if (foldOf[other] === foldOf[row]) similarities[other] = 0;
    variances[row] = nearbyVariance(kernel, points, similarities);
    if (row % 32 === 0) yield 32 * points.rows * (points.width + 20);
  }
  return variances;
}

const NEIGHBOURS = 12;

/**
 * The function's variance at a point, given only the nearest rows: an upper bound on the exact variance, at a cost
 * that does not grow with the square of the rows.
 * @param similarities [rows]: the covariance with each of the points, or 0 for one to ignore
 */
export function nearbyVariance(kernel: Kernel, points: Points, similarities: Float64Array): number {
  const nearest = largestPositive(similarities, NEIGHBOURS);
  const factor = finish(factoriseSurely(kernel, takePoints(points, nearest)));
  return varianceGiven(kernel, factor, takeRows(similarities, 1, nearest));
}

/** k(x, x) - kᵀ K⁻¹ k. It overwrites `similarities`. */
export function varianceGiven(kernel: Kernel, factor: Float64Array, similarities: Float64Array): number {
  const whitened = solveLower(factor, similarities.length, similarities);
  return Math.max(0, priorVariance(kernel) - dot(whitened, whitened));
}

function largestPositive(values: Float64Array, most: number): number[] {
  const chosen: number[] = [];
  let least = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] <= least) continue;
    let position = Math.min(chosen.length, most - 1);
    for (; position > 0 && values[chosen[position - 1]] < values[index]; position--)
      chosen[position] = chosen[position - 1];
    chosen[position] = index;
    if (chosen.length === most) least = values[chosen[most - 1]];
  }
  return chosen;
}
