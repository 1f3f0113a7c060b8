/**
 * The loss of Agrawal, Dahlin, Jain and Nayyar, "Conditional Kernel Imitation Learning for Continuous State
 * Environments". Under the demonstrator P(s′, a′ | s, a) = π(a′ | s′) T(s′ | s, a), and a batch estimates P and T.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { squaredDistance } from '../../numeric/neighbours.ts';

/** One end of each tuple of a batch: (s, a) or (s′, a′). */
export interface Ends {
  /** [tuples, tuples]: squared, between the states. */
  distances: Tensor;
  /** [tuples, actions]: the indicators of the action. */
  chosen: Tensor;
}

/** Entry [i, j] is the density of tuple j's end, given tuple i's start. */
export interface Densities {
  /** P(s′, a′ | s, a) */
  joint: Tensor;
  /** T(s′ | s, a) */
  transition: Tensor;
}

/** A kernel stops falling here, or products of two would be subnormal numbers, which are slow. */
const LEAST_EXPONENT = -30;

/** From differences in float64, as |x|² - 2 x·y + |y|² cancels at the scale of a narrow kernel. */
export function squaredDistances(inputs: Float32Array, width: number): Float32Array {
  const rows = inputs.length / width;
  const distances = new Float32Array(rows * rows);
  for (let row = 0; row < rows; row++) {
    for (let other = 0; other < row; other++) {
      const distance = squaredDistance(inputs, row * width, inputs, other * width, width, Number.POSITIVE_INFINITY);
      distances[row * rows + other] = distance;
      distances[other * rows + row] = distance;
    }
  }
  return distances;
}

/**
 * @param bandwidth h₁ = h₂. Then h₃ = h₁^((m + 1)/m), for states of m dimensions.
 */
export function conditionalDensities(start: Ends, end: Ends, bandwidth: Tensor, dimensions: number): Densities {
  const nearness = gaussian(withActions(start), bandwidth);
  const weights = tf.div(nearness, tf.sum(nearness, 1, true));
  return {
    joint: tf.matMul(weights, gaussian(withActions(end), bandwidth)),
    transition: tf.matMul(weights, gaussian(end.distances, tf.pow(bandwidth, (dimensions + 1) / dimensions))),
  };
}

/**
 * Σᵢⱼ (Pᵢⱼ - π(a′ⱼ | s′ⱼ) Tᵢⱼ)² + λ Σⱼ Σₐ π log π, expanded so that no matrix depends on the policy.
 * @param logPolicy [tuples, actions], at each s′
 * @param chosen [tuples, actions]: the indicators of each a′
 */
export function balanceLoss(
  { joint, transition }: Densities,
  logPolicy: Tensor,
  chosen: Tensor,
  entropyWeight: Tensor,
): Tensor {
  const policy = tf.exp(logPolicy);
  const taken = tf.sum(tf.mul(policy, chosen), 1);
  const quadratic = tf.mul(tf.sum(tf.square(transition), 0), tf.square(taken));
  const linear = tf.mul(tf.sum(tf.mul(joint, transition), 0), taken);
  const imbalance = tf.add(tf.sum(tf.sub(quadratic, tf.mul(linear, 2))), tf.sum(tf.square(joint)));
  return tf.add(imbalance, tf.sum(tf.mul(tf.mul(policy, logPolicy), entropyWeight)));
}

/** Not normalised. The constants would leave (2π)^-½ in P/T, and so teach a lone tuple that its action is the rarer of two. */
function gaussian(distances: Tensor, variance: Tensor): Tensor {
  return tf.exp(tf.maximum(tf.mul(distances, tf.div(-0.5, variance)), LEAST_EXPONENT));
}

/** Any two different actions are 1 apart. */
function withActions({ distances, chosen }: Ends): Tensor {
  return tf.add(distances, tf.sub(1, tf.matMul(chosen, chosen, false, true)));
}
