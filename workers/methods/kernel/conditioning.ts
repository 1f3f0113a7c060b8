import {
  cholesky,
  dot,
  gram,
  inverseFromFactor,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  solveLower,
} from '../../numeric/linear-algebra.ts';
import { finish, type Work } from '../../numeric/minimise.ts';
import { rowsWhere, takeRows } from '../../numeric/rows.ts';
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
 * Conditions on a block of rows. Leaving out a fold f needs no new factorisation: its residuals are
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
  const root = yield* precisionRoot(yield* factoriseSurely(kernel, points), rows);
  const weights = new Float64Array((1 + kept) * outputs * rows);
  const whitened: Float64Array[] = [];
  for (const [output, response] of responses.entries()) {
    whitened.push(multiplyTransposed(root, response));
    const own = multiplyVector(root, whitened[output]);
    for (let model = 0; model <= kept; model++) weights.set(own, (model * outputs + output) * rows);
    yield 2 * rows ** 2;
  }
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
      if (fold >= kept) continue;
      const explained = multiplyTransposed(foldRoot, residuals);
      const rest = whitened[output].map((value, index) => value - explained[index]);
      weights.set(multiplyVector(root, rest), ((1 + fold) * outputs + output) * rows);
    }
  }
  const nearbyVariances = yield* heldOutNearbyVariances(kernel, points, foldOf);
  return { weights, means, variances: variances.map((value) => Math.max(0, value)), nearbyVariances };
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
  const neighbours = {
    rows: nearest.length,
    width: points.width,
    values: takeRows(points.values, points.width, nearest),
  };
  return varianceGiven(kernel, finish(factoriseSurely(kernel, neighbours)), takeRows(similarities, 1, nearest));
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
