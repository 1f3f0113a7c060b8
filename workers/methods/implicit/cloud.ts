/** Several draws of a generator for each of some contexts, inside a compiled program. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';

/** Only `points` passes a gradient on. */
export interface Cloud {
  /** [contexts, draws, dimension] */
  points: Tensor;
  /** [contexts, 1, conditions] */
  context: Tensor;
  /** The mean and standard deviation of each context's draws, [contexts, 1, dimension]. */
  centre: Tensor;
  spread: Tensor;
}

/** Keeps a generator that has collapsed from dividing by 0. */
const LEAST_VARIANCE = 1e-10;

/**
 * Standardising draws by their own moments leaves an estimator only their shape to learn, however narrow they are. For
 * Gaussian draws it adds no bias to the entropy's gradient, since the result is independent of those moments.
 * @param context [contexts, conditions]
 */
export function cloudOf(points: Tensor, context: Tensor): Cloud {
  const fixed = detach(points);
  const centre = tf.mean(fixed, 1, true);
  const spread = tf.sqrt(tf.add(tf.mean(tf.square(tf.sub(fixed, centre)), 1, true), LEAST_VARIANCE));
  return { points, context: tf.expandDims(detach(context), 1), centre, spread };
}

/** From [contexts, 1 or draws, width] to [contexts * draws, width]. */
export function eachDraw(values: Tensor, draws: number): Tensor {
  const [contexts, , width] = values.shape as number[];
  return tf.reshape(tf.broadcastTo(values, [contexts, draws, width]), [-1, width]);
}

/** Each draw and then its context, [contexts * draws, dimension + conditions]. */
export function besideContext(points: Tensor, context: Tensor): Tensor {
  const draws = points.shape[1] as number;
  return tf.concat([eachDraw(points, draws), eachDraw(context, draws)], 1);
}
