/** A mixture of Gaussians with independent coordinates: the form in which a learnt prior is kept. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Random } from '../numeric/random.ts';
import { drawIndex } from '../numeric/sampling.ts';
import { LOG_SQRT_TWO_PI } from '../numeric/special.ts';
import { fillNormals } from '../numeric/ziggurat.ts';

export type GaussianMixture<Values = Float32Array> = {
  /** [components] */
  logShares: Values;
  /** [components, dimension] */
  means: Values;
  /** [components, dimension] */
  logStds: Values;
};

export function dimensionOfMixture({ logShares, means }: GaussianMixture): number {
  return means.length / logShares.length;
}

export function mixtureTensors({ logShares, means, logStds }: GaussianMixture): GaussianMixture<Tensor> {
  const shape = [logShares.length, means.length / logShares.length];
  return { logShares: tf.tensor(logShares), means: tf.tensor(means, shape), logStds: tf.tensor(logStds, shape) };
}

/** From [draws, dimension] to [draws]. */
export function mixtureLogDensity({ logShares, means, logStds }: GaussianMixture<Tensor>, points: Tensor): Tensor {
  const scores = tf.mul(tf.sub(tf.expandDims(points, 1), means), tf.exp(tf.neg(logStds)));
  const logPeaks = tf.sub(logShares, tf.sum(tf.add(logStds, LOG_SQRT_TWO_PI), 1));
  return tf.reshape(logSumExp(tf.sub(logPeaks, tf.mul(tf.sum(tf.square(scores), 2), 0.5)), 1), [-1]);
}

/** [count, dimension] */
export function drawFromMixture(mixture: GaussianMixture, count: number, random: Random): Float32Array {
  const dimension = dimensionOfMixture(mixture);
  const [shares, stds] = [mixture.logShares.map(Math.exp), mixture.logStds.map(Math.exp)];
  const points = fillNormals(new Float32Array(count * dimension), random);
  for (let start = 0; start < points.length; start += dimension) {
    const first = drawIndex(random, shares) * dimension;
    for (let axis = 0; axis < dimension; axis++)
      points[start + axis] = mixture.means[first + axis] + stds[first + axis] * points[start + axis];
  }
  return points;
}
