/** Two networks that each give the value of an action in a state. Their weights are one flat vector. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { silu } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { perceptron } from '../implicit/perceptron.ts';
import type { Sizes } from './actor.ts';

/** `pairs` is an action and then its state, [rows, actions + inputs]. */
export interface Critics {
  size: number;
  featureCount: number;
  start(random: Random): Float32Array;
  /** [rows, 2] */
  values(weights: Tensor, pairs: Tensor): Tensor;
  /** [rows, 1]: the lower of the two, as an actor would seek out the errors of one. */
  least(weights: Tensor, pairs: Tensor): Tensor;
  /** [rows, featureCount]: the first one's last hidden layer, and a constant. */
  features(weights: Tensor, pairs: Tensor): Tensor;
}

export function twinCritics({ inputs, actions, hidden }: Sizes): Critics {
  const critic = perceptron({ inputs: actions + inputs, hidden, outputs: 1 });
  const units = hidden[hidden.length - 1];
  const body = perceptron({ inputs: actions + inputs, hidden: hidden.slice(0, -1), outputs: units });
  const each = (weights: Tensor, pairs: Tensor): Tensor[] =>
    tf.split(weights, 2).map((own) => critic.apply(own, pairs));
  return {
    size: 2 * critic.size,
    featureCount: units + 1,
    start: (random) => concatenate([critic.start(random), critic.start(random)]),
    values: (weights, pairs) => tf.concat(each(weights, pairs), 1),
    least: (weights, pairs) => each(weights, pairs).reduce((first, second) => tf.minimum(first, second)),
    features: (weights, pairs) =>
      tf.concat([silu(body.apply(tf.slice(weights, 0, body.size), pairs)), tf.ones([pairs.shape[0], 1])], 1),
  };
}
