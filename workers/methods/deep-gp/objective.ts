/** What training minimises: the rows' expected losses, and each layer's divergence from its prior. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { tf } from '../../engine/tensorflow.ts';
import { concatenate } from '../../numeric/rows.ts';
import type { Turn } from '../variational/loop.ts';
import { blendWhiteners, klFromPrior, renyiFromPrior } from './divergences.ts';
import { kernelWhitener } from './kernel.ts';
import { type Beliefs, prepareLayers, propagate, type ReadyLayer } from './layers.ts';
import { expectedLosses, type LossChoice } from './losses.ts';
import { type Structure, tensorsOf, viewsOf } from './parameters.ts';

export interface Objective extends Structure, LossChoice {
  rows: number;
  projection: Float32Array;
  /** For each layer, the order of Rényi's divergence, or 1 for the KL divergence. */
  orders: number[];
  klWeight: number;
  /** For each target, the least variance of its noise. */
  noiseFloors: number[];
  /** If not, the noise stays at its floor. */
  isNoiseLearnt: boolean;
}

export type Point<Values> = {
  weights: Values;
  /** [targets]: of the variance of the noise above its floor. */
  logNoise: Values;
  /** What `whitenersAt` gives for these weights. */
  whiteners: Values;
};

/** [matrices, points, points]: those of each layer's kernel, and then those that Rényi's divergences need. */
export function whitenersAt(objective: Objective, weights: Float32Array): Float32Array {
  const { orders } = objective;
  const layers = viewsOf(objective, weights);
  const blends = layers.flatMap((layer, index) => (orders[index] < 1 ? [blendWhiteners(layer, orders[index])] : []));
  return concatenate([...layers.map(kernelWhitener), ...blends]);
}

/** The shape of the standard normals that each inner layer needs for some rows. */
export function variatesFor({ widths }: Structure, rows: number): Record<string, number[]> {
  return Object.fromEntries(widths.slice(1, -1).map((width, layer) => [`layer${layer}`, [width, 1, rows]]));
}

export interface Evaluation {
  /** [targets, 1] */
  noise: Tensor;
  /** In nats, with its weight. */
  divergence: Tensor;
  /** For `inputs` of shape [inputs, rows]. */
  beliefsAbout(inputs: Tensor, variates: Tensors): Beliefs;
}

export function evaluateAt(objective: Objective, { weights, logNoise, whiteners }: Point<Tensor>): Evaluation {
  const { widths, inducingPoints, projection, orders, klWeight, noiseFloors, isNoiseLearnt } = objective;
  const matrices = tf.reshape(whiteners, [-1, inducingPoints, inducingPoints]);
  let taken = 0;
  function take(count: number): Tensor {
    taken += count;
    return tf.slice(matrices, taken - count, count);
  }
  const layers = prepareLayers(tensorsOf(objective, tf.reshape(weights, [-1])), take(orders.length));
  const divergenceOf = (layer: ReadyLayer, index: number): Tensor =>
    orders[index] < 1 ? renyiFromPrior(layer, orders[index], take(widths[index + 1])) : klFromPrior(layer);
  const floors = tf.tensor(noiseFloors, [noiseFloors.length, 1]);
  return {
    noise: isNoiseLearnt ? tf.add(floors, tf.exp(tf.reshape(logNoise, [-1, 1]))) : floors,
    divergence: tf.mul(tf.addN(layers.map(divergenceOf)), klWeight),
    beliefsAbout: (inputs, variates) =>
      propagate(
        layers,
        () => tf.tensor(projection, [widths[1], widths[0]]),
        inputs,
        layers.slice(1).map((_, layer) => variates[`layer${layer}`]),
      ),
  };
}

/** From [1, rows, columns] to [columns, rows]. */
function rowsLast(values: Tensor): Tensor {
  return tf.transpose(tf.squeeze(values, [0]));
}

/** An estimate of the objective over the number of rows, in which a `share` of the divergence counts. */
export function lossAt(
  objective: Objective,
  point: Point<Tensor>,
  { batch, variates }: Omit<Turn, 'scheduled'>,
  share: Tensor | number = 1,
): Tensor {
  const { noise, divergence, beliefsAbout } = evaluateAt(objective, point);
  const losses = expectedLosses(
    objective,
    beliefsAbout(rowsLast(batch.inputs), variates),
    rowsLast(batch.observed),
    noise,
  );
  return tf.add(tf.mean(losses), tf.mul(divergence, tf.div(share, objective.rows)));
}
