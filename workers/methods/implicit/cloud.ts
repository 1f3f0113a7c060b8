/** Several draws of a generator for each of some contexts, inside a compiled program. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';

/** Only `points` passes a gradient on. */
export interface Cloud {
  /** [draws, contexts, dimension] */
  points: Tensor;
  /** [contexts, conditions] */
  context: Tensor;
  /** The mean and standard deviation of each context's draws, [contexts, dimension]. */
  centre: Tensor;
  spread: Tensor;
}

/** Keeps a generator that has collapsed from dividing by 0. */
const LEAST_VARIANCE = 1e-10;

/**
 * Standardising draws by their own moments leaves an estimator only their shape to learn, however narrow they are. For
 * Gaussian draws it adds no bias to the entropy's gradient, since the result is independent of those moments.
 */
export function cloudOf(points: Tensor, context: Tensor): Cloud {
  const fixed = detach(points);
  const centre = tf.mean(fixed, 0);
  const spread = tf.sqrt(tf.add(tf.mean(tf.square(tf.sub(fixed, centre)), 0), LEAST_VARIANCE));
  return { points, context: detach(context), centre, spread };
}

/** From [draws, contexts, width] to [draws * contexts, width]. */
export function flattened(points: Tensor): Tensor {
  return tf.reshape(points, [-1, points.shape[2] as number]);
}

/** From [contexts, width] to [draws * contexts, width], in the order of `flattened`. */
export function eachDraw(rows: Tensor, draws: number): Tensor {
  return tf.tile(rows, [draws, 1]);
}
