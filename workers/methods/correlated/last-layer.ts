/** A network as features and a last dense layer, whose rows are an output's weights and then its bias. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { CredenceError } from '../../../shared/errors.ts';
import type { Device, Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { buildArchitecture } from '../../networks/architecture.ts';
import type { Model } from '../../networks/model.ts';
import { concatenate } from '../../numeric/rows.ts';
import { inTiles, type Parameters } from '../../particles/prediction.ts';
import type { Inputs } from '../contract.ts';
import type { Trained } from '../particles/early-stopping.ts';

export interface LastLayer {
  features: number;
  /** Where its matrix starts among the weights, and where its biases end. */
  start: number;
  end: number;
  /** [outputs, features + 1]: where each weight lies, for the outputs that are a target's location or a logit. */
  places: Int32Array;
}

const TILE_ROWS = 128;
/** In float64 values: 1 GB. */
const LARGEST_DESIGN = 2 ** 27;

export function lastLayerOf({ architecture, head, settings }: Model): LastLayer {
  const { parameters, weightCount, normalisedChannels } = architecture;
  const [, features] = parameters[parameters.length - (normalisedChannels > 0 ? 3 : 2)].shape;
  const size = features + 1;
  const end = weightCount - 2 * normalisedChannels;
  const start = end - head.outputs * size;
  const outputs = settings.head.task === 'regression' ? head.targets : head.outputs;
  const places = new Int32Array(outputs * size).map((_, index) => {
    const [output, feature] = [Math.floor(index / size), index % size];
    return feature < features ? start + output * features + feature : end - head.outputs + output;
  });
  return { features, start, end, places };
}

export function checkDesign({ features }: LastLayer, rows: number, mostFeatures: number): void {
  const most = Math.min(mostFeatures, Math.floor(LARGEST_DESIGN / rows));
  if (features <= most) return;
  throw new CredenceError(
    'limit-exceeded',
    `The last layer reads ${features} values, and on ${rows} rows "laplace" takes at most ${most}. End the network with a narrower hidden layer.`,
  );
}

/**
 * For every row: its `features`, and for regression each target's `output`, the `location` that it stands for, and the
 * noise in the units of both, as `scale` and `outputScale`.
 */
export async function readLastLayer(
  model: Model,
  { weights, spread }: Trained,
  inputs: Inputs,
  device: Device,
): Promise<Parameters> {
  const { architecture, head, settings } = model;
  const { features, start, end } = lastLayerOf(model);
  // The same network with the identity for a last layer gives that layer's inputs.
  const probe = buildArchitecture({ ...settings.network, outputs: features });
  const identity = new Float32Array(features * (features + 1));
  for (let feature = 0; feature < features; feature++) identity[feature * (features + 1)] = 1;
  const probeWeights = concatenate([weights.subarray(0, start), identity, weights.subarray(end)]);
  const constant = (values: Float32Array): Tensor => tf.tensor(values, [1, values.length]);
  const rowsFirst = (tensor: Tensor): Tensor => tf.transpose(tf.reshape(tensor, [-1, TILE_ROWS]));

  function read({ tile }: Tensors): Tensors {
    const seen = { features: rowsFirst(probe.forward(constant(probeWeights), tile)) };
    if (settings.head.task === 'classification') return seen;
    const outputs = architecture.forward(constant(weights), tile);
    const { parameters, noiseScale } = head.distribution(outputs, spread);
    return {
      ...seen,
      output: rowsFirst(tf.slice(outputs, [0, 0], [1, head.targets])),
      location: rowsFirst(parameters.location),
      scale: rowsFirst(parameters.scale),
      outputScale: rowsFirst(noiseScale as Tensor),
    };
  }

  const program = await device.compile(read, { tile: [1, TILE_ROWS, inputs.width] });
  try {
    return await inTiles(inputs.values, inputs.width, TILE_ROWS, (tile) => program.run({ tile }));
  } finally {
    await program.dispose();
  }
}
