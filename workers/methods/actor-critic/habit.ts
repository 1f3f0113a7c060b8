/** Which actions the log has in a state: a network gives their mean and standard deviation. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { perceptron } from '../implicit/perceptron.ts';
import type { Sizes } from './actor.ts';

/** `states` is [states, inputs], and `actions` is [states, draws, actions], from -1 to 1. */
export interface Habit {
  start(random: Random): Float32Array;
  /** Minus the mean Gaussian log density, less its constant. */
  loss(weights: Tensor, states: Tensor, actions: Tensor): Tensor;
  /** [states, draws]: how far the actions lie beyond the usual range, in standard deviations. */
  excess(weights: Tensor, states: Tensor, actions: Tensor): Tensor;
}

const LAYERS = [32, 32];
const LEAST_SPREAD = 0.02;
/** In standard deviations. It covers all of a uniform range, and both of two equal modes. */
const USUAL_REACH = 2;

export function habitOf({ inputs, actions: width }: Sizes): Habit {
  const network = perceptron({ inputs, hidden: LAYERS, outputs: 2 * width, hasShortcut: true });

  function standardise(weights: Tensor, states: Tensor, actions: Tensor): { scores: Tensor; spread: Tensor } {
    const [centre, raw] = tf.split(tf.expandDims(network.apply(weights, states), 1), 2, 2);
    const spread = tf.add(tf.softplus(raw), LEAST_SPREAD);
    return { scores: tf.div(tf.sub(actions, centre), spread), spread };
  }

  return {
    start: (random) => network.start(random, { outputScale: 0 }),
    loss(weights, states, actions): Tensor {
      const { scores, spread } = standardise(weights, states, actions);
      return tf.mean(tf.add(tf.div(tf.square(scores), 2), tf.log(spread)));
    },
    excess: (weights, states, actions) =>
      tf.sum(tf.relu(tf.sub(tf.abs(standardise(weights, states, actions).scores), USUAL_REACH)), 2),
  };
}
