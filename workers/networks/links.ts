import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import type { TargetScaling } from './target-scaling.ts';

/** From a network's free outputs to the parameters of a distribution. Tensors are [particles, targets, parts, rows]. */
export interface Links {
  location(output: Tensor): Tensor;
  /** How fast `location` moves with its output. */
  slope(output: Tensor): Tensor;
  scale(output: Tensor, locationOutput: Tensor): Tensor;
  rate(output: Tensor): Tensor;
  /** The variance of a rate, as a share of its square. */
  dispersion(output: Tensor): Tensor;
}

/** Far from the data, this keeps a rate and its square within float32. */
const LARGEST_LOG_RATIO = 15;
/** A negative binomial with less is a Poisson in all but name, and its density would cancel in float32. */
const LEAST_DISPERSION = 1e-4;

/** @param spread for each target, a factor on the noise */
export function linksFor(scalings: TargetScaling[], spread: readonly number[]): Links {
  const perTarget = (value: (scaling: TargetScaling, target: number) => number): Tensor =>
    tf.tensor(scalings.map(value), [scalings.length, 1, 1]);
  const widened = (output: Tensor): Tensor =>
    tf.mul(
      tf.softplus(output),
      perTarget((_, target) => spread[target]),
    );
  const isWarped = scalings.some(({ warp }) => warp);
  const [lowest, highest] = [0, 1].map((end) => perTarget(({ warp }) => warp?.[end] ?? 0));
  const inRange = (output: Tensor): Tensor => tf.minimum(tf.maximum(output, lowest), highest);
  const slope = (output: Tensor): Tensor => (isWarped ? cosh(inRange(output)) : tf.scalar(1));
  return {
    // sinh within the range of the training values, and its tangent beyond, so that extrapolation does not explode.
    location: (output) =>
      isWarped ? tf.add(sinh(inRange(output)), tf.mul(slope(output), tf.sub(output, inRange(output)))) : output,
    slope,
    scale: (output, locationOutput) =>
      tf.add(
        tf.mul(widened(output), slope(locationOutput)),
        perTarget(({ noiseFloor }) => noiseFloor),
      ),
    rate: (output) =>
      tf.mul(
        tf.exp(tf.clipByValue(output, -LARGEST_LOG_RATIO, LARGEST_LOG_RATIO)),
        perTarget(({ scale }) => scale),
      ),
    dispersion: (output) => tf.add(tf.square(widened(output)), LEAST_DISPERSION),
  };
}

const sinh = (x: Tensor): Tensor => tf.mul(tf.sub(tf.exp(x), tf.exp(tf.neg(x))), 0.5);
const cosh = (x: Tensor): Tensor => tf.mul(tf.add(tf.exp(x), tf.exp(tf.neg(x))), 0.5);
