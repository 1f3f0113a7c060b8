/**
 * Gradients of an expectation under independent Gaussians, from the values of the function alone (Ranganath, Gerrish and
 * Blei, "Black Box Variational Inference").
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';

/** Each is [1, weights]. */
export type Slopes = { byMean: Tensor; byStd: Tensor };

/** From scores, [draws, weights], and values, [draws, 1], to an estimate of the mean of their product, [1, weights]. */
export type Estimator = (scores: Tensor, values: Tensor) => Tensor;

const meanOverDraws = (x: Tensor): Tensor => tf.mean(x, 0, true);

const plainMean: Estimator = (scores, values) => tf.div(tf.matMul(values, scores, true), scores.shape[0]);

/** Takes from the values, for each weight, the constant that leaves the least variance: cov(h l, h) / var(h). */
const withControlVariate: Estimator = (scores, values) => {
  // The result is the same for any shift of the values, and float32 keeps their differences better near 0.
  const centred = tf.sub(values, meanOverDraws(values));
  const [meanScore, squares] = [meanOverDraws(scores), tf.square(scores)];
  const product = plainMean(scores, centred);
  const covariance = tf.sub(plainMean(squares, centred), tf.mul(product, meanScore));
  const variance = tf.sub(meanOverDraws(squares), tf.square(meanScore));
  return tf.sub(product, tf.mul(tf.div(covariance, variance), meanScore));
};

/** Takes from each value the mean of the others, which has no bias however few the draws are. */
const leavingOneOut: Estimator = (scores, values) =>
  tf.div(tf.matMul(tf.sub(values, meanOverDraws(values)), scores, true), scores.shape[0] - 1);

/** With fewer draws, a control variate that is fitted to the same ones shrinks the gradient by over 4%. */
const FEW_DRAWS = 50;

export function estimatorFor(controlVariate: boolean, draws: number): Estimator {
  if (!controlVariate) return plainMean;
  return draws < FEW_DRAWS ? leavingOneOut : withControlVariate;
}

/**
 * @param normals [draws, weights]: where each draw lies, in standard deviations from the mean
 * @param values [draws, 1]
 */
export function scoreGradient(normals: Tensor, values: Tensor, std: Tensor, estimate: Estimator): Slopes {
  return {
    byMean: tf.div(estimate(normals, values), std),
    byStd: tf.div(estimate(tf.sub(tf.square(normals), 1), values), std),
  };
}
