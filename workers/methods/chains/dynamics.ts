/**
 * Chen, Fox and Guestrin, "Stochastic Gradient Hamiltonian Monte Carlo". Each weight's mass is the root mean square of
 * its gradients, after Springenberg et al., "Bayesian Optimization with Robust Bayesian Neural Networks".
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';

/** Each is [chains, weights]. The momentum is over the root of the mass, so it stays right when the steps change. */
export type ChainState<Values> = { weights: Values; momentum: Values; meanSquare: Values };

/** What a schedule sets for one update. */
export interface Conditions {
  learningRate: number;
  temperature: number;
  /** The share of the mean square that is kept. At 1 the masses are fixed. */
  memory: number;
}

/** The squared gradient of a unit Gaussian. It bounds the steps of a weight that has come to rest. */
export const LEAST_MEAN_SQUARE = 1;
/** In root mean squares. Where a network claims little noise, one row could otherwise throw a chain out for good. */
const LARGEST_SCORE = 10;

export const COEFFICIENTS = 4;

/** With h² = friction × learningRate, the friction does not change how far a steady gradient carries. */
export function coefficientsOf({ learningRate, temperature, memory }: Conditions, friction: number): Float32Array {
  return Float32Array.of(Math.sqrt(friction * learningRate), Math.sqrt(2 * friction * temperature), memory, 1 - memory);
}

/**
 * m ← (1 - α) m + h ∇log p / √M + √(2 α T) ξ, and then w ← w + h m / √M, with friction α and mass M.
 * @param score an estimate of the gradient of the log posterior
 * @param normals ξ
 */
export function hamiltonianUpdate(
  state: ChainState<Tensor>,
  { score, normals, coefficients }: Record<'score' | 'normals' | 'coefficients', Tensor>,
  friction: number,
): ChainState<Tensor> {
  const [stepSize, diffusion, memory, novelty] = tf.split(coefficients, COEFFICIENTS);
  const mass = tf.sqrt(state.meanSquare);
  const rootMass = tf.sqrt(mass);
  const relative = tf.clipByValue(tf.div(score, mass), -LARGEST_SCORE, LARGEST_SCORE);
  const kick = tf.add(tf.mul(tf.mul(relative, rootMass), stepSize), tf.mul(normals, diffusion));
  const momentum = tf.add(tf.mul(state.momentum, 1 - friction), kick);
  const growth = tf.add(tf.mul(tf.square(relative), novelty), memory);
  return {
    weights: tf.add(state.weights, tf.mul(tf.div(momentum, rootMass), stepSize)),
    momentum,
    meanSquare: tf.maximum(tf.mul(state.meanSquare, growth), LEAST_MEAN_SQUARE),
  };
}
