/** A network that turns a state and noise into an action, before that is squashed. Its density is unknown. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { normalQuantile } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { besideContext, type Cloud, cloudOf } from '../implicit/cloud.ts';
import { perceptron } from '../implicit/perceptron.ts';

export interface Sizes {
  /** The numbers that stand for a state. */
  inputs: number;
  actions: number;
  hidden: readonly number[];
}

export interface ImplicitActor {
  size: number;
  /** The standard normals behind one draw. */
  noiseWidth: number;
  start(random: Random): Float32Array;
  /**
   * @param states [states, inputs]
   * @param noise [states, draws, noiseWidth], or the same numbers flat
   */
  draw(weights: Tensor, states: Tensor, noise: Tensor): Cloud;
}

/** How many numbers tell the second network of the state. They decide the policy's shape, so the estimator reads them too. */
export const CONDITIONS = 8;
const SHAPING_LAYERS = [32, 32];
/** The logarithm of the scale stays within this of 0. */
const LOG_SCALE_REACH = 5;

/**
 * A first network reads the state and gives a location and a scale. A second, small enough to run for every draw, bends
 * the noise before they are applied. It starts as a standard Gaussian, which is nearly uniform once squashed.
 */
export function implicitActor({ inputs, actions, hidden }: Sizes): ImplicitActor {
  // With more noise than actions, a fold of the network leaves no spike in the density.
  const noiseWidth = actions + 1;
  const reader = perceptron({ inputs, hidden, outputs: 2 * actions + CONDITIONS });
  const shaper = perceptron({
    inputs: noiseWidth + CONDITIONS,
    hidden: SHAPING_LAYERS,
    outputs: actions,
    activation: tf.relu,
  });

  function draw(weights: Tensor, states: Tensor, flatNoise: Tensor): Cloud {
    const [reading, shaping] = tf.split(weights, [reader.size, shaper.size]);
    const read = tf.expandDims(reader.apply(reading, states), 1);
    const [location, logScale, summary] = tf.split(read, [actions, actions, CONDITIONS], 2);
    const scale = tf.exp(tf.mul(tf.tanh(tf.div(logScale, LOG_SCALE_REACH)), LOG_SCALE_REACH));
    const context = tf.tanh(summary);
    const noise = tf.reshape(flatNoise, [read.shape[0], -1, noiseWidth]);
    const plain = leadingNoise(noise, actions);
    const bend = tf.reshape(shaper.apply(shaping, besideContext(noise, context)), plain.shape);
    return cloudOf(tf.add(location, tf.mul(scale, tf.add(plain, bend))), tf.squeeze(context, [1]));
  }

  return {
    size: reader.size + shaper.size,
    noiseWidth,
    start: (random) =>
      concatenate([reader.start(random, { outputScale: 0.1 }), shaper.start(random, { outputScale: 0 })]),
    draw,
  };
}

/** From [states, draws, noiseWidth] to [states, draws, actions]. */
export function leadingNoise(noise: Tensor, actions: number): Tensor {
  return tf.slice(noise, [0, 0, 0], [-1, -1, actions]);
}

/**
 * Standard normals in a Latin hypercube for each state, [states, draws, width]. The moments of independent draws would
 * jitter by more than a narrow mode's width, and the estimator would see that mode blurred.
 */
export function stratifiedNoise(random: Random, states: number, draws: number, width: number): Float32Array {
  const noise = new Float32Array(states * draws * width);
  for (let state = 0; state < states; state++) {
    for (let column = 0; column < width; column++) {
      for (const [draw, stratum] of random.permutation(draws).entries())
        noise[(state * draws + draw) * width + column] = normalQuantile((stratum + random.uniform()) / draws);
    }
  }
  return noise;
}

/** log(1 - tanh² z), summed over the last axis. This form does not underflow in float32. */
export function logSquashing(unsquashed: Tensor): Tensor {
  return tf.mul(tf.sum(tf.sub(tf.sub(Math.LN2, unsquashed), tf.softplus(tf.mul(unsquashed, -2))), -1), 2);
}
