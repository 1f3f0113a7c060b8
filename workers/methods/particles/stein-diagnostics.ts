import type { ParticleReport } from '../../../shared/contracts/insights.ts';
import type { Architecture } from '../../networks/architecture.ts';
import { mean } from '../../numeric/statistics.ts';
import { addScaled, withLength } from '../../numeric/vectors.ts';
import type { SteinFlow } from './stein-flow.ts';
import { pairsOf } from './stein-kernels.ts';

/** One radius for every job, so that their figures compare. */
const SHARPNESS_RADIUS = 0.03;
/** The loss of a larger table is taken from this many batches. */
const MOST_BATCHES = 16;

/** How far apart the particles ended, and how flat the loss is around them. They trained on `rows` rows. */
export async function diagnose(
  flow: SteinFlow,
  weights: Float32Array,
  { weightCount, normalisedChannels }: Architecture,
  { rows, batchSize }: { rows: number; batchSize: number },
): Promise<ParticleReport> {
  // The statistics of batch normalisation were 0 in training, and are no part of the posterior.
  const trained = weightCount - 2 * normalisedChannels;
  const positions = weights.map((weight, index) => (index % weightCount < trained ? weight : 0));
  const { distances, bandwidth } = await flow.measure(positions);
  const pairs = pairsOf(distances, flow.count);
  const batches = Math.min(MOST_BATCHES, Math.ceil(rows / batchSize));
  return {
    variance: meanVariance(pairs, trained),
    meanKernel: pairs.length > 0 ? mean(pairs.map((distance) => Math.exp(-distance / bandwidth[0]))) : 0,
    sharpness: (await sharpness(flow, positions, batches)) / rows,
  };
}

/** The sample variance of a coordinate, averaged over all, which is half the mean squared distance in one. */
export function meanVariance(pairs: Float32Array, coordinates: number): number {
  return pairs.length > 0 ? mean(pairs) / (2 * coordinates) : 0;
}

/** The mean fall in the log posterior over a short step against its gradient. */
async function sharpness(flow: SteinFlow, positions: Float32Array, batches: number): Promise<number> {
  async function overBatches(at: Float32Array): Promise<{ height: number; slope: Float32Array }> {
    const slope = new Float32Array(at.length);
    let height = 0;
    for (let batch = 0; batch < batches; batch++) {
      const { logPosteriors, scores } = await flow.evaluate(at, batch);
      height += mean(logPosteriors) / batches;
      addScaled(slope, scores, 1);
    }
    return { height, slope };
  }
  const { height, slope } = await overBatches(positions);
  const step = withLength(slope, positions.length / flow.count, SHARPNESS_RADIUS);
  return height - (await overBatches(addScaled(positions.slice(), step, -1))).height;
}
