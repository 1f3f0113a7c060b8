/**
 * An implicit encoder whose divergence from the prior is estimated by a learnt density ratio (Lam, "Density Ratio
 * Estimation in Variational Bayesian Machine Learning").
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { AdversarialSettings } from '../../../shared/contracts/methods/implicit-autoencoders.ts';
import { tf } from '../../engine/tensorflow.ts';
import { ratioEstimator } from '../contrastive/ratio.ts';
import { besideContext, type Cloud } from '../implicit/cloud.ts';
import { type descend, startLearner, weightsOf } from '../implicit/learner.ts';
import { normals } from '../implicit/rounds.ts';
import type { Encoding, Latent, LatentShape } from './contract.ts';
import { standardLogDensity } from './gaussian.ts';
import { implicitEncoder } from './implicit.ts';

export function adversarialLatent(shape: LatentShape, settings: AdversarialSettings): Latent {
  const { contrast, loss, codeDraws, estimatorHidden, estimatorSteps, estimatorLearningRate, warmup } = settings;
  const { draw, conditions, noiseWidth, ...encoder } = implicitEncoder(shape, codeDraws);
  const { codeSize } = shape;
  const estimator = ratioEstimator(codeSize + conditions, { hidden: estimatorHidden, loss, steps: estimatorSteps });

  /** What is told from a standard Gaussian: the codes, or only their shape (Mescheder, Nowozin and Geiger). */
  const contrasted = ({ points, centre, spread }: Cloud): Tensor =>
    contrast === 'prior' ? points : tf.div(tf.sub(points, centre), spread);

  function learn(state: Tensor, encoding: Encoding, pace: Tensor): ReturnType<typeof descend> {
    const draws = estimatorSteps * codeDraws;
    const [noise, gaussian] = tf.split(encoding.noise, [draws * noiseWidth, draws * codeSize], 1);
    const clouds = tf.split(noise, estimatorSteps, 1).map((part) => draw({ ...encoding, noise: part }));
    const fromQ = clouds.map((cloud) => besideContext(contrasted(cloud), cloud.context));
    const fromP = tf
      .split(tf.reshape(gaussian, [-1, draws, codeSize]), estimatorSteps, 1)
      .map((part) => besideContext(part, clouds[0].context));
    return estimator.learn(state, tf.concat(fromQ), tf.concat(fromP), tf.mul(pace, estimatorLearningRate));
  }

  return {
    ...encoder,
    bound(encoding, logLikelihood, companion): Tensor {
      const cloud = draw(encoding);
      const seen = contrasted(cloud);
      const logRatios = estimator.network.apply(weightsOf(companion as Tensor), besideContext(seen, cloud.context));
      const logPosterior = tf.add(tf.reshape(logRatios, [-1, codeDraws]), standardLogDensity(seen));
      return tf.mean(tf.sub(tf.add(logLikelihood(cloud.points), standardLogDensity(cloud.points)), logPosterior), 1);
    },
    companion: {
      warmup,
      learn,
      start: (random) => startLearner(estimator.network.start(random, { outputScale: 0 })),
      noise: (random, rows) => normals(random, rows * estimatorSteps * codeDraws * (noiseWidth + codeSize)),
    },
  };
}
