/**
 * Muon (Jordan et al., "Muon: An Optimizer for Hidden Layers in Neural Networks"). A hidden layer's matrix moves along
 * its momentum made orthogonal, so that faint directions, such as the difference of two nearly equal inputs, are learnt
 * as fast as strong ones. Every other weight follows Adam.
 */

import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import type { Architecture } from '../networks/architecture.ts';
import { sum } from '../numeric/statistics.ts';
import { adamDirection, type Direction } from './adam.ts';

/** x ← a x + b x³ + c x⁵ for each singular value x. It is steep at 0, and settles between 0.68 and 1.21. */
const [LINEAR, CUBIC, QUINTIC] = [3.4445, -4.775, 2.0315];
const ITERATIONS = 5;
/** The root mean square of a typical Adam direction, so that both take one learning rate. */
const ADAM_SIZE = 0.2;

/** Brings the singular values of each matrix near 1 by Newton–Schulz iteration. `matrices` is [particles, rows, columns]. */
export function orthogonalise(matrices: Tensor): Tensor {
  const [, rows, columns] = matrices.shape as number[];
  const isTall = rows > columns;
  const side = Math.min(rows, columns);
  const identity = Float32Array.from({ length: side * side }, (_, index) => Number(index % (side + 1) === 0));
  const diagonal = (value: number): Tensor =>
    tf.tensor(
      identity.map((one) => one * value),
      [side, side],
    );
  const [linear, cubic] = [diagonal(LINEAR), diagonal(CUBIC)];
  let x = tf.mul(matrices, tf.rsqrt(tf.add(tf.sum(tf.square(matrices), [1, 2], true), 1e-20)));
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const gram = tf.matMul(x, x, isTall, !isTall);
    const factor = tf.add(tf.matMul(gram, tf.add(tf.mul(gram, QUINTIC), cubic)), linear);
    x = isTall ? tf.matMul(x, factor) : tf.matMul(factor, x);
  }
  return x;
}

export function muonDirection({ parameters, split }: Architecture): Direction {
  return (gradientSum, squareSum) => {
    const [gradientSums, squareSums] = [split(gradientSum), split(squareSum)];
    const pieces = parameters.map(({ shape, isHiddenMatrix }, index) =>
      isHiddenMatrix
        ? tf.mul(orthogonalise(gradientSums[index]), ADAM_SIZE * Math.sqrt(Math.max(...shape)))
        : adamDirection(gradientSums[index], squareSums[index]),
    );
    return tf.concat(
      pieces.map((piece) => tf.reshape(piece, [gradientSum.shape[0], -1])),
      1,
    );
  };
}

/** For one particle, in the units of `workOfUpdate`: a multiplication of the forward pass stands for three. */
export function workOfMuon({ parameters }: Architecture): number {
  const perIteration = parameters
    .filter(({ isHiddenMatrix }) => isHiddenMatrix)
    .map(({ shape }) => Math.min(...shape) ** 2 * (2 * Math.max(...shape) + Math.min(...shape)));
  return (ITERATIONS * sum(perIteration)) / 3;
}
