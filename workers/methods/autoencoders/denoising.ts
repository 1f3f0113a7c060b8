/**
 * An implicit encoder whose entropy's gradient comes from a learnt score (Lim and others, "AR-DAE: Towards Unbiased
 * Neural Entropy Gradient Estimation").
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { DenoisingSettings } from '../../../shared/contracts/methods/implicit-autoencoders.ts';
import { tf } from '../../engine/tensorflow.ts';
import { conditionalScore } from '../ar-dae/conditional-score.ts';
import { type descend, startLearner, weightsOf } from '../implicit/learner.ts';
import { normals } from '../implicit/rounds.ts';
import type { Encoding, Latent, LatentShape } from './contract.ts';
import { standardLogDensity } from './gaussian.ts';
import { implicitEncoder } from './implicit.ts';

export function denoisingLatent(shape: LatentShape, settings: DenoisingSettings): Latent {
  const { codeDraws, estimator: form, estimatorHidden: hidden, estimatorSteps, noiseScale, warmup } = settings;
  const { draw, conditions, noiseWidth, ...encoder } = implicitEncoder(shape, codeDraws);
  const estimator = conditionalScore({ dimension: shape.codeSize, conditions, hidden, form, noiseScale });
  const widths = [codeDraws * noiseWidth, codeDraws * estimator.noiseWidth];

  function learn(state: Tensor, encoding: Encoding, pace: Tensor): ReturnType<typeof descend> {
    const rate = tf.mul(pace, settings.estimatorLearningRate);
    let last = { learner: state, loss: pace };
    for (const part of tf.split(encoding.noise, estimatorSteps, 1)) {
      const [noise, blur] = tf.split(part, widths, 1);
      last = estimator.learn(last.learner, draw({ ...encoding, noise }), blur, rate);
    }
    return last;
  }

  return {
    ...encoder,
    bound(encoding, logLikelihood, companion): Tensor {
      const cloud = draw(encoding);
      const logJoint = tf.add(logLikelihood(cloud.points), standardLogDensity(cloud.points));
      return tf.sub(tf.mean(logJoint, 1), estimator.entropyLoss(weightsOf(companion as Tensor), cloud));
    },
    companion: {
      warmup,
      learn,
      start: (random) => startLearner(estimator.start(random)),
      noise: (random, rows) => normals(random, rows * estimatorSteps * (widths[0] + widths[1])),
    },
  };
}
