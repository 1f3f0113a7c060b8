import type { Tensor } from '@tensorflow/tfjs-core';
import { sizeOfGrid } from '../../../shared/networks/grid.ts';
import { convolve } from '../../engine/convolution.ts';
import { tf } from '../../engine/tensorflow.ts';
import { channelsFirst } from '../../networks/blueprint.ts';
import { layoutOf, type QuantizedLayer, type QuantizedNetwork, type RealName, weightsIn } from './layout.ts';
import { averagePool, type Moments, sign, weightedSum } from './moments.ts';

/** Each is flat. */
export type Reals = Record<RealName, Tensor>;

/**
 * The logits, or the standardised targets, as [networks, outputs, rows]. Weights with a variance give moments, and
 * weights with none give what the quantized networks themselves compute.
 * @param weights [networks, weights]
 * @param inputs [1, rows, width]
 */
export function forward(network: QuantizedNetwork, weights: Moments, reals: Reals, inputs: Tensor): Moments {
  const { trunk, hidden, head } = network;
  const sums = layerSums(layoutOf(network).layers, weights, reals.biases);
  const convolutions = sums.splice(0, trunk?.channels.length ?? 0);
  const features = sums
    .slice(0, hidden.length)
    .reduce((x, sumOf) => sign(sumOf(x)), readInputs(network, convolutions, reals, tf.transpose(inputs, [0, 2, 1])));
  if (head.task === 'classification') return divided(sums[hidden.length](features), reals.outputScales);
  const headWeights = tf.reshape(reals.headWeights, [1, head.scalings.length, -1]);
  return shifted(weightedSum({ mean: headWeights }, features), tf.reshape(reals.headBiases, [-1, 1]));
}

type Sum = (x: Moments) => Moments;

/** For each layer, the function from its inputs to its units' weighted sums. */
function layerSums(layers: QuantizedLayer[], weights: Moments, biases: Tensor): Sum[] {
  const [means, variances] = [weights.mean, weights.variance].map(
    (all) => all && tf.split(all, layers.map(weightsIn), 1),
  );
  const offsets = tf.split(
    biases,
    layers.map(({ units }) => units),
  );
  return layers.map(({ units, reads, sliding }, index) => (x) => {
    const own = reshaped({ mean: (means as Tensor[])[index], variance: variances?.[index] }, [-1, units, reads]);
    if (!sliding) return shifted(weightedSum(own, x), tf.reshape(offsets[index], [units, 1]));
    const grid = reshaped(x, [...x.mean.shape.slice(0, 2), ...sliding.extent, -1]);
    const slide = (filters: Tensor, planes: Tensor): Tensor => convolve(planes, filters, sliding.window);
    return shifted(weightedSum(own, grid, slide), tf.reshape(offsets[index], [units, 1, 1, 1]));
  });
}

/** What the first dense layer reads: the pooled signs of the last convolution, and then the scaled other inputs. */
function readInputs({ trunk, width }: QuantizedNetwork, convolutions: Sum[], reals: Reals, x: Tensor): Moments {
  const scaled = (columns: Tensor): Tensor => tf.mul(columns, tf.reshape(reals.inputScales, [-1, 1]));
  if (!trunk) return { mean: scaled(x) };
  const size = sizeOfGrid(trunk.grid);
  const [grid, others] = size < width ? tf.split(x, [size, width - size], 1) : [x];
  const pooled = convolutions.reduce<Moments>((planes, sumOf) => averagePool(sign(sumOf(planes))), {
    mean: channelsFirst(grid, trunk.grid),
  });
  const [networks] = pooled.mean.shape;
  const { mean, variance } = reshaped(pooled, [networks, -1, x.shape[2] as number]);
  if (!others) return { mean, variance };
  return {
    mean: tf.concat([mean, tf.tile(scaled(others), [networks, 1, 1])], 1),
    variance: variance && tf.concat([variance, tf.zeros(others.shape)], 1),
  };
}

function reshaped({ mean, variance }: Moments, shape: number[]): Moments {
  return { mean: tf.reshape(mean, shape), variance: variance && tf.reshape(variance, shape) };
}

function shifted({ mean, variance }: Moments, offset: Tensor): Moments {
  return { mean: tf.add(mean, offset), variance };
}

function divided({ mean, variance }: Moments, scale: Tensor): Moments {
  return { mean: tf.div(mean, scale), variance: variance && tf.div(variance, tf.square(scale)) };
}
