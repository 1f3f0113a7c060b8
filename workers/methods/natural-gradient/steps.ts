/** How far each update goes, for all of the natural-gradient methods. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { oneCycle } from '../../particles/adam.ts';
import { warmUp } from '../variational/mean-field-training.ts';
import { adamStepSize, type withAdamSums } from '../variational/minimise.ts';
import type { NetworkOptions, SingleNetwork } from '../variational/network.ts';

export interface NaturalOptions extends NetworkOptions {
  draws: number;
  klWeight: number;
  warmupFraction: number;
  curvatureDecay?: number;
  extraDamping: number;
}

/** The entries of a state that the noise takes. */
export type NoiseName = keyof ReturnType<typeof withAdamSums<'noise'>>;

export type Schedule = {
  rate: number;
  /** The weight of the divergence, over the number of rows. */
  klPerRow: number;
  /** The weight of a new estimate in the running curvature. */
  novelty: number;
  /** For Adam, which learns the noise. */
  noiseStep: number;
};

const NOISE_RATE = 0.03;
/** The curvature is a mean over this share of the updates so far: quick to follow at first, and precise at the end. */
const MEMORY_SHARE = 0.1;
/** In nats a row: how far one step may move the network's predictions, by the estimated curvature. */
const TRUSTED_DIVERGENCE = 0.1;

export function scheduleOf(
  { updates, rows }: SingleNetwork,
  { klWeight, warmupFraction, curvatureDecay }: NaturalOptions,
  peakRate: number,
): (update: number) => Schedule {
  const cycle = oneCycle(1, updates);
  const share = warmUp(warmupFraction, updates);
  return (update) => ({
    rate: peakRate * cycle(update),
    klPerRow: (klWeight * share(update)) / rows,
    novelty: curvatureDecay === undefined ? 1 / (2 + MEMORY_SHARE * update) : 1 - curvatureDecay,
    noiseStep: adamStepSize(update, NOISE_RATE * cycle(update)),
  });
}

/**
 * The rate, or less where the step would leave the trust region.
 * @param squaredLength of the direction, in the metric of the curvature
 */
export function trustedRate(rate: Tensor, squaredLength: Tensor): Tensor {
  return tf.minimum(rate, tf.sqrt(tf.div(2 * TRUSTED_DIVERGENCE, squaredLength)));
}

export function runningMean(mean: Tensor, latest: Tensor, novelty: Tensor | number): Tensor {
  return tf.add(mean, tf.mul(tf.sub(latest, mean), novelty));
}
