import type { Tensor } from '@tensorflow/tfjs-core';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { inTiles } from '../../particles/prediction.ts';
import type { ComponentBlock, Mixture } from '../../predictive/mixture.ts';
import type { LoadedPosterior, Posterior } from '../contract.ts';
import { TILE_ROWS } from '../particles/weight-draws.ts';
import { kernelWhitener } from './kernel.ts';
import { prepareLayers, propagate } from './layers.ts';
import { type Structure, tensorsOf, viewsOf } from './parameters.ts';

export const DEEP_GP = 'deep-gp';

/**
 * The arrays are the flat `weights`, the first layer's `projection`, and `normals` [inner layers, inner width, paths].
 * All rows share those, so a row always gets the same answer.
 */
export interface DeepGpSettings extends Structure {
  paths: number;
  /** In each target's own units. */
  targets: { centre: number; scale: number; noiseStd: number }[];
}

export async function loadDeepGp(
  { settings, arrays }: Posterior<DeepGpSettings>,
  device: Device,
): Promise<LoadedPosterior> {
  const { widths, inducingPoints, paths, targets } = settings;
  const { weights, projection, normals } = arrays as Record<string, Float32Array>;
  const [width, inner] = widths;
  const whiteners = concatenate(viewsOf(settings, weights).map(kernelWhitener));

  function answer({ inputs }: Tensors): Tensors {
    const layers = tensorsOf(settings, tf.tensor(weights));
    const { mean, variance } = propagate(
      prepareLayers(layers, tf.tensor(whiteners, [layers.length, inducingPoints, inducingPoints])),
      () => tf.tensor(projection, [inner, width]),
      tf.transpose(inputs),
      layers.length > 1 ? tf.unstack(tf.tensor(normals, [layers.length - 1, inner, paths, 1])) : [],
    );
    const rowsFirst = (x: Tensor): Tensor => tf.transpose(tf.reshape(x, [targets.length, paths, TILE_ROWS]));
    return { mean: rowsFirst(mean), variance: rowsFirst(variance) };
  }

  const program = await device.compile(answer, { inputs: [TILE_ROWS, width] });
  return {
    async predict({ rows, values }): Promise<Mixture> {
      const { mean, variance } = await inTiles(values, width, TILE_ROWS, (inputs) => program.run({ inputs }));
      const blocks = targets.map(({ centre, scale, noiseStd }, target): ComponentBlock[] => {
        const own = (all: Float32Array): Float64Array => new Float64Array(takeColumn(all, targets.length, target));
        return [
          {
            family: 'gaussian',
            share: 1,
            draws: paths,
            parts: 1,
            location: own(mean).map((value) => centre + scale * value),
            locationStd: own(variance).map((value) => scale * Math.sqrt(value)),
            scale: new Float64Array(rows * paths).fill(noiseStd),
          },
        ];
      });
      return { task: 'regression', rows, targets: blocks };
    },
    dispose: program.dispose,
  };
}
