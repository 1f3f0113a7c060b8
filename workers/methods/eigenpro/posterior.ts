/**
 * Posterior paths by Matheron's rule (Wilson et al., "Efficiently Sampling Functions from Gaussian Process Posteriors").
 * The solver is linear in its targets, so what it gets wrong on paths from the prior measures its error on the data.
 */
import type { Device } from '../../engine/device.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { Mixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import { toMixture } from '../cross-fitting/answers.ts';
import { outputsOf } from '../cross-fitting/lesson.ts';
import { type KernelSettings, latentAnswerer } from '../kernel/posterior.ts';
import { TILE_ROWS } from '../particles/weight-draws.ts';
import { compileProduct, placePoints, pointWidth } from './kernel-product.ts';
import { compilePriorPaths, type PriorPaths } from './prior-paths.ts';

export const KERNEL_PATHS = 'kernel-paths';

export type PathSettings = Pick<KernelSettings, 'head' | 'kernel' | 'link'>;

export type PathArrays = PriorPaths & {
  /** [rows, width] */
  inputs: Float32Array;
  /** [rows, outputs + draws]: α for each output, and then for each prior path with its noise. */
  weights: Float32Array;
};

export async function loadKernelPaths(posterior: Posterior<PathSettings>, device: Device): Promise<LoadedPosterior> {
  const { head, kernel } = posterior.settings;
  const { inputs, weights, ...prior } = posterior.arrays as PathArrays;
  const width = kernel.relevances.length;
  const rows = inputs.length / width;
  const columns = weights.length / rows;
  const points = placePoints({ rows, width, values: inputs }, kernel);
  const product = await compileProduct(device, kernel, { queries: TILE_ROWS, rows, columns });
  const paths = await compilePriorPaths(device, kernel, prior, TILE_ROWS);
  const answer = latentAnswerer(posterior.settings);
  return {
    async predict(queries): Promise<Mixture> {
      const placed = placePoints(queries, kernel);
      const { fitted, drawn } = await inTiles(placed, pointWidth(kernel), TILE_ROWS, async (tile) => ({
        fitted: await product.multiply(tile, points, weights),
        drawn: await paths.evaluate(tile),
      }));
      const { means, variances } = momentsOf(fitted, drawn, outputsOf(head), columns);
      return toMixture(answer(means, variances), queries.rows, head);
    },
    async dispose(): Promise<void> {
      await product.dispose();
      await paths.dispose();
    },
  };
}

/** The errors on the paths have a mean of 0, so they are not centred. */
function momentsOf(
  fitted: Float32Array,
  drawn: Float32Array,
  outputs: number,
  columns: number,
): { means: Float64Array; variances: Float64Array } {
  const rows = fitted.length / columns;
  const draws = columns - outputs;
  const means = new Float64Array(rows * outputs);
  const variances = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    means.set(fitted.subarray(row * columns, row * columns + outputs), row * outputs);
    for (let draw = 0; draw < draws; draw++) {
      variances[row] += (drawn[row * draws + draw] - fitted[row * columns + outputs + draw]) ** 2 / draws;
    }
  }
  return { means, variances };
}
