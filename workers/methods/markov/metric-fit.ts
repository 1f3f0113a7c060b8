/**
 * The metric under which some draws look most like those of a standard Gaussian, by Fisher divergence (Seyboldt, Carlson
 * and Carpenter). Its covariance Σ solves Σ Cov(gradient) Σ = Cov(position). For a Gaussian target that is exact as soon
 * as the draws span the space, even if the chain has not settled, whereas the draws' own covariance needs hundreds.
 */
import { symmetricEigen } from '../../numeric/eigen.ts';
import {
  cholesky,
  dot,
  gram,
  inverseRoot,
  multiplyTransposed,
  multiplyVector,
  rowOf,
} from '../../numeric/linear-algebra.ts';
import { clamp } from '../../numeric/statistics.ts';
import { isDense, type Metric } from './metric.ts';
import { covarianceOf, type Moments, variancesOf } from './moments.ts';

/** The gradient cannot see a wall, so it may stretch a coordinate to only this many times the draws' own spread. */
const MOST_STRETCH = 10;
/** It keeps squares finite where the target is improper. */
const WIDEST = 1e50;
/** Added to both covariances, in the units of the diagonal metric. It draws the dense one towards that. */
const RIDGES = { manyDraws: 1e-6, fewDraws: 0.1 };
const POWER_ITERATIONS = 20;

export type Sample = Record<'positions' | 'gradients', Moments>;

/** @param last the metric that made the draws */
export function fitDiagonal({ positions, gradients }: Sample, last: Metric, dimension: number): Metric {
  const steepness = variancesOf(gradients, dimension);
  return variancesOf(positions, dimension).map((spread, axis) => {
    const scale = Math.min((spread / steepness[axis]) ** 0.25, MOST_STRETCH * Math.sqrt(spread));
    // A coordinate stands still when its steps are lost in rounding.
    return clamp(scale > 0 ? scale : MOST_STRETCH * scaleOf(last, dimension, axis), 1 / WIDEST, WIDEST);
  });
}

/** Σ = R⁻ᵀ (Rᵀ Cov(position) R)^½ R⁻¹, where R Rᵀ = Cov(gradient). Undefined if rounding leaves it indefinite. */
export function fitDense(sample: Sample, diagonal: Metric): Metric | undefined {
  const size = diagonal.length;
  const ridge = sample.positions[0] > size + 1 ? RIDGES.manyDraws : RIDGES.fewDraws;
  const spread = rootOf(covarianceOf(sample.positions, reciprocals(diagonal)), size, ridge);
  const steepness = rootOf(covarianceOf(sample.gradients, diagonal), size, ridge);
  if (!spread || !steepness) return undefined;
  const columns = new Float64Array(size * size).map(
    (_, index) => steepness[(index % size) * size + Math.floor(index / size)],
  );
  const middle = gram(
    mapRows(columns, size, (column) => multiplyTransposed(spread, column)),
    size,
  );
  if (!middle.every(Number.isFinite)) return undefined;
  const { values, vectors } = symmetricEigen(middle, size);
  const factor = mapRows(inverseRoot(steepness, size), size, (row) =>
    multiplyVector(vectors, row).map((entry, axis) => entry * values[axis] ** 0.25),
  );
  return rootOf(gram(factor, size), size, 0)?.map((entry, index) => entry * diagonal[Math.floor(index / size)]);
}

/**
 * The widest spread of the whitened draws, times that of their gradients. The first sets the length of a trajectory and
 * the second the size of a step, so it is in proportion to the leapfrog steps that a draw takes.
 */
export function stiffness({ positions, gradients }: Sample, metric: Metric, dimension: number): number {
  const ones = new Float64Array(dimension).fill(1);
  const root = isDense(metric, dimension) ? metric : diagonalMatrix(metric);
  const widest = largestVariance(covarianceOf(positions, ones), inverseRoot(root, dimension), dimension);
  return Math.sqrt(widest * largestVariance(covarianceOf(gradients, ones), root, dimension));
}

/** The largest eigenvalue of Bᵀ C B, by power iteration. */
function largestVariance(covariance: Float64Array, basis: Float64Array, size: number): number {
  let direction: Float64Array = new Float64Array(size).map((_, axis) => Math.sin(1 + axis));
  let length = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    const image = multiplyTransposed(basis, multiplyVector(covariance, multiplyVector(basis, direction)));
    length = Math.sqrt(dot(image, image));
    direction = image.map((entry) => entry / length);
  }
  return length;
}

/** The Cholesky factor of `matrix` + ridge I, with zeros above the diagonal. It overwrites `matrix`. */
function rootOf(matrix: Float64Array, size: number, ridge: number): Float64Array | undefined {
  for (let row = 0; row < size; row++) matrix[row * size + row] += ridge;
  if (!cholesky(matrix, size)) return undefined;
  for (let row = 0; row < size; row++) rowOf(matrix, size, row).fill(0, row + 1);
  return matrix;
}

function mapRows(matrix: Float64Array, size: number, change: (row: Float64Array) => Float64Array): Float64Array {
  const changed = new Float64Array(matrix.length);
  for (let row = 0; row < size; row++) changed.set(change(rowOf(matrix, size, row)), row * size);
  return changed;
}

function diagonalMatrix(diagonal: Float64Array): Float64Array {
  const matrix = new Float64Array(diagonal.length ** 2);
  for (const [axis, entry] of diagonal.entries()) matrix[axis * (diagonal.length + 1)] = entry;
  return matrix;
}

function reciprocals(values: Float64Array): Float64Array {
  return values.map((value) => 1 / value);
}

function scaleOf(metric: Metric, dimension: number, axis: number): number {
  return isDense(metric, dimension) ? Math.hypot(...rowOf(metric, dimension, axis)) : metric[axis];
}
