/**
 * The posterior of a policy's values, by Bayesian least-squares temporal differences. The critics are biased, since they
 * take a minimum and count entropy, so a linear correction in their features is fitted to the plain Bellman equation.
 */
import {
  cholesky,
  dot,
  gram,
  multiplyVector,
  rowOf,
  solveLower,
  solveWithFactor,
} from '../../numeric/linear-algebra.ts';
import { nearestNeighbours } from '../../numeric/neighbours.ts';
import { covariance, sum } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import type { Appraisal } from './decisions.ts';
import type { Batch } from './train.ts';

/** The mean of the correction's weights, and the Cholesky factor of their precision. */
export type Correction = Record<'mean' | 'factor', Float64Array>;

/** The critics' view of a batch: at its own actions, and at the policy's in the next states. */
export interface Appraised {
  batch: Batch;
  now: Appraisal;
  next: Appraisal;
}

/** As a share of the mean squared feature. */
const RIDGE = 1e-6;
/** Of a temporal difference. It counts as one more row. */
const PRIOR_VARIANCE = 1;

/** How many numbers `moments` gives. */
export function momentCount(features: number): number {
  return (2 * features + 1) ** 2;
}

/**
 * The sums of products, over the first `rows` of a batch, of the features φ, of ψ = φ - discount φ′, and of the critics'
 * temporal difference δ. They add up across batches.
 */
export function moments({ batch, now, next }: Appraised, discount: number, rows: number): Float64Array {
  const size = now.features.length / now.values.length;
  const columns = new Float64Array((2 * size + 1) * rows);
  for (let row = 0; row < rows; row++) {
    const carried = discount * batch.goesOn[row];
    for (let feature = 0; feature < size; feature++) {
      const value = now.features[row * size + feature];
      columns[feature * rows + row] = value;
      columns[(size + feature) * rows + row] = value - carried * next.features[row * size + feature];
    }
    columns[2 * size * rows + row] = batch.rewards[row] + carried * next.values[row] - now.values[row];
  }
  return gram(columns, 2 * size + 1);
}

/**
 * The right weights w leave δ - ψw uncorrelated with φ, so Φᵀ(δ - Ψw) is Gaussian with mean 0 and covariance σ²ΦᵀΦ.
 * @param priorStd of the correction at an ordinary row
 */
export function fitCorrection(sums: Float64Array, rows: number, priorStd: number): Correction {
  const width = Math.sqrt(sums.length);
  const size = (width - 1) / 2;
  /** Rows of the sums, in the columns of φ. */
  const block = (first: number, count: number): Float64Array =>
    new Float64Array(count * size).map((_, at) => sums[(first + Math.floor(at / size)) * width + (at % size)]);
  const features = block(0, size);
  const trace = sum(features.filter((_, at) => at % (size + 1) === 0));
  const whitening = factorise(features, size, (RIDGE * trace) / size);
  const design = solveLower(whitening, size, block(size, size));
  const response = solveLower(whitening, size, block(2 * size, 1));
  const noise = (sums[sums.length - 1] + PRIOR_VARIANCE) / (rows + 1);
  const precision = gram(design, size).map((entry) => entry / noise);
  const factor = factorise(precision, size, trace / rows / priorStd ** 2);
  return { mean: solveWithFactor(factor, multiplyVector(design, response)).map((entry) => entry / noise), factor };
}

function factorise(matrix: Float64Array, size: number, ridge: number): Float64Array {
  for (let row = 0; row < size; row++) rowOf(matrix, size, row)[row] += ridge;
  cholesky(matrix, size);
  return matrix;
}

function correctedMeans({ mean }: Correction, { values, features }: Appraisal): Float64Array {
  return Float64Array.from(
    values,
    (value, row) => value + dot(mean, features.subarray(row * mean.length, (row + 1) * mean.length)),
  );
}

/** The temporal differences that the correction leaves. */
export function residualsOf(correction: Correction, { batch, now, next }: Appraised, discount: number): Float64Array {
  const following = correctedMeans(correction, next);
  return correctedMeans(correction, now).map(
    (value, row) => batch.rewards[row] + discount * batch.goesOn[row] * following[row] - value,
  );
}

/**
 * How far values may be off for what the features cannot express. Noise differs between neighbouring rows, but such an
 * error is shared by them, and a policy that stays among them adds it up over the whole horizon.
 */
export function misfitStd(residuals: Float64Array, points: Inputs, horizon: number): number {
  const theirs = Float64Array.from(nearestNeighbours(points.values, points.width), (row) => residuals[row]);
  return horizon * Math.sqrt(Math.max(0, covariance(residuals, theirs)));
}

/** @param appraisal of one state and action */
export function correctedValue(correction: Correction, appraisal: Appraisal): { mean: number; std: number } {
  const whitened = solveLower(correction.factor, correction.mean.length, Float64Array.from(appraisal.features));
  return { mean: correctedMeans(correction, appraisal)[0], std: Math.sqrt(dot(whitened, whitened)) };
}
