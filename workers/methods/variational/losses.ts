/**
 * Losses under which an improbable row counts for less (Knoblauch, "Optimization-centric Generalizations of Bayesian
 * Inference", equations 6.1 and 6.2). Constants are added so that both tend to the negative log-likelihood as their
 * power tends to 1.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Loss } from '../../../shared/contracts/methods/variational.ts';
import type { Tensors } from '../../engine/device.ts';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';

/**
 * @param logPull log p(y)^(power - 1), or the logarithm of its expectation
 * @param logIntegral log ∫ p^power, over all outcomes
 */
type RobustLoss = (logPull: Tensor, logIntegral: Tensor, power: number) => Tensor;

export const ROBUST_LOSSES: Record<Exclude<Loss, 'nll'>, RobustLoss> = {
  beta: (logPull, logIntegral, power) =>
    tf.sub(tf.div(tf.expm1(logIntegral), power), tf.div(tf.expm1(logPull), power - 1)),
  gamma: (logPull, logIntegral, power) =>
    tf.mul(tf.expm1(tf.sub(logPull, tf.mul(logIntegral, (power - 1) / power))), -power / (power - 1)),
};

/** log ∫ N(y; μ, std²)^power dy, element by element. Those of independent targets add. */
export function gaussianLogIntegral(std: Tensor, power: number): Tensor {
  return tf.sub(tf.mul(tf.add(tf.log(std), 0.5 * Math.log(2 * Math.PI)), 1 - power), 0.5 * Math.log(power));
}

/** log Σ p^power, without the axis of the classes. */
function classLogIntegral(logProbabilities: Tensor, power: number, axis: number): Tensor {
  return tf.squeeze(logSumExp(tf.mul(logProbabilities, power), axis), [axis]);
}

/**
 * [draws, rows]
 * @param logLikelihoods [draws, rows]
 * @param parameters of a network's distribution, which is Gaussian or over classes
 */
export function rowLosses(loss: Loss, power: number, logLikelihoods: Tensor, parameters: Tensors): Tensor {
  if (loss === 'nll') return tf.neg(logLikelihoods);
  const { logProbabilities, scale } = parameters;
  const logIntegral = logProbabilities
    ? classLogIntegral(logProbabilities, power, 1)
    : tf.sum(gaussianLogIntegral(scale, power), [1, 2]);
  return ROBUST_LOSSES[loss](tf.mul(logLikelihoods, power - 1), logIntegral, power);
}
