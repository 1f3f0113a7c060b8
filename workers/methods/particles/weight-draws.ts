import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, TensorFunction } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { buildModel, type Model, type ModelSettings } from '../../networks/model.ts';
import { drawParameters, inTiles } from '../../particles/prediction.ts';
import type { Mixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';

export const WEIGHT_DRAWS = 'weight-draws';

export interface WeightDrawsSettings {
  model: ModelSettings;
  /** For each target, the factor on the width of every draw's distribution. */
  spread: number[];
}

/** The lanes of the widest vector instructions: a lone row costs little, and no row falls into a scalar remainder. */
export const TILE_ROWS = 16;

/** An equal mixture of networks. `weights` is [draws, weights]. */
export function weightDraws(model: Model, weights: Float32Array, spread: number[]): Posterior<WeightDrawsSettings> {
  return { kind: WEIGHT_DRAWS, settings: { model: model.settings, spread }, arrays: { weights } };
}

export interface Members {
  model: Model;
  draws: number;
  /** From `inputs`, [1, rows, width], to the parameters of each draw's distribution. */
  forward: TensorFunction;
}

export function membersOf({ settings, arrays }: Posterior<WeightDrawsSettings>): Members {
  const model = buildModel(settings.model);
  const { weightCount } = model.architecture;
  const draws = arrays.weights.length / weightCount;
  // As constants, the weights are cut into layers once, when compiling.
  const weights = (): Tensor => tf.tensor(arrays.weights as Float32Array, [draws, weightCount]);
  return { model, draws, forward: ({ inputs }) => drawParameters(model, weights(), inputs, settings.spread) };
}

export async function loadWeightDraws(
  posterior: Posterior<WeightDrawsSettings>,
  device: Device,
): Promise<LoadedPosterior> {
  const { model, draws, forward } = membersOf(posterior);
  const { width } = model.architecture;
  const program = await device.compile(forward, { inputs: [1, TILE_ROWS, width] });
  return {
    async predict({ rows, values }): Promise<Mixture> {
      const parameters = await inTiles(values, width, TILE_ROWS, (inputs) => program.run({ inputs }));
      return model.head.mixture(parameters, rows, draws);
    },
    dispose: program.dispose,
  };
}
