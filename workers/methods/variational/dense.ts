/** A plain dense network, layer by layer. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { ACTIVATIONS } from '../../networks/layers.ts';
import type { SingleNetwork } from './network.ts';

export interface DenseLayer {
  inputs: number;
  units: number;
  /** Where in the weights its matrix starts, which is [units, inputs]. */
  matrixStart: number;
  /** Right after the matrix. */
  biasStart: number;
}

export function isDense({ model }: SingleNetwork): boolean {
  const { trunk, embedding, normalization } = model.settings.network;
  return !(trunk || embedding || normalization);
}

export function denseLayers({ model, outputCount }: SingleNetwork): DenseLayer[] {
  const { width, hidden } = model.settings.network;
  const widths = [width, ...hidden];
  let next = 0;
  return [...hidden, outputCount].map((units, index) => {
    const [inputs, matrixStart] = [widths[index], next];
    next += units * (inputs + 1);
    return { inputs, units, matrixStart, biasStart: next - units };
  });
}

/** From [draws, weightCount] to each layer's matrix, [draws, units, inputs], and bias, [draws, units, 1]. */
export function splitDense(network: SingleNetwork, weights: Tensor): { matrix: Tensor; bias: Tensor }[] {
  const pieces = network.split(weights);
  return denseLayers(network).map((_, layer) => ({ matrix: pieces[2 * layer], bias: pieces[2 * layer + 1] }));
}

/**
 * The outputs, [draws, outputCount, rows], with the activation applied between layers.
 * @param inputs [1 or draws, rows, width]
 * @param weightedSums from a layer's inputs, [draws, inputs, rows], to its sums, [draws, units, rows]
 */
export function throughLayers(
  { model }: SingleNetwork,
  inputs: Tensor,
  weightedSums: (x: Tensor, layer: number) => Tensor,
): Tensor {
  const { hidden, activation } = model.settings.network;
  let x = tf.transpose(inputs, [0, 2, 1]);
  for (const layer of hidden.keys()) x = ACTIVATIONS[activation](weightedSums(x, layer));
  return weightedSums(x, hidden.length);
}
