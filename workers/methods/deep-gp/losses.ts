/**
 * A row's expected loss under a Gaussian belief about its mean, in closed form (Knoblauch, "Optimization-centric
 * Generalizations of Bayesian Inference", section 6.2).
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Loss } from '../../../shared/contracts/methods/variational.ts';
import { tf } from '../../engine/tensorflow.ts';
import { gaussianLogIntegral, ROBUST_LOSSES } from '../variational/losses.ts';
import type { Beliefs } from './layers.ts';

export interface LossChoice {
  loss: Loss;
  lossPower: number;
}

/** [rows]. `observed` is [targets, rows], and `noise` is the variance of each target, [targets, 1]. */
export function expectedLosses(
  { loss, lossPower }: LossChoice,
  beliefs: Beliefs,
  observed: Tensor,
  noise: Tensor,
): Tensor {
  if (loss === 'nll') {
    const squares = tf.add(tf.squaredDifference(observed, beliefs.mean), beliefs.variance);
    return tf.mul(tf.sum(tf.add(logNormaliser(noise), tf.div(squares, noise)), 0), 0.5);
  }
  const logIntegral = tf.sum(gaussianLogIntegral(tf.sqrt(noise), lossPower));
  return ROBUST_LOSSES[loss](logExpectedPull(lossPower, beliefs, observed, noise), logIntegral, lossPower);
}

/** [rows]: log E[p(y | f)^(power - 1)]. The thesis's form subtracts terms of size mean² / variance; this one is equal. */
export function logExpectedPull(power: number, { mean, variance }: Beliefs, observed: Tensor, noise: Tensor): Tensor {
  const excess = power - 1;
  const blur = tf.mul(variance, excess);
  const misfit = tf.add(logNormaliser(noise), tf.div(tf.squaredDifference(observed, mean), tf.add(noise, blur)));
  return tf.mul(tf.sum(tf.add(tf.mul(misfit, excess), tf.log1p(tf.div(blur, noise))), 0), -0.5);
}

function logNormaliser(noise: Tensor): Tensor {
  return tf.log(tf.mul(noise, 2 * Math.PI));
}
