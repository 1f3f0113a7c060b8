import type { Tensor } from '@tensorflow/tfjs-core';
import { meanLogLikelihood } from '../../networks/model.ts';
import type { Random } from '../../numeric/random.ts';
import type { Block } from '../../particles/blocks.ts';
import { initialParticles } from '../../particles/particle-set.ts';
import type { Placement } from '../../particles/placement.ts';
import { withStatistics } from '../../particles/statistics.ts';
import type { Fit, MethodContext, Problem } from '../contract.ts';
import { setUp } from './set-up.ts';
import { weightDraws } from './weight-draws.ts';

/** `inputs` is [particles, rows, width] and `observed` is [particles, rows, targets]. */
export type Batch<Values> = { inputs: Values; observed: Values };

/** A job's network and rows, as a method of one's own needs them. */
export interface Networks {
  /** On the job's devices, in blocks that fit the cache. */
  placement: Placement;
  /** The length of a particle's flat vector of weights. */
  weightCount: number;
  rows: number;
  /** [particles, weightCount] */
  initialWeights(random: Random): Float32Array;
  batchShapes(size: number): Batch<number[]>;
  /** The rows that each of a block's particles takes for its update number `update`. */
  batch(block: Block, update: number): Batch<Float32Array>;
  /** [particles]: the mean over the batch of a row's log-likelihood, under the job's likelihood. */
  logLikelihood(weights: Tensor, batch: Batch<Tensor>): Tensor;
  /** What a method returns: the equal mixture of the networks with these weights, [draws, weightCount]. */
  fit(weights: Float32Array): Promise<Fit>;
}

/** Copies of the job's network that each train on all of the rows. */
export function prepareNetworks(
  problem: Problem,
  { particles, batchSize }: { particles: number; batchSize?: number },
  context: MethodContext,
): Networks {
  const prepared = setUp(problem, { particles, batchSize }, 'none', context);
  const { model, examples, placement, batches, warnings } = prepared;
  const { weightCount } = model.architecture;
  return {
    placement,
    weightCount,
    rows: examples.rows,
    initialWeights: (random) => initialParticles(model.architecture, particles, random),
    batchShapes: (size) => batches.shapes(size),
    batch: (block, update) => batches.reader(block.size)(block, update),
    logLikelihood: (weights, batch) => meanLogLikelihood(model, weights, batch),
    async fit(weights): Promise<Fit> {
      if (!(weights instanceof Float32Array && weights.length > 0 && weights.length % weightCount === 0)) {
        throw new TypeError(`A fit needs a Float32Array of one or more draws, each of ${weightCount} weights.`);
      }
      const draws = await withStatistics(prepared, weights);
      return { posterior: weightDraws(model, draws, new Array(model.head.targets).fill(1)), warnings };
    },
  };
}
