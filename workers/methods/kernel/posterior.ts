import { unnest } from '../../../shared/arrays.ts';
import { multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { finish } from '../../numeric/minimise.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import { type Answers, asLoaded, logitSampler } from '../cross-fitting/answers.ts';
import { type Head, outputsOf } from '../cross-fitting/lesson.ts';
import { nearbyVariance, varianceGiven } from './conditioning.ts';
import { covariances, factoriseSurely, type Kernel, noiseVariance, toPoints } from './matern.ts';
import { blockOf, type Partition } from './partition.ts';

export const KERNEL_BLOCKS = 'kernel-blocks';

/** The arrays are, under each block's number, its `inputs` [rows, width] and its `weights` [outputs, rows]. */
export interface KernelSettings {
  head: Head;
  kernel: Kernel;
  tree: Partition;
  blocks: number;
  /** The factor on the variance given the nearest rows. Absent when the variance is exact. */
  nearbyFactor?: number;
  /** For classes: a logit is `sharpness` times the function, plus the class's offset. */
  link?: { sharpness: number; offsets: number[] };
}

/** From the function's means [rows, outputs] and variances [rows] to answers. */
export function latentAnswerer({
  head,
  kernel,
  link,
}: Pick<KernelSettings, 'head' | 'kernel' | 'link'>): (means: Float64Array, variances: Float64Array) => Answers {
  if (head.task === 'regression' || !link) {
    const noise = Math.sqrt(noiseVariance(kernel));
    return (location, variances) => ({
      location,
      locationStd: variances.map(Math.sqrt),
      scale: variances.map(() => noise),
    });
  }
  const { sharpness, offsets } = link;
  const sample = logitSampler(head.classes);
  return (means, variances) => ({
    probabilities: sample(
      means.map((mean, index) => sharpness * mean + offsets[index % offsets.length]),
      means.map((_, index) => sharpness * Math.sqrt(variances[Math.floor(index / offsets.length)])),
    ),
  });
}

export function loadKernelBlocks({ settings, arrays }: Posterior<KernelSettings>): LoadedPosterior {
  const { head, kernel, tree, nearbyFactor } = settings;
  const width = kernel.relevances.length;
  const outputs = outputsOf(head);
  const blocks = Array.from({ length: settings.blocks }, (_, block) => {
    const { inputs, weights } = unnest(String(block), arrays) as { inputs: Float32Array; weights: Float64Array };
    const points = toPoints({ rows: weights.length / outputs, width, values: inputs }, kernel);
    // The factor is far larger than the rows that it is made from, so it is made again rather than stored.
    const factor = nearbyFactor === undefined ? finish(factoriseSurely(kernel, points)) : undefined;
    return { points, weights, factor, similarities: new Float64Array(points.rows) };
  });
  const answer = latentAnswerer(settings);
  return asLoaded((inputs) => {
    const queries = toPoints(inputs, kernel);
    const means = new Float64Array(inputs.rows * outputs);
    const variances = new Float64Array(inputs.rows);
    for (let row = 0; row < inputs.rows; row++) {
      const { points, weights, factor, similarities } = blocks[blockOf(tree, inputs, row)];
      covariances(kernel, points, rowOf(queries.values, width, row), similarities);
      if (points.rows > 0) means.set(multiplyVector(weights, similarities), row * outputs);
      variances[row] = factor
        ? varianceGiven(kernel, factor, similarities)
        : (nearbyFactor ?? 1) * nearbyVariance(kernel, points, similarities);
    }
    return answer(means, variances);
  }, head);
}
