/**
 * The formulas of Liu and Wang, "Stein Variational Gradient Descent: A General Purpose Bayesian Inference Algorithm".
 * They know nothing of networks, and serve any density that has a score.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { medianInPlace } from '../../numeric/median.ts';
import { concatenate } from '../../numeric/rows.ts';

/** All particles at one moment. */
export type Snapshot<Values> = {
  /** [particles, weights] */
  positions: Values;
  /** The gradient of the log density at each position, [particles, weights]. */
  scores: Values;
  /** Squared, [particles, particles], and exactly 0 on the diagonal. */
  distances: Values;
  /** A scalar. */
  bandwidth: Values;
};

/** A vector for each particle, [particles, weights]. */
export type Field = (snapshot: Snapshot<Tensor>) => Tensor;

/** -2 dk/du, for a kernel k of the squared distance u: the factor on xᵢ - xⱼ in the push of particle j on particle i. */
export type Push = (distances: Tensor, bandwidth: Tensor) => Tensor;

export function rbf(distances: Tensor, bandwidth: Tensor): Tensor {
  return tf.exp(tf.neg(tf.div(distances, bandwidth)));
}

export const rbfPush: Push = (distances, bandwidth) => tf.mul(rbf(distances, bandwidth), tf.div(2, bandwidth));

/** Each particle follows its neighbours' scores, weighted by the kernel. */
export const attraction: Field = ({ scores, distances, bandwidth }) =>
  tf.matMul(tf.div(rbf(distances, bandwidth), scores.shape[0]), scores);

export function repulsion({ positions, distances, bandwidth }: Snapshot<Tensor>, push: Push): Tensor {
  // A particle does not push itself, and some kernels have no slope at 0.
  const between = tf.where(tf.greater(distances, 0), push(distances, bandwidth), tf.zerosLike(distances));
  const factors = tf.div(between, positions.shape[0]);
  return tf.sub(tf.mul(tf.sum(factors, 1, true), positions), tf.matMul(factors, positions));
}

/** The direction in which each particle moves. */
export const steinDirection: Field = (snapshot) => tf.add(attraction(snapshot), repulsion(snapshot, rbfPush));

/** From [particles, coordinates] to [particles, particles]. */
export function squaredDistances(positions: Tensor): Tensor {
  // Centred first, or particles that are close together would cancel in float32.
  const centred = tf.sub(positions, tf.mean(positions, 0, true));
  const products = tf.matMul(centred, centred, false, true);
  const norms = tf.sum(tf.square(centred), 1, true);
  const distances = tf.relu(tf.sub(tf.add(norms, tf.transpose(norms)), tf.mul(products, 2)));
  const indices = tf.tensor2d([...new Array(positions.shape[0]).keys()], [positions.shape[0], 1]);
  return tf.where(tf.equal(indices, tf.transpose(indices)), tf.zerosLike(distances), distances);
}

/** The squared distance of each pair of `count` particles, once. */
export function pairsOf(distances: Float32Array, count: number): Float32Array {
  return concatenate(
    Array.from({ length: count }, (_, row) => distances.subarray(row * count + row + 1, (row + 1) * count)),
  );
}

/** The median squared distance over log n, at which a particle's neighbours together weigh about as much as itself. */
export function medianBandwidth(distances: Float32Array, count: number): number {
  const median = medianInPlace(pairsOf(distances, count));
  // A lone particle has no pair, and any bandwidth gives it a kernel of 1.
  return median > 0 ? median / Math.log(count) : 1;
}
