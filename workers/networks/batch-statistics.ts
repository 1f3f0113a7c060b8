/**
 * The means and variances that a batch is normalised by. The shrunken ones are from Ivolgina, Fletcher and Vemuri,
 * "Admissibility of Stein Shrinkage for Batch Normalization in the Presence of Adversarial Attacks".
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { SteinBatchNorm } from '../../shared/contracts/networks.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Statistics } from './layers.ts';

const CHANNELS = 1;
/** Guards the division and the logarithm against a dead layer or channel. */
const TINY = 1e-12;

/** @param x [particles, channels, values] */
export function plainStatistics(x: Tensor): Statistics {
  const mean = tf.mean(x, 2, true);
  return { mean, variance: tf.mean(tf.square(tf.sub(x, mean)), 2, true) };
}

/** @param count the values of a channel that `plain` was taken from, 2 or more */
export function shrunkenStatistics(plain: Statistics, count: number, settings: SteinBatchNorm): Statistics {
  const { variant = 'stein', meanNoise = 'sampling', shrink = 0.5, penalty = 0.01 } = settings;
  const { mean, variance } = plain;
  if (variant === 'lasso') {
    return { mean: softThreshold(mean, penalty / (2 * count)), variance: softThreshold(variance, penalty / 2) };
  }
  if (variant === 'ridge') {
    return { mean: tf.mul(mean, count / (count + penalty)), variance: tf.div(variance, 1 + penalty) };
  }
  const shrunk = (estimates: Tensor, samplingVariances: Tensor): Tensor => {
    const noises = meanNoise === 'spread' ? tf.square(tf.sub(estimates, overChannels(estimates))) : samplingVariances;
    return jamesStein(estimates, overChannels(noises));
  };
  const shrunkMean = shrunk(mean, tf.div(variance, count - 1));
  if (variant === 'mean-only') return { mean: shrunkMean, variance };
  if (variant === 'stein') return { mean: shrunkMean, variance: towardsGeometricMean(variance, count, shrink) };
  return { mean: shrunkMean, variance: shrunk(variance, tf.mul(tf.square(variance), 2 / (count - 1))) };
}

function overChannels(x: Tensor): Tensor {
  return tf.mean(x, CHANNELS, true);
}

/** The positive-part estimator, which gains nothing on fewer than three channels. */
function jamesStein(estimates: Tensor, noise: Tensor): Tensor {
  const channels = estimates.shape[CHANNELS] as number;
  if (channels < 3) return estimates;
  const squaredLength = tf.add(tf.sum(tf.square(estimates), CHANNELS, true), TINY);
  return tf.mul(estimates, tf.relu(tf.sub(1, tf.div(tf.mul(noise, channels - 2), squaredLength))));
}

/** The bound is that of the paper's equation 2. The wider range of its Theorem 3.3 raises the error. */
function towardsGeometricMean(variance: Tensor, count: number, shrink: number): Tensor {
  const channels = variance.shape[CHANNELS] as number;
  const bound = (4 * count * (channels - 1)) / ((count + 1) * ((count - 1) * channels + 2));
  const geometricMean = tf.exp(overChannels(tf.log(tf.add(variance, TINY))));
  return tf.add(tf.mul(variance, count / (count + 1)), tf.mul(geometricMean, shrink * bound));
}

function softThreshold(x: Tensor, threshold: number): Tensor {
  return tf.sub(x, tf.clipByValue(x, -threshold, threshold));
}
