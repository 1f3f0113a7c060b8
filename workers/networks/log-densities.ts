import type { Tensor } from '@tensorflow/tfjs-core';
import { logGamma, logGammaRatio } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';

export function gaussianLogDensity(y: Tensor, mean: Tensor, std: Tensor): Tensor {
  const squaredError = tf.square(tf.div(tf.sub(y, mean), std));
  return tf.sub(tf.mul(squaredError, -0.5), tf.add(tf.log(std), 0.5 * Math.log(2 * Math.PI)));
}

export function studentLogDensity(y: Tensor, centre: Tensor, scale: Tensor, freedom: Tensor): Tensor {
  const squaredError = tf.square(tf.div(tf.sub(y, centre), scale));
  const decay = tf.mul(tf.mul(tf.add(freedom, 1), 0.5), tf.log(tf.add(tf.div(squaredError, freedom), 1)));
  return tf.sub(tf.sub(studentLogPeak(freedom), tf.log(scale)), decay);
}

/**
 * log Γ((ν + 1) / 2) - log Γ(ν / 2) - log √(ν π), by its series in 1 / ν. It is within 2e-4 from ν = 2.1 on, and
 * unlike the two log Γ it is cheap and does not cancel for a large ν.
 */
function studentLogPeak(freedom: Tensor): Tensor {
  const inverse = tf.reciprocal(freedom);
  const squared = tf.square(inverse);
  // The next term, -1 / (20 ν⁵), is folded into the denominator, where it converges.
  const series = tf.mul(inverse, tf.sub(tf.div(squared, tf.add(tf.mul(squared, 28.8), 24)), 0.25));
  return tf.sub(series, 0.5 * Math.log(2 * Math.PI));
}

/**
 * The log probability of a count, less that at a rate equal to the count. What is taken away does not depend on the
 * rate, and would swamp the rest in float32 when counts are large.
 */
export function poissonLogRatio(count: Tensor, rate: Tensor): Tensor {
  return tf.sub(tf.mul(count, tf.log(tf.div(rate, tf.maximum(count, 1)))), tf.sub(rate, count));
}

/** With variance mean + mean² / size. */
export function negativeBinomialLogDensity(count: Tensor, mean: Tensor, size: Tensor): Tensor {
  const logWays = tf.sub(logGammaRatio(tf.add(count, 1), tf.sub(size, 1)), logGamma(size));
  const logOdds = tf.add(tf.mul(size, tf.log1p(tf.div(mean, size))), tf.mul(count, tf.log1p(tf.div(size, mean))));
  return tf.sub(logWays, logOdds);
}
