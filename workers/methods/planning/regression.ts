/** A Bayesian linear regression of each output on the features, with its noise and prior variances chosen by evidence. */
import {
  cholesky,
  dot,
  inverseRoot,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  solveWithFactor,
} from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import { ROWS_AT_ONCE, weightedGram } from '../linear/design.ts';
import { designAt, type Features } from './basis.ts';
import { eachRow, outputScaling, type Scaling, type Space } from './space.ts';

/** All that some rows say of the weights. Outputs are standardised. */
type Moments = {
  /** ZᵀZ, [features, features] */
  gram: Float64Array;
  /** Zᵀy, [outputs, features] */
  projections: Float64Array;
  /** yᵀy, [outputs] */
  squares: Float64Array;
};

export type Regression = Scaling &
  Moments & {
    /** [outputs, features] */
    priorVariances: Float64Array;
    /** [outputs]: variances. */
    noises: Float64Array;
  };

export interface GaussianWeights {
  mean: Float64Array;
  /** U, [features, features], where U Uᵀ is the covariance. Absent for weights that are certain. */
  root?: Float64Array;
}

/** In the output's own units. */
export interface OutputPosterior extends GaussianWeights {
  noiseStd: number;
}

const TUNING_ROUNDS = 12;
const LEAST_NOISE = 1e-5;
const PRIOR_VARIANCE = { least: 1e-8, most: 100 };
/** The last round's value counts as this many observations, which keeps it where the data say nothing. */
const INERTIA = 0.1;

/** [rows, outputs]. A constant output is 0. */
export function standardOutputs(space: Space, { centres, scales }: Scaling, rows: Float64Array): Float64Array {
  const { outputs, pointWidth } = space;
  const standard = new Float64Array((rows.length / space.rowWidth) * outputs);
  for (const [index, row] of eachRow(space, rows).entries())
    for (let output = 0; output < outputs; output++)
      standard[index * outputs + output] =
        scales[output] && (row[pointWidth + output] - centres[output]) / scales[output];
  return standard;
}

export function* momentsOf(features: Features, scaling: Scaling, rows: Float64Array): Work<Moments> {
  const { size, space } = features;
  const { outputs, rowWidth } = space;
  const [gram, projections, squares] = [size * size, outputs * size, outputs].map((length) => new Float64Array(length));
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE * rowWidth) {
    const part = rows.subarray(first, first + ROWS_AT_ONCE * rowWidth);
    const design = designAt(features, part);
    const targets = standardOutputs(space, scaling, part);
    addTo(gram, yield* weightedGram(design, () => 1));
    for (let output = 0; output < outputs; output++) {
      const column = takeColumn(targets, outputs, output);
      addTo(rowOf(projections, size, output), multiplyTransposed(design.values, column));
      squares[output] += dot(column, column);
    }
  }
  return { gram, projections, squares };
}

function addTo(total: Float64Array, part: Float64Array): void {
  for (let index = 0; index < total.length; index++) total[index] += part[index];
}

/** The conjugate posterior: its precision is ZᵀZ / noise + diag(1 / prior variances). In standardised units. */
function conjugate(
  { gram, projections, priorVariances, noises }: Regression,
  output: number,
): Required<GaussianWeights> {
  const size = projections.length / noises.length;
  const factor = gram.map((value) => value / noises[output]);
  // The relative term keeps the matrix positive definite when features are collinear and the noise is tiny.
  for (const [index, variance] of rowOf(priorVariances, size, output).entries())
    factor[index * (size + 1)] += 1 / variance + 1e-12 * factor[index * (size + 1)];
  cholesky(factor, size);
  const pull = rowOf(projections, size, output).map((value) => value / noises[output]);
  return { mean: solveWithFactor(factor, pull), root: inverseRoot(factor, size) };
}

/** One of MacKay's fixed-point updates ("Bayesian Interpolation"), with a prior variance for each group. In place. */
function retune(regression: Regression, output: number, groups: Int32Array, rows: number): void {
  const { gram, projections, squares, noises } = regression;
  const size = groups.length;
  const variances = rowOf(regression.priorVariances, size, output);
  const { mean, root } = conjugate(regression, output);
  const [determined, lengths] = [0, 1].map(() => new Float64Array(Math.max(...groups) + 1));
  for (const [index, group] of groups.entries()) {
    const spread = rowOf(root, size, index);
    determined[group] += Math.max(0, 1 - dot(spread, spread) / variances[index]);
    lengths[group] += mean[index] ** 2;
  }
  for (const [index, group] of groups.entries()) {
    const estimate = (lengths[group] + INERTIA * variances[index]) / (determined[group] + INERTIA);
    variances[index] = clamp(estimate, PRIOR_VARIANCE.least, PRIOR_VARIANCE.most);
  }
  const residual =
    squares[output] - 2 * dot(mean, rowOf(projections, size, output)) + dot(mean, multiplyVector(gram, mean));
  const freedom = Math.max(0, rows - sum(determined));
  noises[output] = Math.max(LEAST_NOISE, (residual + INERTIA * noises[output]) / (freedom + INERTIA));
}

export function* fitRegression(features: Features, groups: Int32Array, rows: Float64Array): Work<Regression> {
  const { size, space } = features;
  const scaling = outputScaling(space, rows);
  const regression = {
    ...scaling,
    ...(yield* momentsOf(features, scaling, rows)),
    priorVariances: new Float64Array(space.outputs * size).fill(0.1),
    noises: new Float64Array(space.outputs).fill(0.1),
  };
  for (const [output, scale] of scaling.scales.entries()) {
    for (let round = 0; round < TUNING_ROUNDS && scale > 0; round++) {
      retune(regression, output, groups, rows.length / space.rowWidth);
      yield size ** 3;
    }
  }
  return regression;
}

export function posteriorsOf(regression: Regression): OutputPosterior[] {
  const { centres, scales, noises, projections } = regression;
  const size = projections.length / noises.length;
  return Array.from(scales, (scale, output) => {
    const standard: GaussianWeights = scale > 0 ? conjugate(regression, output) : { mean: new Float64Array(size) };
    const mean = standard.mean.map((weight) => scale * weight);
    mean[size - 1] += centres[output];
    return { mean, root: standard.root?.map((value) => scale * value), noiseStd: scale * Math.sqrt(noises[output]) };
  });
}

/** The variance of the weights' product with these features: zᵀ C z. */
export function varianceAt({ root }: Pick<GaussianWeights, 'root'>, features: Float64Array): number {
  if (!root) return 0;
  const spread = multiplyTransposed(root, features);
  return dot(spread, spread);
}
