/**
 * The statistics with which a batch-normalised network predicts. They are measured for the very weights that will use
 * them: running averages would suit neither an average of iterates nor a draw, and would be more state to checkpoint.
 */
import type { Device } from '../engine/device.ts';
import type { Architecture } from '../networks/architecture.ts';
import { EPSILON } from '../networks/normalisation.ts';
import type { Batches } from './batches.ts';

export interface StatisticsSettings {
  device: Device;
  model: { architecture: Architecture };
  batches: Batches;
  placement: { count: number };
}

export interface StatisticsMeter {
  /**
   * The same weights, each vector with the mean statistics of some batches of its particle's training rows.
   * @param weights [particles, draws of each, weights], which are left as they are
   */
  measured(weights: Float32Array): Promise<Float32Array>;
  dispose(): Promise<void>;
}

/** About as many as a running average with a momentum of 0.1 spans. */
const LEAST_BATCHES = 16;
const LEAST_ROWS = 512;

export async function compileStatisticsMeter(settings: StatisticsSettings): Promise<StatisticsMeter> {
  const { device, model, batches, placement } = settings;
  const { weightCount, normalisedChannels: channels, statistics } = model.architecture;
  if (channels === 0) return { measured: async (weights) => weights, dispose: async () => {} };
  const program = await device.compile(({ weights, inputs }) => ({ ...statistics(weights, inputs) }), {
    weights: [1, weightCount],
    inputs: batches.shapes(1).inputs,
  });
  const read = batches.reader(1);
  const count = Math.max(LEAST_BATCHES, Math.ceil(LEAST_ROWS / batches.size));

  async function measure(weights: Float32Array, particle: number): Promise<void> {
    const [means, variances] = [new Float64Array(channels), new Float64Array(channels)];
    for (let batch = 0; batch < count; batch++) {
      const { inputs } = read({ first: particle, size: 1 }, batch);
      const { mean, variance } = await program.run({ weights, inputs });
      for (let channel = 0; channel < channels; channel++) {
        means[channel] += mean[channel] / count;
        variances[channel] += variance[channel] / count;
      }
    }
    weights.set([...means, ...variances.map(storedVariance)], weightCount - 2 * channels);
  }

  return {
    async measured(weights): Promise<Float32Array> {
      const copy = weights.slice();
      const draws = weights.length / weightCount;
      for (let draw = 0; draw < draws; draw++) {
        const particle = Math.floor((draw * placement.count) / draws);
        await measure(copy.subarray(draw * weightCount, (draw + 1) * weightCount), particle);
      }
      return copy;
    },
    dispose: program.dispose,
  };
}

/** A dead channel has no variance, and its logarithm must be finite. The floor is lost beside the layer's epsilon. */
function storedVariance(variance: number): number {
  return Math.log(Math.max(variance, 1e-8 * EPSILON));
}

export async function withStatistics(settings: StatisticsSettings, weights: Float32Array): Promise<Float32Array> {
  const meter = await compileStatisticsMeter(settings);
  try {
    return await meter.measured(weights);
  } finally {
    await meter.dispose();
  }
}
