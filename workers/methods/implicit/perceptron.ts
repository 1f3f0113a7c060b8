/** A small dense network for use inside compiled programs. Its weights are one flat vector. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { silu } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';

export interface PerceptronShape {
  inputs: number;
  hidden: readonly number[];
  outputs: number;
  /** Default SiLU, which is smooth. */
  activation?(x: Tensor): Tensor;
  /** Adds a linear map from the inputs straight to the outputs, which is all that a Gaussian needs. */
  hasShortcut?: boolean;
}

export interface PerceptronStart {
  /** A factor on the last layer. At 0 the network starts as its shortcut. Default 1. */
  outputScale?: number;
  /** The shortcut starts by passing input i, times this, to output i. Default 0. */
  shortcutScale?: number;
}

export interface Perceptron extends PerceptronShape {
  /** How many weights it has, which is also the multiplications for one row. */
  size: number;
  start(random: Random, start?: PerceptronStart): Float32Array;
  /** From [rows, inputs], or the same numbers flat, to [rows, outputs]. */
  apply(weights: Tensor, rows: Tensor): Tensor;
}

export function perceptron(shape: PerceptronShape): Perceptron {
  const { inputs, hidden, outputs, activation = silu, hasShortcut = false } = shape;
  const widths = [inputs, ...hidden];
  const layers = [...hidden, outputs].map((units, layer) => ({ fanIn: widths[layer], units }));
  const sizes = layers.flatMap(({ fanIn, units }) => [fanIn * units, units]);
  if (hasShortcut) sizes.push(inputs * outputs);

  function start(random: Random, { outputScale = 1, shortcutScale = 0 }: PerceptronStart = {}): Float32Array {
    const pieces = sizes.map((size) => new Float32Array(size));
    for (const [layer, { fanIn }] of layers.entries()) {
      const bound = (layer === hidden.length ? outputScale : 1) / Math.sqrt(fanIn);
      for (const piece of pieces.slice(2 * layer, 2 * layer + 2))
        piece.set(piece.map(() => bound * (2 * random.uniform() - 1)));
    }
    for (let axis = 0; hasShortcut && axis < Math.min(inputs, outputs); axis++)
      pieces[2 * layers.length][axis * (outputs + 1)] = shortcutScale;
    return concatenate(pieces);
  }

  function apply(weights: Tensor, rows: Tensor): Tensor {
    const pieces = tf.split(weights, sizes);
    const first = tf.reshape(rows, [-1, inputs]);
    const times = (x: Tensor, piece: Tensor): Tensor => tf.matMul(x, tf.reshape(piece, [x.shape[1] as number, -1]));
    const affine = (x: Tensor, layer: number): Tensor => tf.add(times(x, pieces[2 * layer]), pieces[2 * layer + 1]);
    const last = hidden.reduce<Tensor>((x, _, layer) => activation(affine(x, layer)), first);
    const result = affine(last, hidden.length);
    return hasShortcut ? tf.add(result, times(first, pieces[2 * layers.length])) : result;
  }

  return { ...shape, size: sum(sizes), start, apply };
}
