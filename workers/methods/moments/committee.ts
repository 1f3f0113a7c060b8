/** The posterior of `variational-committee`: an equal mixture of diagonal Gaussians over an erf network's weights. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { sum } from '../../numeric/statistics.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { ComponentBlock, RegressionMixture } from '../../predictive/mixture.ts';
import type { Inputs, LoadedPosterior, Posterior } from '../contract.ts';
import { TILE_ROWS } from '../particles/weight-draws.ts';
import { type Gaussians, outputMoments, partSizes } from './erf-network.ts';

export const ERF_COMMITTEE = 'erf-committee';

export interface CommitteeSettings {
  width: number;
  units: number;
  /** The target is `centre` plus `scale` times the network's output. */
  centre: number;
  scale: number;
  /** In the target's own units. */
  noiseStd: number;
}

/** Both arrays are [components, weights]. */
export function committee(settings: CommitteeSettings, weights: Gaussians<Float32Array>): Posterior<CommitteeSettings> {
  return { kind: ERF_COMMITTEE, settings, arrays: { means: weights.mean, variances: weights.variance } };
}

export interface Outputs {
  /** Each is [rows, components]. */
  of(inputs: Inputs): Promise<Gaussians<Float32Array>>;
  dispose(): Promise<void>;
}

export async function compileOutputs(
  weights: Gaussians<Float32Array>,
  { width, units }: Pick<CommitteeSettings, 'width' | 'units'>,
  device: Device,
): Promise<Outputs> {
  const weightCount = sum(partSizes(width, units));
  const constant = (values: Float32Array): Tensor => tf.tensor(values, [values.length / weightCount, weightCount]);

  function rowsFirst({ inputs }: Tensors): Tensors {
    const output = outputMoments({ mean: constant(weights.mean), variance: constant(weights.variance) }, inputs, units);
    return { mean: tf.transpose(output.mean), variance: tf.transpose(output.variance) };
  }

  const program = await device.compile(rowsFirst, { inputs: [1, TILE_ROWS, width] });
  return {
    of: ({ values }) =>
      inTiles(values, width, TILE_ROWS, (inputs) => program.run({ inputs })) as Promise<Gaussians<Float32Array>>,
    dispose: program.dispose,
  };
}

export async function loadCommittee(posterior: Posterior<CommitteeSettings>, device: Device): Promise<LoadedPosterior> {
  const { width, units, centre, scale, noiseStd } = posterior.settings;
  const { means, variances } = posterior.arrays as Record<string, Float32Array>;
  const outputs = await compileOutputs({ mean: means, variance: variances }, posterior.settings, device);
  return {
    async predict(inputs): Promise<RegressionMixture> {
      const { mean, variance } = await outputs.of(inputs);
      const block: ComponentBlock = {
        family: 'gaussian',
        share: 1,
        draws: means.length / sum(partSizes(width, units)),
        parts: 1,
        location: new Float64Array(mean).map((value) => centre + scale * value),
        locationStd: new Float64Array(variance).map((value) => scale * Math.sqrt(value)),
        scale: new Float64Array(mean.length).fill(noiseStd),
      };
      return { task: 'regression', rows: inputs.rows, targets: [[block]] };
    },
    dispose: outputs.dispose,
  };
}
