import type { Tensor } from '@tensorflow/tfjs-core';
import { silu } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Random } from '../numeric/random.ts';

/** One of a layer's arrays of weights. */
export interface Parameter {
  /** Without the particle axis. */
  shape: number[];
  isHiddenMatrix?: boolean;
  /** Draws one element's starting value. */
  initial(random: Random): number;
}

/**
 * Activations are [particles, units, rows]. With rows last, a layer of two outputs fills the processor's vectors as
 * well as a wide one does, and every row goes through the same instructions.
 */
export interface Layer {
  units: number;
  parameters: Parameter[];
  /** Each parameter has a leading particle axis. That of `x` may have length 1, for rows that all particles share. */
  apply(x: Tensor, parameters: Tensor[]): Tensor;
}

export const ACTIVATIONS = { silu, relu: tf.relu, tanh: tf.tanh };

/** Weights and biases start uniform within 1 / √inputs. The output layer has no activation. */
export function dense(inputs: number, units: number, activation?: keyof typeof ACTIVATIONS): Layer {
  const initial = (random: Random): number => (2 * random.uniform() - 1) / Math.sqrt(inputs);
  return {
    units,
    parameters: [
      { shape: [units, inputs], initial, isHiddenMatrix: activation !== undefined },
      { shape: [units, 1], initial },
    ],
    apply(x, [weight, bias]): Tensor {
      const sums = tf.add(tf.matMul(weight, x), bias);
      return activation ? ACTIVATIONS[activation](sums) : sums;
    },
  };
}
