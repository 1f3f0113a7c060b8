/**
 * A lower bound on the mutual information between the weights and the label of an equal mixture of Gaussians (Jaakkola
 * and Jordan, "Improving the Mean Field Approximation via the Use of Mixture Distributions").
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';

/**
 * Each is [mixtures, components, weights]. A component has a bell-shaped smoothing function, which is placed in the
 * component's own units so that it keeps up as the component moves and narrows.
 */
export type Smoothed<Values> = {
  mean: Values;
  logVariance: Values;
  /** From the component's mean to the bell's centre, in standard deviations. */
  offset: Values;
  /** The logarithm of the bell's variance over the component's. */
  logWidening: Values;
};

/** [mixtures], with the bound's free multipliers at their optimum. */
export function informationBound({ mean, logVariance, offset, logWidening }: Smoothed<Tensor>): Tensor {
  const components = mean.shape[1] as number;
  const variance = tf.exp(logVariance);
  const expectedLog = tf.mul(tf.sum(tf.div(tf.add(tf.square(offset), 1), tf.exp(logWidening)), 2), -0.5);

  // From here on the axes are [mixtures, components, bells, weights].
  const ofComponent = (values: Tensor): Tensor => tf.expandDims(values, 2);
  const ofBell = (values: Tensor): Tensor => tf.expandDims(values, 1);
  const bellVariance = ofBell(tf.exp(tf.add(logVariance, logWidening)));
  const distance = tf.sub(tf.sub(ofComponent(mean), ofBell(mean)), ofBell(tf.mul(offset, tf.sqrt(variance))));
  const spread = tf.log1p(tf.div(ofComponent(variance), bellVariance));
  const separation = tf.div(tf.square(distance), tf.add(ofComponent(variance), bellVariance));
  const logOverlaps = tf.mul(tf.sum(tf.add(spread, separation), 3), -0.5);
  const logExpected = tf.sub(tf.squeeze(logSumExp(logOverlaps, 1), [1]), Math.log(components));
  return tf.mean(tf.sub(expectedLog, logExpected), 1);
}
