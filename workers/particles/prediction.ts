import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../engine/device.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Model } from '../networks/model.ts';

/** A distribution's parameters by name, each [rows, draws, ...]. */
export type Parameters = Record<string, Float32Array>;

/**
 * @param weights [draws, weights]
 * @param inputs [1, rows, width]
 */
export function drawParameters(
  { architecture, head }: Model,
  weights: Tensor,
  inputs: Tensor,
  spread: number[],
): Tensors {
  const { parameters } = head.distribution(architecture.forward(weights, inputs), spread);
  const rowsFirst = (tensor: Tensor): Tensor => tf.transpose(tf.reshape(tensor, [-1, inputs.shape[1] as number]));
  return Object.fromEntries(Object.entries(parameters).map(([name, tensor]) => [name, rowsFirst(tensor)]));
}

/**
 * Rows always go through a program in tiles of one size, the last one padded. Every row then meets the same
 * instructions, and gets the same bits, whatever it is batched with.
 * @param inputs [rows, width]
 */
export async function inTiles(
  inputs: Float32Array,
  width: number,
  tileRows: number,
  run: (tile: Float32Array) => Promise<Parameters>,
): Promise<Parameters> {
  const rows = inputs.length / width;
  const results: Parameters = {};
  // With no rows, one empty tile still tells which parameters there are.
  for (let start = 0; start < Math.max(rows, 1); start += tileRows) {
    const tile = new Float32Array(tileRows * width);
    tile.set(inputs.subarray(start * width, (start + tileRows) * width));
    for (const [name, values] of Object.entries(await run(tile))) {
      const perRow = values.length / tileRows;
      results[name] ??= new Float32Array(rows * perRow);
      results[name].set(values.subarray(0, (rows - start) * perRow), start * perRow);
    }
  }
  return results;
}
