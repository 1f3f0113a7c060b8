/** Expectations under a posterior's draws, for every training row. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Distribution } from '../../networks/head.ts';
import { clamp } from '../../numeric/statistics.ts';
import { workOfUpdate } from '../../particles/pace.ts';
import { gatherRows } from '../../particles/rows.ts';
import type { SingleNetwork } from './network.ts';

/** Named figures, each [draws, rows]. `logLikelihoods` has that shape too. */
export type RowFigures = (logLikelihoods: Tensor, distribution: Distribution) => Tensors;

export const plainFigures: RowFigures = (logLikelihoods) => ({ loss: tf.neg(logLikelihoods) });

/** In the units of `workOfUpdate`: well under a second. */
const MOST_WORK = 1e10;
const MOST_ACTIVATIONS = 2 ** 19;
const MOST_TILE_ROWS = 256;

/**
 * The mean of each figure over the draws, [rows]. In a large table each tile of rows takes its turn at a few of them.
 * @param stored [draws, weights of the stored model]
 */
export async function rowMeans(
  { model, batches }: SingleNetwork,
  stored: Float32Array,
  figures: RowFigures,
  device: Device,
): Promise<Record<string, Float64Array>> {
  const { architecture, head } = model;
  const { examples, width, targets } = batches;
  const { rows } = examples;
  const { weightCount, unitCount } = architecture;
  const draws = stored.length / weightCount;
  const used = clamp(Math.floor(MOST_WORK / workOfUpdate(architecture, 1, rows)), 1, draws);
  const tileRows = clamp(Math.floor(MOST_ACTIVATIONS / (used * unitCount)), 1, Math.min(rows, MOST_TILE_ROWS));
  const program = await device.compile(
    ({ weights, inputs, observed }) => {
      const distribution = head.distribution(architecture.forward(weights, inputs));
      const named = figures(tf.sum(distribution.logDensity(observed), 1), distribution);
      return Object.fromEntries(Object.entries(named).map(([name, figure]) => [name, tf.mean(figure, 0)]));
    },
    { weights: [used, weightCount], inputs: [1, tileRows, width], observed: [1, tileRows, targets] },
  );
  try {
    const means: Record<string, Float64Array> = {};
    for (let tile = 0; tile * tileRows < rows; tile++) {
      const start = tile * tileRows;
      const chosen = Int32Array.from({ length: tileRows }, (_, index) => (start + index) % rows);
      const first = (tile % Math.floor(draws / used)) * used;
      const results = await program.run({
        weights: stored.subarray(first * weightCount, (first + used) * weightCount),
        inputs: gatherRows(examples.inputs, width, chosen, new Float32Array(tileRows * width)),
        observed: gatherRows(examples.observed, targets, chosen, new Float32Array(tileRows * targets)),
      });
      for (const [name, values] of Object.entries(results)) {
        means[name] ??= new Float64Array(rows);
        means[name].set(values.subarray(0, rows - start), start);
      }
    }
    return means;
  } finally {
    await program.dispose();
  }
}
