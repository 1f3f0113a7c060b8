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

/** A gate is stored divided by this, so that it moves faster than the weights do. */
const GATE_SPEED = 3;

/**
 * Gives a dense first layer one learnt factor for each of the table's inputs, which can turn down an irrelevant one for
 * all units at once. The factors scale the layer's weights and not its rows, so they cost a prediction nothing.
 * @param sources for each embedded input after the first `width`, the one whose factor it shares
 */
export function gated(layer: Layer, width: number, sources: number[]): Layer {
  return {
    units: layer.units,
    parameters: [...layer.parameters, { shape: [width], initial: () => 1 / GATE_SPEED }],
    apply(x, [weight, bias, gates]): Tensor {
      const perInput = sources.length > 0 ? tf.concat([gates, pick(gates, sources)], 1) : gates;
      return layer.apply(x, [tf.mul(weight, tf.expandDims(tf.mul(perInput, GATE_SPEED), 1)), bias]);
    },
  };
}

/** The given units of `x`, which is [particles, units, ...]. */
export function pick(x: Tensor, units: number[]): Tensor {
  return tf.gather(x, tf.tensor1d(units, 'int32'), 1);
}
