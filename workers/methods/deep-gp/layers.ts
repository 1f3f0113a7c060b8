/** Salimbeni and Deisenroth, "Doubly Stochastic Variational Inference for Deep Gaussian Processes". */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { correlations } from './kernel.ts';
import type { Layer } from './parameters.ts';
import { asWhitenerOf, identity, upperTriangle } from './whitening.ts';

/** A layer, with what must be worked out from it before it can answer. */
export interface ReadyLayer extends Layer<Tensor> {
  /** [points, points] */
  whitener: Tensor;
  /** [outputs, points, points]: Lᵀ, where L Lᵀ is an output's covariance. */
  factors: Tensor;
}

/** Gaussian beliefs about a layer's outputs, each [outputs, rows]. */
export interface Beliefs {
  mean: Tensor;
  variance: Tensor;
}

/** Keeps the slope of a standard deviation finite. */
const LEAST_VARIANCE = 1e-10;

/** @param whiteners [layers, points, points], from `kernelWhitener` */
export function prepareLayers(layers: Layer<Tensor>[], whiteners: Tensor): ReadyLayer[] {
  const known = tf.unstack(whiteners);
  return layers.map((layer, index) => ({
    ...layer,
    whitener: asWhitenerOf(correlations(layer, layer.inducing), known[index]),
    factors: factorsOf(layer),
  }));
}

/** Couplings are relative to the diagonal, so an optimiser's jitter shrinks with what the data leave uncertain. */
function factorsOf({ couplings, logDiagonals }: Layer<Tensor>): Tensor {
  const size = couplings.shape[1] as number;
  const unit = tf.add(tf.mul(couplings, upperTriangle(size, 0)), identity(size));
  return tf.mul(unit, tf.expandDims(tf.exp(logDiagonals), 1));
}

/** The marginals of a layer's process, without its mean function. `inputs` is [inputs, rows]. */
function marginals(layer: ReadyLayer, inputs: Tensor): Beliefs {
  const { whitener, factors, means, logVariance } = layer;
  const [outputs, points] = means.shape;
  const features = tf.matMul(whitener, correlations(layer, inputs), true);
  const unexplained = tf.relu(tf.sub(1, tf.sum(tf.square(features), 0, true)));
  const spread = tf.reshape(tf.matMul(tf.reshape(factors, [-1, points]), features), [outputs, points, -1]);
  return {
    mean: tf.matMul(tf.mul(means, tf.exp(tf.mul(logVariance, 0.5))), features),
    variance: tf.add(tf.mul(tf.add(unexplained, tf.sum(tf.square(spread), 1)), tf.exp(logVariance)), LEAST_VARIANCE),
  };
}

/**
 * Sends rows along random paths through the inner layers, each of which adds its process to its input.
 * @param projection [inner width, inputs]: the first layer's mean function
 * @param inputs [inputs, rows]
 * @param normals for each inner layer, [inner width, paths, rows or 1]
 * @returns the last layer's beliefs, each [targets, paths × rows]
 */
export function propagate(layers: ReadyLayer[], projection: () => Tensor, inputs: Tensor, normals: Tensor[]): Beliefs {
  const byPath = (x: Tensor): Tensor => tf.reshape(x, [x.shape[0], -1, inputs.shape[1] as number]);
  let hidden = inputs;
  for (const [index, normal] of normals.entries()) {
    const { mean, variance } = marginals(layers[index], hidden);
    const centre = tf.add(mean, index === 0 ? tf.matMul(projection(), hidden) : hidden);
    const drawn = tf.add(byPath(centre), tf.mul(byPath(tf.sqrt(variance)), normal));
    hidden = tf.reshape(drawn, [drawn.shape[0], -1]);
  }
  return marginals(layers[normals.length], hidden);
}
