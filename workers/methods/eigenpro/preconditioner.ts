/**
 * EigenPro flattens the top of the spectrum of A = K + ridge I, as a subset of the rows shows it (Ma and Belkin, "Kernel
 * Machines that Adapt to GPUs for Effective Large Batch Training"). With its eigenpairs (λᵢ, eᵢ), the basis is
 * E √D, where Dᵢ = (1 - level / λᵢ) / λᵢ and the level is at least λ_{rank+1}.
 * Under features Φ = A[:, subset] E √D, descent sees A - Φ Φᵀ.
 */
import type { Device } from '../../engine/device.ts';
import { type Eigensystem, symmetricEigen } from '../../numeric/eigen.ts';
import { dot, gram, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { mean } from '../../numeric/statistics.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { Inputs } from '../contract.ts';
import { covariances, type Kernel, priorVariance, toPoints } from '../kernel/matern.ts';
import { compileProduct, pointWidth } from './kernel-product.ts';

/** The matrix of the linear system. */
export interface Ridged {
  kernel: Kernel;
  ridge: number;
}

/**
 * The damped directions hold most of the signal, so they must not end up slower than the rest. Their level is kept high
 * enough for an epoch of single rows to shrink them by about e to this power.
 */
const LEAST_PACE = 6;
const FEATURE_TILE_ROWS = 128;
const POWER_ITERATIONS = 30;

/** A among a few rows, in float64. */
export function denseMatrix({ kernel, ridge }: Ridged, inputs: Inputs): Float64Array {
  const { rows, width } = inputs;
  const points = toPoints(inputs, kernel);
  const matrix = new Float64Array(rows * rows);
  for (let row = 0; row < rows; row++) {
    covariances(kernel, points, rowOf(points.values, width, row), rowOf(matrix, rows, row));
    matrix[row * rows + row] += ridge;
  }
  return matrix;
}

/**
 * [subset rows, rank]. The rank must be below the rows of the subset.
 * @param tableRows how many rows the subset stands for
 */
export function dampingBasis(matrix: Ridged, subset: Inputs, rank: number, tableRows: number): Float64Array {
  const { rows } = subset;
  const basis = new Float64Array(rows * rank);
  if (rank === 0) return basis;
  const spectrum = symmetricEigen(denseMatrix(matrix, subset), rows);
  const { values, vectors } = spectrum;
  const level = Math.max(values[rank], (LEAST_PACE * unseenVariance(spectrum) * rows) / tableRows);
  for (let index = 0; index < rank && values[index] > level; index++) {
    const damping = Math.sqrt((1 - level / values[index]) / values[index]);
    for (let row = 0; row < rows; row++) basis[row * rank + index] = damping * vectors[index * rows + row];
  }
  return basis;
}

/** What the subset leaves unexplained of a row outside it, by leaving out each of its own: the mean of 1 / (A⁻¹)ᵢᵢ. */
function unseenVariance({ values, vectors }: Eigensystem): number {
  const rows = values.length;
  const precisions = new Float64Array(rows);
  for (let index = 0; index < vectors.length; index++) {
    precisions[index % rows] += vectors[index] ** 2 / values[Math.floor(index / rows)];
  }
  return mean(precisions.map((precision) => 1 / precision));
}

/** Φ, [rows, rank], for points of which the first are the subset. */
export async function featuresOf(
  { kernel, ridge }: Ridged,
  points: Float32Array,
  { basis, rank }: { basis: Float32Array; rank: number },
  device: Device,
): Promise<Float32Array> {
  if (rank === 0) return new Float32Array(0);
  const width = pointWidth(kernel);
  const rows = basis.length / rank;
  const product = await compileProduct(device, kernel, { queries: FEATURE_TILE_ROWS, rows, columns: rank });
  const { features } = await inTiles(points, width, FEATURE_TILE_ROWS, async (tile) => ({
    features: await product.multiply(tile, points.subarray(0, rows * width), basis),
  })).finally(product.dispose);
  for (let index = 0; index < basis.length; index++) features[index] += ridge * basis[index];
  return features;
}

/** [rows]: the diagonal of A - Φ Φᵀ. */
export function dampedDiagonal({ kernel, ridge }: Ridged, features: Float32Array, rows: number): Float64Array {
  const rank = features.length / rows;
  return new Float64Array(rows).map((_, row) => {
    const own = features.subarray(row * rank, (row + 1) * rank);
    return Math.max(ridge, priorVariance(kernel) + ridge - dot(own, own));
  });
}

/**
 * How far a step would overshoot if each of these rows removed its own residual in full: the top eigenvalue of their
 * block of A - Φ Φᵀ, scaled to a unit diagonal.
 */
export function overshoot(matrix: Ridged, inputs: Inputs, features: Float32Array): number {
  const { rows } = inputs;
  const explained = gram(Float64Array.from(features), rows);
  const stds = dampedDiagonal(matrix, features, rows).map(Math.sqrt);
  const correlations = denseMatrix(matrix, inputs).map(
    (value, index) => (value - explained[index]) / (stds[Math.floor(index / rows)] * stds[index % rows]),
  );
  let direction: Float64Array = new Float64Array(rows).fill(1);
  let length = Math.sqrt(rows);
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    direction = multiplyVector(
      correlations,
      direction.map((value) => value / length),
    );
    length = Math.sqrt(dot(direction, direction));
  }
  return Math.max(1, length);
}
