/**
 * The posterior of each weight. One logit says whether it is 1 rather than -1. A ternary weight has a second, which
 * says whether it is either of them rather than 0.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Levels } from '../../../shared/contracts/methods/quantized.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { drawIndex } from '../../numeric/sampling.ts';
import { argMax } from '../../numeric/statistics.ts';
import type { Moments } from './moments.ts';

export const LOGITS_PER_WEIGHT: Record<Levels, number> = { binary: 1, ternary: 2 };

export interface WeightBeliefs extends Required<Moments> {
  /** In nats. */
  entropy: Tensor;
}

/** @param presence absent for binary weights */
export function weightBeliefs(polarity: Tensor, presence?: Tensor): WeightBeliefs {
  const direction = tf.sub(tf.mul(2, tf.sigmoid(polarity)), 1);
  const isPresent = presence ? tf.sigmoid(presence) : tf.scalar(1);
  const mean = tf.mul(isPresent, direction);
  const ofSign = tf.mul(isPresent, bernoulliEntropy(polarity));
  return {
    mean,
    variance: tf.relu(tf.sub(isPresent, tf.square(mean))),
    entropy: presence ? tf.add(ofSign, bernoulliEntropy(presence)) : ofSign,
  };
}

function bernoulliEntropy(logit: Tensor): Tensor {
  return tf.sub(tf.softplus(logit), tf.mul(logit, tf.sigmoid(logit)));
}

/** The moments of weights, each [weights]. With at most three levels, they are the whole posterior. */
export type StoredMoments = { means: Float32Array; variances: Float32Array };

const LEVELS = [1, -1, 0];

/** Those of 1, -1 and, for a ternary weight, 0. */
function probabilitiesOf(mean: number, variance: number, levels: Levels): number[] {
  if (levels === 'binary') return [(1 + mean) / 2, (1 - mean) / 2];
  const isPresent = variance + mean * mean;
  return [(isPresent + mean) / 2, (isPresent - mean) / 2, 1 - isPresent];
}

export function likeliestWeights({ means, variances }: StoredMoments, levels: Levels): Float32Array {
  return means.map((mean, index) => LEVELS[argMax(probabilitiesOf(mean, variances[index], levels))]);
}

export function drawWeights({ means, variances }: StoredMoments, levels: Levels, random: Random): Float32Array {
  return means.map((mean, index) => LEVELS[drawIndex(random, probabilitiesOf(mean, variances[index], levels))]);
}
