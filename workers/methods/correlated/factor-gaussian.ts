/**
 * The Gaussian N(c, F Fᵀ + diag ψ). F is held in units of √ψ, row by row: an optimiser's steps then suit a narrow
 * posterior as well as a wide one, and the Woodbury matrix is the factors' own Gram matrix.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { addScaled } from '../../numeric/vectors.ts';
import { klDivergence } from '../variational/divergences.ts';
import type { Sampler } from '../variational/fit.ts';
import type { MeanField } from '../variational/mean-field.ts';

export type FactorGaussian<Values> = MeanField<Values> & {
  /** [rank, weightCount]: Fᵀ / √ψ */
  factors: Values;
};

/** Fᵀ */
export function loadings({ factors, logStd }: FactorGaussian<Tensor>): Tensor {
  return tf.mul(factors, tf.exp(logStd));
}

/** That of the diagonal part, plus the variance that the factors add, less the entropy that they add. */
export function factorKl(posterior: FactorGaussian<Tensor>, priorStd: Tensor): Tensor {
  const { factors } = posterior;
  const addedVariance = tf.sum(tf.square(tf.div(loadings(posterior), priorStd)));
  const addedVolume = logDeterminantPlusIdentity(tf.matMul(factors, factors, false, true));
  return tf.add(klDivergence(posterior, priorStd), tf.mul(tf.sub(addedVariance, addedVolume), 0.5));
}

/** log |I + B| for a positive semi-definite B, by Gaussian elimination. The identity stays apart, so no pivot is under 1. */
function logDeterminantPlusIdentity(matrix: Tensor): Tensor {
  const pivot = tf.add(tf.relu(tf.slice(matrix, [0, 0], [1, 1])), 1);
  const own = tf.sum(tf.log(pivot));
  if (matrix.size === 1) return own;
  const edge = tf.slice(matrix, [0, 1], [1, -1]);
  const rest = tf.sub(tf.slice(matrix, [1, 1]), tf.matMul(edge, tf.div(edge, pivot), true));
  return tf.add(own, logDeterminantPlusIdentity(rest));
}

export function factorSampler({ mean, logStd, factors }: FactorGaussian<Float32Array>): Sampler {
  const std = logStd.map(Math.exp);
  function draw(random: Random): Float32Array {
    const deviation = random.normals(mean.length);
    for (let start = 0; start < factors.length; start += mean.length) {
      addScaled(deviation, factors.subarray(start, start + mean.length), random.normal());
    }
    return deviation.map((value, index) => mean[index] + std[index] * value);
  }
  return { centre: mean, draw };
}
