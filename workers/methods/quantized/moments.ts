/**
 * Means and variances through a network of independent random weights (Su, Cvitkovic and Huang, "Sampling-Free Learning
 * of Bayesian Quantized Neural Networks"). Activations are [networks, units, rows].
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';

/** What is known for certain has no variance. */
export interface Moments {
  mean: Tensor;
  variance?: Tensor;
}

/** Blank inputs and settled weights would leave a sum with no variance to divide by. */
const LEAST_VARIANCE = 1e-6;

/** @param product a matrix product or a convolution */
export function weightedSum(
  weights: Moments,
  x: Moments,
  product: (weights: Tensor, x: Tensor) => Tensor = tf.matMul,
): Moments {
  const terms: Tensor[] = [];
  if (weights.variance) terms.push(product(weights.variance, tf.square(x.mean)));
  if (x.variance) terms.push(product(secondMoment(weights), x.variance));
  return { mean: product(weights.mean, x.mean), variance: terms.length > 0 ? terms.reduce(add) : undefined };
}

const add = (first: Tensor, second: Tensor): Tensor => tf.add(first, second);

function secondMoment({ mean, variance }: Moments): Tensor {
  return variance ? tf.add(tf.square(mean), variance) : tf.square(mean);
}

/** The sign of a sum, which is taken to be Gaussian if it is random. The sign of 0 is 1. */
export function sign({ mean, variance }: Moments): Moments {
  if (!variance) return { mean: tf.sub(1, tf.mul(2, tf.step(tf.neg(mean)))) };
  const expected = tf.erf(tf.mul(mean, tf.rsqrt(tf.mul(2, tf.add(variance, LEAST_VARIANCE)))));
  return { mean: expected, variance: tf.relu(tf.sub(1, tf.square(expected))) };
}

/** The mean of each 2 × 2 places of [networks, channels, height, width, rows], with zeros beyond an odd side. */
export function averagePool(x: Moments): Moments {
  const axes = [2, 3].filter((axis) => x.mean.shape[axis] !== 1);
  const total = (grid: Tensor): Tensor => axes.reduce(sumOfPairs, grid);
  const count = 2 ** axes.length;
  return { mean: tf.mul(total(x.mean), 1 / count), variance: x.variance && tf.mul(total(x.variance), count ** -2) };
}

function sumOfPairs(x: Tensor, axis: number): Tensor {
  const length = x.shape[axis] as number;
  const even = length % 2 === 0 ? x : tf.concat([x, tf.zeros(x.shape.with(axis, 1))], axis);
  const pairs = tf.reshape(even, [-1, 2, tf.util.sizeFromShape(x.shape.slice(axis + 1))]);
  return tf.reshape(tf.split(pairs, 2, 1).reduce(add), x.shape.with(axis, Math.ceil(length / 2)));
}

/**
 * A lower bound on the expected log probability of each row's class, under Gaussian logits.
 * @param isObserved [1, classes, rows]: 1 for a row's class, and 0 for the others
 */
export function classBound({ mean, variance }: Required<Moments>, isObserved: Tensor): Tensor {
  return tf.sub(tf.sum(tf.mul(mean, isObserved), 1, true), logSumExp(tf.add(mean, tf.mul(variance, 0.5)), 1));
}

/** The expected log density of each observation, under Gaussian noise around a random output. It is exact. */
export function expectedLogDensity({ mean, variance }: Required<Moments>, noise: Tensor, observed: Tensor): Tensor {
  const squaredError = tf.add(tf.square(tf.sub(observed, mean)), variance);
  return tf.sub(tf.mul(squaredError, tf.div(-0.5, tf.square(noise))), tf.add(tf.log(noise), LOG_SQRT_TWO_PI));
}
