/**
 * A Gaussian over a layer's matrix, [units, inputs], whose curvature is the Kronecker product of two factors: the second
 * moments of the layer's inputs, and those of the slopes along its sums. In their eigenvectors it is diagonal.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Damping } from '../../../shared/contracts/methods/natural-gradient.ts';
import { tf } from '../../engine/tensorflow.ts';
import { dot, multiplyTransposed, rowOf } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { mean } from '../../numeric/statistics.ts';
import { fillNormals } from '../../numeric/ziggurat.ts';

/** The eigenvectors of each factor, as rows. */
export type Bases<Values> = { inputBasis: Values; unitBasis: Values };

/** The eigenvalues of each factor. */
export type Spectra = { inputValues: Float32Array; unitValues: Float32Array };

/** `stds` are along the eigenvectors, and have the shape of `mean`. */
export type KroneckerGaussian<Values> = Bases<Values> & { mean: Values; stds: Values };

/** [units, inputs]: the eigenvalues of the curvature, once `amount` has been added to it. */
export function dampedSpectrum({ inputValues, unitValues }: Spectra, amount: number, damping: Damping): Float64Array {
  // With a factor of zeros there is no curvature, and no ratio by which to share the damping out.
  const [inputMean, unitMean] = [mean(inputValues), mean(unitValues)];
  const balance = Math.sqrt(inputMean / unitMean);
  const isFactored = damping === 'factored' && inputMean * unitMean > 0;
  const root = Math.sqrt(amount);
  const [toInputs, toUnits, toProduct] = isFactored ? [root * balance, root / balance, 0] : [0, 0, amount];
  const spectrum = new Float64Array(unitValues.length * inputValues.length);
  let next = 0;
  for (const unit of unitValues) {
    for (const input of inputValues) spectrum[next++] = (input + toInputs) * (unit + toUnits) + toProduct;
  }
  return spectrum;
}

export function intoBases({ inputBasis, unitBasis }: Bases<Tensor>, matrix: Tensor): Tensor {
  return tf.matMul(unitBasis, tf.matMul(matrix, inputBasis, false, true));
}

export function outOfBases({ inputBasis, unitBasis }: Bases<Tensor>, matrix: Tensor): Tensor {
  return tf.matMul(unitBasis, tf.matMul(matrix, inputBasis), true);
}

/** The mean, and normals times `stds` taken out of the bases. */
export function drawMatrix(gaussian: KroneckerGaussian<Float32Array>, random: Random): Float32Array {
  const [inputBasis, unitBasis] = [gaussian.inputBasis, gaussian.unitBasis].map((basis) => Float64Array.from(basis));
  const [inputs, units] = [inputBasis, unitBasis].map(({ length }) => Math.sqrt(length));
  const normals = fillNormals(new Float32Array(units * inputs), random);
  const along = Float64Array.from(gaussian.stds).map((std, place) => std * normals[place]);
  const matrix = gaussian.mean.slice();
  for (let vector = 0; vector < units; vector++) {
    const row = multiplyTransposed(inputBasis, rowOf(along, inputs, vector));
    for (let unit = 0; unit < units; unit++) {
      const share = unitBasis[vector * units + unit];
      for (let input = 0; input < inputs; input++) matrix[unit * inputs + input] += share * row[input];
    }
  }
  return matrix;
}

/** The KL divergence from independent Gaussians at 0, which are the same in any basis. */
export function kroneckerDivergence(gaussian: KroneckerGaussian<Float32Array>, priorVariance: number): number {
  let total = dot(gaussian.mean, gaussian.mean) / priorVariance;
  for (const std of gaussian.stds) {
    const ratio = std ** 2 / priorVariance;
    total += ratio - 1 - Math.log(ratio);
  }
  return total / 2;
}
