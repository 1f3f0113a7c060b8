/** Adam with decoupled weight decay (Loshchilov and Hutter, "Decoupled Weight Decay Regularization"). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';

/** The two sums are Adam's moments without their factors of 1 - β, which saves two passes over the weights. */
export type AdamState<Values> = { weights: Values; gradientSum: Values; squareSum: Values };

const BETA_1 = 0.9;
const BETA_2 = 0.99;
const EPSILON = 1e-7;

export function startAdam(weights: Float32Array): AdamState<Float32Array> {
  return { weights, gradientSum: new Float32Array(weights.length), squareSum: new Float32Array(weights.length) };
}

/** What `adamUpdate` needs to know of update number `update`, counted from 0: its step size, and its shrinkage if any. */
export function adamCoefficients(update: number, learningRate: number, weightDecay = 0): number[] {
  const totalWeight = (beta: number): number => (1 - beta ** (update + 1)) / (1 - beta);
  const stepSize = (learningRate * Math.sqrt(totalWeight(BETA_2))) / totalWeight(BETA_1);
  return weightDecay === 0 ? [stepSize] : [stepSize, 1 - learningRate * weightDecay];
}

/** Where to step against, from the two sums. All three are [particles, weights]. */
export type Direction = (gradientSum: Tensor, squareSum: Tensor) => Tensor;

export const adamDirection: Direction = (gradientSum, squareSum) =>
  tf.div(gradientSum, tf.add(tf.sqrt(squareSum), EPSILON));

/** One step against `gradient`. */
export function adamUpdate(
  state: AdamState<Tensor>,
  gradient: Tensor,
  coefficients: Tensor,
  direction = adamDirection,
): AdamState<Tensor> {
  const [stepSize, shrinkage = 1] = tf.split(coefficients, coefficients.size);
  const gradientSum = tf.add(tf.mul(state.gradientSum, BETA_1), gradient);
  const squareSum = tf.add(tf.mul(state.squareSum, BETA_2), tf.square(gradient));
  const step = tf.mul(direction(gradientSum, squareSum), stepSize);
  return { weights: tf.sub(tf.mul(state.weights, shrinkage), step), gradientSum, squareSum };
}

const NEGLIGIBLE_SUM = 1e-25;

/** The sums of a weight with no gradient, as behind a dead ReLU, would decay into subnormals, which are slow on some processors. */
export function zeroNegligibleSums({ gradientSum, squareSum }: AdamState<Float32Array>): void {
  for (let index = 0; index < gradientSum.length; index++) {
    if (Math.abs(gradientSum[index]) < NEGLIGIBLE_SUM) gradientSum[index] = 0;
    if (squareSum[index] < NEGLIGIBLE_SUM) squareSum[index] = 0;
  }
}

const WARM_UP_SHARE = 0.1;

/** A learning rate for each update: a linear rise to `peak`, half a cosine down, and 0 after the last. */
export function oneCycle(peak: number, updates: number): (update: number) => number {
  const warmUp = Math.ceil(WARM_UP_SHARE * updates);
  return (update) => {
    if (update >= updates) return 0;
    if (update < warmUp) return (peak * (update + 1)) / warmUp;
    return (peak * (1 + Math.cos((Math.PI * (update - warmUp)) / (updates - warmUp)))) / 2;
  };
}
