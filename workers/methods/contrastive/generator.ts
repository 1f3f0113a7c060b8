/** The network G of z = G(noise, x). It starts as z = noise, whatever the condition x. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { inTiles } from '../../particles/prediction.ts';
import { type Perceptron, perceptron } from '../implicit/perceptron.ts';
import { type Compile, normals } from '../implicit/rounds.ts';

export interface GeneratorShape {
  /** Of z. */
  dimension: number;
  /** Of x. It can be 0. */
  width: number;
  hidden: readonly number[];
}

/** From inputs, [rows, noise + width], to [rows, dimension]. */
export type Generate = (weights: Float32Array, inputs: Float32Array) => Promise<Float32Array>;

const TILE_ROWS = 128;

/** With more noise than dimensions, a fold of the network leaves no spike in the density. */
export function noiseWidth({ dimension }: GeneratorShape): number {
  return dimension + 1;
}

export function generatorNetwork(shape: GeneratorShape): Perceptron {
  const { dimension, width, hidden } = shape;
  const inputs = noiseWidth(shape) + width;
  return perceptron({ inputs, hidden, outputs: dimension, activation: tf.relu, hasShortcut: true });
}

export function startGenerator(shape: GeneratorShape, random: Random): Float32Array {
  return generatorNetwork(shape).start(random, { outputScale: 0, shortcutScale: 1 });
}

/**
 * Fresh noise beside the condition of each case.
 * @param conditions [all cases, width]
 */
export function generatorInputs(
  shape: GeneratorShape,
  conditions: Float32Array,
  cases: ArrayLike<number>,
  random: Random,
): Float32Array {
  const noise = noiseWidth(shape);
  return besideConditions(normals(random, cases.length * noise), conditions, shape.width, cases);
}

/** Each row of `rows`, and then the condition of its case. */
export function besideConditions(
  rows: Float32Array,
  conditions: Float32Array,
  width: number,
  cases: ArrayLike<number>,
): Float32Array {
  const own = rows.length / cases.length;
  const joined = new Float32Array(cases.length * (own + width));
  for (let row = 0, place = 0; row < cases.length; row++) {
    for (let column = 0; column < own; column++) joined[place++] = rows[row * own + column];
    for (let column = 0; column < width; column++) joined[place++] = conditions[cases[row] * width + column];
  }
  return joined;
}

/** The pairs (z, x) that the estimator reads, from the generator's outputs and inputs. */
export function pairsOf(shape: GeneratorShape, points: Tensor, inputs: Tensor): Tensor {
  if (shape.width === 0) return points;
  const rows = tf.reshape(inputs, [points.shape[0], -1]);
  return tf.concat([points, tf.slice(rows, [0, noiseWidth(shape)], [-1, -1])], 1);
}

export function compileGenerator(shape: GeneratorShape, compile: Compile): Generate {
  const network = generatorNetwork(shape);
  const run = compile(({ weights, tile }) => ({ points: network.apply(weights, tile) }));
  return async (weights, inputs) =>
    (await inTiles(inputs, network.inputs, TILE_ROWS, (tile) => run({ weights, tile }))).points;
}
