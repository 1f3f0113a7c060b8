import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import type { Random } from '../numeric/random.ts';
import { type Embedding, embeddingLayer, sourcesOf } from './embeddings.ts';
import { type ACTIVATIONS, dense, gated, type Layer, type Parameter } from './layers.ts';

/** Everything about a network but its weights, as JSON. With no hidden layer, it is linear. */
export interface Blueprint {
  width: number;
  embedding?: Embedding;
  /** Whether each input has a learnt factor. */
  isGated?: boolean;
  hidden: number[];
  activation: keyof typeof ACTIVATIONS;
  outputs: number;
}

/** A network as a function of one flat vector of weights for each particle. */
export interface Architecture {
  width: number;
  weightCount: number;
  /** Activations that one row gives rise to. */
  unitCount: number;
  parameters: Parameter[];
  /** From [particles, weightCount] to a tensor for each parameter. */
  split(weights: Tensor): Tensor[];
  initialWeights(random: Random): Float32Array;
  /**
   * @param weights [particles, weightCount]
   * @param inputs [particles, rows, width], or [1, rows, width] for rows that all particles share
   * @returns [particles, outputs, rows]
   */
  forward(weights: Tensor, inputs: Tensor): Tensor;
}

export function buildArchitecture(blueprint: Blueprint): Architecture {
  const layers = layersOf(blueprint);
  const parameters = layers.flatMap((layer) => layer.parameters);
  const sizes = parameters.map(({ shape }) => tf.util.sizeFromShape(shape));
  const weightCount = sizes.reduce((total, size) => total + size);
  const split = (weights: Tensor): Tensor[] =>
    tf.split(weights, sizes, 1).map((piece, index) => tf.reshape(piece, [-1, ...parameters[index].shape]));
  return {
    width: blueprint.width,
    parameters,
    split,
    weightCount,
    unitCount: layers.reduce((total, { units }) => total + units, 0),
    initialWeights(random): Float32Array {
      const weights = new Float32Array(weightCount);
      let next = 0;
      for (const [index, { initial }] of parameters.entries()) {
        for (let element = 0; element < sizes[index]; element++) weights[next++] = initial(random);
      }
      return weights;
    },
    forward(weights, inputs): Tensor {
      const pieces = split(weights);
      const columns = tf.transpose(inputs, [0, 2, 1]);
      return layers.reduce((x, layer) => layer.apply(x, pieces.splice(0, layer.parameters.length)), columns);
    },
  };
}

function layersOf({ width, embedding, isGated, hidden, activation, outputs }: Blueprint): Layer[] {
  const sources = embedding ? sourcesOf(embedding) : [];
  const widths = [width + sources.length, ...hidden];
  const layers = hidden.map((units, index) => dense(widths[index], units, activation));
  layers.push(dense(widths[hidden.length], outputs));
  if (isGated) layers[0] = gated(layers[0], width, sources);
  return embedding ? [embeddingLayer(embedding, width), ...layers] : layers;
}
