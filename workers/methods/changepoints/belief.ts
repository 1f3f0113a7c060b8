/**
 * The normal-inverse-gamma belief about one segment's regression. The arrays are plain ones: thousands of tiny beliefs
 * are made a second, which typed arrays make slow, and they are stored as JSON.
 */
import { dot } from '../../numeric/linear-algebra.ts';
import { logBeta, logGamma } from '../../numeric/special.ts';

/** The coefficients of one series, given a noise variance of 1. Both matrices are [coefficients, coefficients]. */
export interface Block {
  mean: number[];
  precision: number[];
  covariance: number[];
  /** Of `precision`. */
  logDeterminant: number;
}

/** About some series that share a noise variance, which is inverse-gamma. */
export interface Belief {
  blocks: Block[];
  shape: number;
  rate: number;
}

/** One value of one series. */
export interface Case {
  regressors: number[];
  value: number;
}

/** A case for each block of a belief, or null where the value is missing. */
export type Cases = (Case | null)[];

/** All that the predictive density needs to know of a row. */
export interface Surprise {
  /** How many values it has. */
  count: number;
  /** Squared, and for a noise variance of 1. */
  distance: number;
  /** Of the predictive covariance, for the same. */
  logDeterminant: number;
}

/** Undefined unless `precision` is positive definite. It inverts by Gauss-Jordan sweeps. */
export function blockOf(mean: number[], precision: number[]): Block | undefined {
  const size = mean.length;
  const covariance = precision.slice();
  let logDeterminant = 0;
  for (let sweep = 0; sweep < size; sweep++) {
    const top = sweep * size;
    const pivot = covariance[top + sweep];
    if (!(pivot > 0)) return undefined;
    logDeterminant += Math.log(pivot);
    covariance[top + sweep] = 1;
    for (let column = 0; column < size; column++) covariance[top + column] /= pivot;
    for (let start = 0; start < covariance.length; start += size) {
      if (start === top) continue;
      const factor = covariance[start + sweep];
      covariance[start + sweep] = 0;
      for (let column = 0; column < size; column++) covariance[start + column] -= factor * covariance[top + column];
    }
  }
  return { mean, precision, covariance, logDeterminant };
}

/** Independent coefficients of mean 0. */
export function priorBlock(variances: number[]): Block {
  const precision = variances.flatMap((variance, row) => variances.map((_, at) => (at === row ? 1 / variance : 0)));
  return blockOf(Array(variances.length).fill(0), precision) as Block;
}

/** xᵀ A x, for a positive definite A. */
export function quadratic(matrix: number[], vector: number[]): number {
  const size = vector.length;
  let total = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) total += vector[row] * matrix[row * size + column] * vector[column];
  }
  return Math.max(0, total);
}

export function times(matrix: number[], vector: number[]): number[] {
  const size = vector.length;
  const product = vector.slice();
  for (let row = 0; row < size; row++) {
    let total = 0;
    for (let column = 0; column < size; column++) total += matrix[row * size + column] * vector[column];
    product[row] = total;
  }
  return product;
}

/** Adds `weight` x xᵀ to the matrix, in place. */
export function addOuter(matrix: number[], vector: number[], weight: number): number[] {
  const size = vector.length;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) matrix[row * size + column] += weight * vector[row] * vector[column];
  }
  return matrix;
}

export function surpriseOf({ blocks }: Belief, cases: Cases): Surprise {
  const surprise = { count: 0, distance: 0, logDeterminant: 0 };
  for (let index = 0; index < blocks.length; index++) {
    const own = cases[index];
    if (!own) continue;
    const spread = 1 + quadratic(blocks[index].covariance, own.regressors);
    surprise.count++;
    surprise.distance += (own.value - dot(own.regressors, blocks[index].mean)) ** 2 / spread;
    surprise.logDeterminant += Math.log(spread);
  }
  return surprise;
}

/** log Γ(x + step) - log Γ(x), for step > 0, without the cancellation of a long segment. */
export function logGammaRatio(x: number, step: number): number {
  return logGamma(step) - logBeta(x, step);
}

/** Of the Student-t predictive. */
export function logPredictive({ shape, rate }: Belief, { count, distance, logDeterminant }: Surprise): number {
  const logPeak = logGammaRatio(shape, count / 2) - (count * Math.log(2 * Math.PI * rate) + logDeterminant) / 2;
  return logPeak - (shape + count / 2) * Math.log1p(distance / (2 * rate));
}

/** Bayes' rule for one row. */
export function conjugateUpdate(belief: Belief, cases: Cases): Belief {
  const { count, distance } = surpriseOf(belief, cases);
  const blocks = belief.blocks.map((block, index) => {
    const own = cases[index];
    const next = own && blockOf(block.mean, addOuter(block.precision.slice(), own.regressors, 1));
    // Regressors that are huge and alike can round the precision to a singular one. Such a row teaches nothing.
    if (!next) return block;
    const residual = own.value - dot(own.regressors, block.mean);
    next.mean = times(next.covariance, own.regressors).map((gain, at) => block.mean[at] + gain * residual);
    return next;
  });
  return { blocks, shape: belief.shape + count / 2, rate: belief.rate + distance / 2 };
}
