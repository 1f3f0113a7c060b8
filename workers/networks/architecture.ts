import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import type { Random } from '../numeric/random.ts';
import { sum } from '../numeric/statistics.ts';
import { type Blueprint, networkOf } from './blueprint.ts';
import type { Parameter, Pass, Statistics } from './layers.ts';

export type { Blueprint };

/** A network as a function of one flat vector of weights for each particle. */
export interface Architecture {
  width: number;
  weightCount: number;
  /** Activations that one row gives rise to. */
  unitCount: number;
  /** In the forward pass of one row. */
  multiplications: number;
  /**
   * Channels that are normalised by a batch. The weights end in a mean for each, and then the logarithm of a variance
   * for each. These start at 0 and get no gradient: they are measured, before the weights are used to predict.
   */
  normalisedChannels: number;
  parameters: Parameter[];
  /** From [particles, weightCount] to a tensor for each parameter. */
  split(weights: Tensor): Tensor[];
  initialWeights(random: Random): Float32Array;
  /**
   * A row's outputs do not depend on the other rows.
   * @param weights [particles, weightCount]
   * @param inputs [particles, rows, width], or [1, rows, width] for rows that all particles share
   * @returns [particles, outputs, rows]
   */
  forward(weights: Tensor, inputs: Tensor): Tensor;
  /** As `forward`, but normalised by the rows themselves. */
  forwardInTraining(weights: Tensor, inputs: Tensor): Tensor;
  /** What `forwardInTraining` normalises by, each [particles, normalisedChannels, 1]. */
  statistics(weights: Tensor, inputs: Tensor): Statistics;
}

export function buildArchitecture(blueprint: Blueprint): Architecture {
  const network = networkOf(blueprint);
  const { units, normalised = 0 } = network;
  const stored: Parameter[] =
    normalised > 0 ? [{ role: 'statistics', shape: [2 * normalised, 1], initial: () => 0 }] : [];
  const parameters = [...network.parameters, ...stored];
  const sizes = parameters.map(({ shape }) => tf.util.sizeFromShape(shape));
  const weightCount = sum(sizes);
  const split = (weights: Tensor): Tensor[] =>
    tf.split(weights, sizes, 1).map((piece, index) => tf.reshape(piece, [-1, ...parameters[index].shape]));
  const run = (pieces: Tensor[], inputs: Tensor, pass: Pass): Tensor =>
    network.apply(tf.transpose(inputs, [0, 2, 1]), pieces, pass);

  function predict(weights: Tensor, inputs: Tensor): Tensor {
    const pieces = split(weights);
    return run(pieces, inputs, storedPass(pieces[pieces.length - 1], normalised));
  }

  return {
    width: blueprint.width,
    parameters,
    split,
    weightCount,
    unitCount: units,
    multiplications: sum(parameters.map(({ places = 1 }, index) => places * sizes[index])),
    normalisedChannels: normalised,
    initialWeights(random): Float32Array {
      const weights = new Float32Array(weightCount);
      let next = 0;
      for (const [index, { initial }] of parameters.entries()) {
        for (let element = 0; element < sizes[index]; element++) weights[next++] = initial(random);
      }
      return weights;
    },
    forward: blueprint.trunk ? (weights, inputs) => inGroups(predict, units, weights, inputs) : predict,
    forwardInTraining: (weights, inputs) => run(split(weights), inputs, (_, ofBatch) => ofBatch()),
    statistics(weights, inputs): Statistics {
      const layers: Statistics[] = [];
      run(split(weights), inputs, (_, ofBatch) => layers[layers.push(ofBatch()) - 1]);
      const joined = (name: keyof Statistics): Tensor =>
        tf.concat(
          layers.map((layer) => layer[name]),
          1,
        );
      return { mean: joined('mean'), variance: joined('variance') };
    },
  };
}

/** Hands each layer in turn its part of `stored`, which is [particles, 2 × normalised, 1]. */
function storedPass(stored: Tensor, normalised: number): Pass {
  let next = 0;
  return (channels) => {
    const from = (start: number): Tensor => tf.slice(stored, [0, start], [-1, channels]);
    const statistics = { mean: from(next), variance: tf.exp(from(normalised + next)) };
    next += channels;
    return statistics;
  };
}

const GROUP_ACTIVATIONS = 2 ** 20;
/** Each group is a copy of the network in the graph. */
const MOST_GROUPS = 64;

/** Takes the particles a few at a time, as the grids of a whole posterior would fill the memory and miss the cache. */
export function inGroups(predict: Architecture['forward'], units: number, weights: Tensor, inputs: Tensor): Tensor {
  const [particles] = weights.shape;
  const fitting = Math.floor(GROUP_ACTIVATIONS / (units * (inputs.shape[1] as number)));
  const size = Math.max(fitting, Math.ceil(particles / MOST_GROUPS));
  const groups = Array.from({ length: Math.ceil(particles / size) }, (_, group) => {
    const own = (x: Tensor): Tensor => tf.slice(x, group * size, Math.min(size, particles - group * size));
    return predict(own(weights), inputs.shape[0] === 1 ? inputs : own(inputs));
  });
  return groups.length === 1 ? groups[0] : tf.concat(groups, 0);
}
