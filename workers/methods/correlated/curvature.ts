/** Gauss-Newton matrices of a last layer, by their eigenvalues: a prior's precision then only shifts those. */
import { type Eigensystem, symmetricEigen } from '../../numeric/eigen.ts';
import { dot, multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { clamp, sum } from '../../numeric/statistics.ts';
import { type Design, weightedGram } from '../linear/design.ts';
import type { Gaussian } from './gaussian-draws.ts';

export interface Curvature {
  /** None is negative. */
  values: Float64Array;
  /** From a coordinate for each eigenvalue to weights, [outputs, features]. */
  toWeights(coordinates: Float64Array): Float64Array;
}

export interface LayerPosterior extends Gaussian {
  /** Of the prior. */
  precision: number;
  /** MacKay's γ. */
  determined: number;
  logEvidence: number;
  /** For regression. */
  noiseFactor?: number;
}

/** Without bounds, the evidence of features that say nothing would rise for ever with the precision. */
const PRECISIONS = { lowest: 1e-6, highest: 1e6 };

export function* decompose(matrix: Float64Array, size: number): Work<Eigensystem> {
  const { values, vectors } = symmetricEigen(matrix, size);
  yield 4 * size ** 3;
  return { values: values.map((value) => Math.max(0, value)), vectors };
}

/** Σ (diag p - p pᵀ) ⊗ φ φᵀ over the rows. `probabilities` is [rows, classes]. */
export function* fullCurvature(design: Design, probabilities: Float64Array): Work<Curvature> {
  const { rows, size } = design;
  const classes = probabilities.length / rows;
  const total = classes * size;
  const matrix = new Float64Array(total * total);
  for (let first = 0; first < classes; first++) {
    for (let second = first; second < classes; second++) {
      const weight = (row: number): number => Math.abs(logitCurvature(probabilities, row * classes, first, second));
      const block = (yield* weightedGram(design, weight)).map((value) => (first === second ? value : -value));
      for (let row = 0; row < size; row++)
        matrix.set(rowOf(block, size, row), (first * size + row) * total + second * size);
    }
  }
  const { values, vectors } = yield* decompose(matrix, total);
  return { values, toWeights: (coordinates) => multiplyTransposed(vectors, coordinates) };
}

/** The same with the mean of the first factor (Ritter, Botev and Barber, "A Scalable Laplace Approximation for Neural Networks"). */
export function* kroneckerCurvature(design: Design, probabilities: Float64Array): Work<Curvature> {
  const { rows, size } = design;
  const classes = probabilities.length / rows;
  const average = new Float64Array(classes * classes);
  for (let row = 0; row < rows; row++) {
    for (let first = 0; first < classes; first++) {
      for (let second = first; second < classes; second++) {
        average[first * classes + second] += logitCurvature(probabilities, row * classes, first, second) / rows;
      }
    }
    yield average.length;
  }
  const outputs = yield* decompose(average, classes);
  const features = yield* decompose(yield* weightedGram(design, () => 1), size);
  const eachClass = (make: (label: number) => Float64Array): Float64Array =>
    concatenate(Array.from({ length: classes }, (_, label) => make(label)));
  return {
    values: eachClass((label) => features.values.map((value) => value * outputs.values[label])),
    toWeights: (coordinates) =>
      eachClass((label) =>
        multiplyTransposed(
          features.vectors,
          multiplyTransposed(coordinates, takeColumn(outputs.vectors, classes, label)),
        ),
      ),
  };
}

/** An entry of diag p - p pᵀ, for the probabilities from `start` on. */
function logitCurvature(probabilities: Float64Array, start: number, first: number, second: number): number {
  return probabilities[start + first] * (Number(first === second) - probabilities[start + second]);
}

/** MacKay's γ: how many weights the data determine. */
export function determinedWeights(values: Float64Array, precision: number): number {
  return sum(values.map((value) => value / (value + precision)));
}

/** One round of MacKay's fixed point for the precision that maximises the evidence. */
export function nextPrecision(values: Float64Array, precision: number, mode: Float64Array): number {
  const wanted = determinedWeights(values, precision) / dot(mode, mode);
  return clamp(Number.isNaN(wanted) ? precision : wanted, PRECISIONS.lowest, PRECISIONS.highest);
}

/** The log evidence less the log-likelihood at the mode. */
export function logOccamFactor(values: Float64Array, precision: number, mode: Float64Array): number {
  return -0.5 * (precision * dot(mode, mode) + sum(values.map((value) => Math.log1p(value / precision))));
}

export function posteriorAround(mode: Float64Array, { values, toWeights }: Curvature, precision: number): Gaussian {
  return {
    mean: mode,
    deviation: (normals) => toWeights(normals.map((normal, index) => normal / Math.sqrt(values[index] + precision))),
  };
}
