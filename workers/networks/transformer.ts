/**
 * Dosovitskiy et al., "An Image is Worth 16x16 Words: Transformers for Image Recognition at Scale".
 * Between layers, tokens are [particles, token size, tokens × rows].
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { dividedExtent, patchOf, placesOf, type TransformerTrunk } from '../../shared/networks/trunk.ts';
import { tf } from '../engine/tensorflow.ts';
import { ACTIVATIONS, affine, atPlaces, fixed, type Layer, linear, residual, sequence } from './layers.ts';
import { layerNorm, type Style } from './normalisation.ts';

const WIDENING = 2;
const POSITION_STD = 0.2;

export function transformer(trunk: TransformerTrunk, { activation }: Style): Layer {
  const { grid, patchSize, tokenSize, heads, blocks } = trunk;
  const tokens = placesOf(dividedExtent(grid, patchSize));
  const patchValues = grid.arrays * grid.channels * placesOf(patchOf(trunk));
  const block = sequence(
    residual(
      layerNorm(tokenSize),
      linear(tokenSize, 3 * tokenSize),
      fixed((x) => attend(x, heads, tokens), tokenSize + heads * tokens),
      affine(tokenSize, tokenSize),
    ),
    residual(
      layerNorm(tokenSize),
      affine(tokenSize, WIDENING * tokenSize),
      fixed(ACTIVATIONS[activation], WIDENING * tokenSize),
      affine(WIDENING * tokenSize, tokenSize),
    ),
  );
  return sequence(
    atPlaces(
      tokens,
      sequence(
        fixed((x) => patches(x, trunk), patchValues),
        linear(patchValues, tokenSize),
      ),
    ),
    positions(tokenSize, tokens),
    atPlaces(tokens, sequence(...new Array<Layer>(blocks).fill(block), layerNorm(tokenSize))),
  );
}

/** From [particles, channels, places × rows] to [particles, values of a patch, tokens × rows]. Zeros fill the last patches. */
function patches(x: Tensor, trunk: TransformerTrunk): Tensor {
  const { height, width } = trunk.grid;
  const [down, across] = dividedExtent(trunk.grid, trunk.patchSize);
  const [patchHeight, patchWidth] = patchOf(trunk);
  const rows = (x.shape[2] as number) / (height * width);
  const planes = tf.reshape(x, [-1, height, width * rows]);
  const margins: [number, number][] = [
    [0, 0],
    [0, down * patchHeight - height],
    [0, (across * patchWidth - width) * rows],
  ];
  const whole = margins.some(([, after]) => after > 0) ? tf.pad(planes, margins) : planes;
  const swapMiddle = (tensor: Tensor, shape: number[]): Tensor => tf.transpose(tf.reshape(tensor, shape), [0, 2, 1, 3]);
  const byColumn = swapMiddle(whole, [-1, across, patchWidth, rows]);
  const byPatch = swapMiddle(byColumn, [-1, down, patchHeight * patchWidth, across * rows]);
  return tf.reshape(byPatch, [x.shape[0], -1, down * across * rows]);
}

/** A learnt offset for each token, which tells attention where it lies. */
function positions(tokenSize: number, tokens: number): Layer {
  return {
    units: tokenSize * tokens,
    parameters: [
      { role: 'embedding', shape: [tokenSize * tokens, 1], initial: (random) => POSITION_STD * random.normal() },
    ],
    apply: (x, [offsets]) => tf.reshape(tf.add(tf.reshape(x, [x.shape[0], tokenSize * tokens, -1]), offsets), x.shape),
  };
}

/** @param x the queries, the keys and the values, one after the other along its units */
export function attend(x: Tensor, heads: number, tokens: number): Tensor {
  const [particles, units, columns] = x.shape as number[];
  const [headSize, rows] = [units / 3 / heads, columns / tokens];
  const [queries, keys, values] = tf.split(x, 3, 1).map((part) => {
    const byRow = tf.transpose(tf.reshape(part, [particles * heads, headSize * tokens, rows]), [0, 2, 1]);
    return tf.reshape(byRow, [-1, headSize, tokens]);
  });
  const attention = tf.softmax(tf.mul(tf.matMul(queries, keys, true, false), 1 / Math.sqrt(headSize)));
  const mixed = tf.reshape(tf.matMul(values, attention, false, true), [particles * heads, rows, headSize * tokens]);
  return tf.reshape(tf.transpose(mixed, [0, 2, 1]), [particles, units / 3, columns]);
}
