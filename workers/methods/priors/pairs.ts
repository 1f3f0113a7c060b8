/** Tables with an entry for each pair of draws. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';

/** From two of [draws, dimension] to [draws, draws]. */
export function squaredGaps(first: Tensor, second: Tensor): Tensor {
  // Along one axis the plain difference is as cheap as the product, and does not cancel.
  if (first.shape[1] === 1) return tf.square(tf.sub(first, tf.transpose(second)));
  const lengths = tf.add(tf.sum(tf.square(first), 1, true), tf.sum(tf.square(second), 1));
  return tf.sub(lengths, tf.mul(tf.matMul(first, second, false, true), 2));
}

export function diagonalOf(table: Tensor): Tensor {
  return tf.sum(tf.mul(table, identity(table.shape[0], 1)), 1);
}

/** The least entry of each row, leaving out the diagonal. */
export function leastOfOthers(table: Tensor): Tensor {
  return tf.min(tf.add(table, identity(table.shape[0], 1e30)), 1);
}

function identity(size: number, factor: number): Tensor {
  const values = new Float32Array(size * size).map((_, place) => (place % (size + 1) === 0 ? factor : 0));
  return tf.tensor(values, [size, size]);
}
