/** Functions that TensorFlow.js lacks, or cannot differentiate twice or along every axis. */
import type { GradSaveFunc, Tensor } from '@tensorflow/tfjs-core';
import { detach } from './gradients.ts';
import { tf } from './tensorflow.ts';

/** Keeps the axis, with length 1. */
export function logSumExp(x: Tensor, axis: number): Tensor {
  const largest = detach(tf.max(x, axis, true));
  return tf.add(tf.log(tf.sum(tf.exp(tf.sub(x, largest)), axis, true)), largest);
}

export function logSoftmax(x: Tensor, axis: number): Tensor {
  return tf.sub(x, logSumExp(x, axis));
}

/** x σ(x). Its derivative is written out because that takes four passes over the activations, and not six. */
export const silu: (x: Tensor) => Tensor = tf.customGrad((input, save) => {
  const x = input as Tensor;
  (save as GradSaveFunc)([x]);
  return {
    value: tf.mul(x, tf.sigmoid(x)),
    gradFunc(upstream: Tensor, [saved]: Tensor[]): Tensor {
      const gate = tf.sigmoid(saved);
      return tf.mul(upstream, tf.add(gate, tf.mul(tf.mul(saved, gate), tf.sub(1, gate))));
    },
  };
});

/** Stirling's series is accurate to float32 from here on. */
const SHIFT = 4;

/** log Γ(x) for x > 0: Stirling's series at x + 4, brought back by Γ(x + 1) = x Γ(x). */
export function logGamma(x: Tensor): Tensor {
  const shifted = tf.add(x, SHIFT);
  const leading = tf.sub(tf.mul(tf.sub(shifted, 0.5), tf.log(shifted)), shifted);
  return tf.add(tf.add(leading, logGammaRemainder(x)), 0.5 * Math.log(2 * Math.PI));
}

/** log Γ(x + offset) - log Γ(x), in a form that does not cancel when x is far larger than the offset. */
export function logGammaRatio(x: Tensor, offset: Tensor): Tensor {
  const shifted = tf.add(x, SHIFT);
  const leading = tf.add(
    tf.mul(tf.sub(shifted, 0.5), tf.log1p(tf.div(offset, shifted))),
    tf.mul(offset, tf.sub(tf.log(tf.add(shifted, offset)), 1)),
  );
  return tf.add(leading, tf.sub(logGammaRemainder(tf.add(x, offset)), logGammaRemainder(x)));
}

/** The small terms of the series at x + 4, less log(x (x + 1) (x + 2) (x + 3)). */
function logGammaRemainder(x: Tensor): Tensor {
  const inverse = tf.reciprocal(tf.add(x, SHIFT));
  const series = tf.mul(inverse, tf.sub(1 / 12, tf.mul(tf.square(inverse), 1 / 360)));
  // (x + 1) (x + 2) is x (x + 3) + 2. Taking the two logarithms apart keeps the product from overflowing.
  const outer = tf.mul(x, tf.add(x, 3));
  return tf.sub(series, tf.add(tf.log(outer), tf.log(tf.add(outer, 2))));
}
