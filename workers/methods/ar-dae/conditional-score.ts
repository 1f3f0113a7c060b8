/**
 * The score of a generator z = g(noise, context), learnt from several draws for each context: the conditional form of Lim
 * and others, "AR-DAE: Towards Unbiased Neural Entropy Gradient Estimation". All of it is for use inside compiled programs.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { logSumExp } from '../../engine/functions.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';
import { type Cloud, eachDraw } from '../implicit/cloud.ts';
import { descend } from '../implicit/learner.ts';
import { type EstimatorShape, type Sample, scoreEstimator } from '../implicit/score-estimator.ts';

export interface ConditionalShape extends Required<EstimatorShape> {
  /** The usual size of the noise that the estimator removes, in units of each context's spread. */
  noiseScale: number;
}

export interface ConditionalScore {
  size: number;
  start(random: Random): Float32Array;
  /** How many standard normals `learn` takes for each draw. */
  noiseWidth: number;
  /** One step of Adam on the denoising loss, which never reaches the generator. */
  learn(learner: Tensor, cloud: Cloud, noise: Tensor, learningRate: Tensor | number): ReturnType<typeof descend>;
  /** [contexts, draws, dimension], and constant to every gradient. */
  score(weights: Tensor, cloud: Cloud): Tensor;
  /** [contexts]. It has the gradient of minus the entropy, and its value means nothing. */
  entropyLoss(weights: Tensor, cloud: Cloud): Tensor;
  /** [contexts, draws]: psi, the log density up to a constant for each context. It needs the `gradient` form. */
  potential(weights: Tensor, cloud: Cloud): Tensor;
  /**
   * [contexts, 1]: that constant, by importance sampling from the Gaussian with the cloud's centre and spread.
   * @param noise standard normals, [contexts, any number of draws, dimension] or the same numbers flat
   */
  logNormaliser(weights: Tensor, cloud: Cloud, noise: Tensor): Tensor;
}

export function conditionalScore({ noiseScale, ...shape }: ConditionalShape): ConditionalScore {
  const { dimension } = shape;
  const estimator = scoreEstimator(shape);

  const score = (weights: Tensor, cloud: Cloud): Tensor =>
    tf.reshape(estimator.score(weights, sampleOf(cloud)), cloud.points.shape);

  function potential(weights: Tensor, cloud: Cloud): Tensor {
    if (!estimator.logDensity) throw new Error('Only an estimator of the "gradient" form has a potential.');
    return tf.reshape(estimator.logDensity(weights, sampleOf(cloud)), cloud.points.shape.slice(0, 2));
  }

  function logNormaliser(weights: Tensor, cloud: Cloud, noise: Tensor): Tensor {
    const standard = tf.reshape(noise, [cloud.context.shape[0], -1, dimension]);
    const points = tf.add(cloud.centre, tf.mul(standard, cloud.spread));
    const logWeights = tf.add(potential(weights, { ...cloud, points }), tf.div(tf.sum(tf.square(standard), 2), 2));
    const logVolume = tf.add(tf.sum(tf.log(cloud.spread), 2), dimension * LOG_SQRT_TWO_PI);
    return tf.add(logSumExp(logWeights, 1), tf.sub(logVolume, Math.log(standard.shape[1] as number)));
  }

  return {
    size: estimator.size,
    start: estimator.start,
    noiseWidth: dimension + 1,
    learn: (learner, cloud, noise, learningRate) =>
      descend(learner, (weights) => estimator.loss(weights, sampleOf(cloud), noise, noiseScale), learningRate),
    score,
    entropyLoss: (weights, cloud) => tf.mean(tf.sum(tf.mul(score(weights, cloud), cloud.points), 2), 1),
    potential,
    logNormaliser,
  };
}

function sampleOf({ points, centre, spread, context }: Cloud): Sample {
  const draws = points.shape[1] as number;
  return {
    points: eachDraw(points, draws),
    centre: eachDraw(centre, draws),
    spread: eachDraw(spread, draws),
    context: eachDraw(context, draws),
  };
}
