/**
 * A learner is a network's weights with Adam's memory, in one array: the weights, the decaying sums of the gradients and
 * of their squares, and the total weight in each of those sums.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { adamDirection } from '../../particles/adam.ts';

/** Short, since each of two networks that train against each other sees its objective move. */
const MOMENTUM = 0.5;
const SQUARE_DECAY = 0.99;
/** Keeps the sum of squares of a weight with no gradient out of the subnormal numbers, which are slow. */
const LEAST_SQUARE = 1e-24;

export function startLearner(weights: Float32Array): Float32Array {
  const learner = new Float32Array(3 * weights.length + 2);
  learner.set(weights);
  return learner;
}

export function weightsOf(learner: Tensor): Tensor {
  return partsOf(learner)[0];
}

/**
 * One step of Adam. Steps can be chained in one program.
 * @param lossAt gives one number
 * @param learningRate [1]
 */
export function descend(
  learner: Tensor,
  lossAt: (weights: Tensor) => Tensor,
  learningRate: Tensor | number,
  momentum = MOMENTUM,
): { learner: Tensor; loss: Tensor } {
  const [weights, ...memory] = partsOf(learner);
  const { value, gradients } = valueAndGradients(lossAt, [weights]);
  const gradientSum = tf.add(tf.mul(memory[0], momentum), gradients[0]);
  const squareSum = tf.add(tf.mul(memory[1], SQUARE_DECAY), tf.add(tf.square(gradients[0]), LEAST_SQUARE));
  const gradientTotal = tf.add(tf.mul(memory[2], momentum), 1);
  const squareTotal = tf.add(tf.mul(memory[3], SQUARE_DECAY), 1);
  const stepSize = tf.mul(learningRate, tf.div(tf.sqrt(squareTotal), gradientTotal));
  const moved = tf.sub(weights, tf.mul(adamDirection(gradientSum, squareSum), stepSize));
  return { learner: tf.concat([moved, gradientSum, squareSum, gradientTotal, squareTotal]), loss: value };
}

/** A loss with the gradient of the mean over rows of an outside function, whose slopes at `points` are given. */
export function surrogate(points: Tensor, slopes: Tensor): Tensor {
  return tf.div(tf.sum(tf.mul(points, tf.reshape(slopes, points.shape))), points.shape[0]);
}

/** A factor on the learning rate, which falls in a line from 1 to a hundredth. */
export function falling(round: number, rounds: number): number {
  return 1 - (0.99 * round) / Math.max(1, rounds - 1);
}

function partsOf(learner: Tensor): Tensor[] {
  const size = (learner.size - 2) / 3;
  return tf.split(learner, [size, size, size, 1, 1]);
}
