/**
 * The amortised residual denoising autoencoder, which learns the score of a distribution from its draws (Lim and others,
 * "AR-DAE: Towards Unbiased Neural Entropy Gradient Estimation"). All of it is for use inside compiled programs.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { detach, valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { perceptron } from './perceptron.ts';

export interface EstimatorShape {
  dimension: number;
  /** How many numbers the distribution is conditioned on. Default 0. */
  conditions?: number;
  hidden: readonly number[];
  /** A `residual` network gives the score. A `gradient` one gives the log density, whose gradient is the score. */
  form: 'residual' | 'gradient';
}

export interface Sample {
  /** [rows, dimension] */
  points: Tensor;
  /** The network sees (points - centre) / spread. Each is [dimension], or [rows, dimension] if it varies with the context. */
  centre: Tensor;
  spread: Tensor;
  /** [rows, conditions] */
  context?: Tensor;
}

export interface ScoreEstimator {
  size: number;
  start(random: Random): Float32Array;
  /**
   * The denoising loss, less its constant and over the square of `noiseScale`.
   * @param noise standard normals, (dimension + 1) for each row
   * @param noiseScale the standard deviation of the blur's width, in units of the spread
   */
  loss(weights: Tensor, sample: Sample, noise: Tensor, noiseScale: number): Tensor;
  /** [rows, dimension], and constant to every gradient. */
  score(weights: Tensor, sample: Sample): Tensor;
  /** [rows, 1], up to a constant for each context. Only the `gradient` form has it. */
  logDensity?(weights: Tensor, sample: Sample): Tensor;
}

/** The network learns only how the standardised draws differ from a standard Gaussian, and starts at no difference. */
export function scoreEstimator({ dimension, conditions = 0, hidden, form }: EstimatorShape): ScoreEstimator {
  const isResidual = form === 'residual';
  const inputs = dimension + 1 + conditions;
  const network = perceptron({ inputs, hidden, outputs: isResidual ? dimension : 1, hasShortcut: isResidual });
  const correction = (weights: Tensor, x: Tensor, blur: Tensor, context?: Tensor): Tensor =>
    network.apply(weights, tf.concat(context ? [x, blur, context] : [x, blur], 1));

  /** The score of the standardised draws under a Gaussian blur, whose signed width is `blur`, [rows, 1]. */
  function field(weights: Tensor, x: Tensor, blur: Tensor, context?: Tensor): Tensor {
    const learnt = (at: Tensor): Tensor => correction(weights, at, blur, context);
    const difference = isResidual ? learnt(x) : valueAndGradients(learnt, [x]).gradients[0];
    return tf.sub(difference, tf.div(x, tf.add(tf.square(blur), 1)));
  }

  function loss(weights: Tensor, sample: Sample, noise: Tensor, noiseScale: number): Tensor {
    // Each row is used with its direction and the opposite, which cancels the leading noise in the gradient.
    const twice = (rows: Tensor): Tensor => tf.concat([rows, rows]);
    const [direction, width] = tf.split(tf.reshape(noise, [-1, dimension + 1]), [dimension, 1], 1);
    const [directions, widths] = [tf.concat([direction, tf.neg(direction)]), twice(width)];
    const blur = tf.mul(widths, noiseScale);
    const blurred = tf.add(twice(detach(standardise(sample))), tf.mul(blur, directions));
    const context = sample.context && twice(detach(sample.context));
    const residual = tf.mul(widths, field(weights, blurred, blur, context));
    return tf.mean(tf.mul(residual, tf.add(residual, tf.mul(directions, 2 / noiseScale))));
  }

  function score(weights: Tensor, sample: Sample): Tensor {
    const standard = field(weights, detach(standardise(sample)), noBlur(sample), sample.context);
    return detach(tf.div(standard, sample.spread));
  }

  function logDensity(weights: Tensor, sample: Sample): Tensor {
    const x = standardise(sample);
    return tf.sub(correction(weights, x, noBlur(sample), sample.context), tf.div(tf.sum(tf.square(x), 1, true), 2));
  }

  const start = (random: Random): Float32Array => network.start(random, { outputScale: 0 });
  return { size: network.size, start, loss, score, logDensity: isResidual ? undefined : logDensity };
}

function standardise({ points, centre, spread }: Sample): Tensor {
  return tf.div(tf.sub(points, centre), spread);
}

function noBlur({ points }: Sample): Tensor {
  return tf.zeros([points.shape[0], 1]);
}
