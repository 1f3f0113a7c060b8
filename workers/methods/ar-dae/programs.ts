/** The compiled parts of a round of training. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { GeneratorOptions } from '../../../shared/contracts/methods/neural.ts';
import { tf } from '../../engine/tensorflow.ts';
import { descend, surrogate, weightsOf } from '../implicit/learner.ts';
import type { Perceptron } from '../implicit/perceptron.ts';
import type { Compile, Compiled } from '../implicit/rounds.ts';
import type { Sample, ScoreEstimator } from '../implicit/score-estimator.ts';

/** Two learners, and the running mean and variance of each coordinate of the draws. */
export type State = Record<'generator' | 'estimator' | 'centre' | 'variance', Float32Array>;

export interface Networks {
  generator: Perceptron;
  estimator: ScoreEstimator;
}

/** The weight of a new batch in the running moments. Those of one batch would jitter by more than a narrow mode's width. */
const NEWS = 0.05;

export interface Programs {
  generate: Compiled<'generator' | 'noise', 'points'>;
  /** All of a round's steps of the estimator. */
  denoise: Compiled<keyof State | 'noise' | 'blurNoise' | 'rate', 'estimator' | 'centre' | 'variance' | 'loss'>;
  improve: Compiled<keyof State | 'noise' | 'slopes' | 'rate', 'generator'>;
}

export function programsOf({ generator, estimator }: Networks, options: GeneratorOptions, compile: Compile): Programs {
  const { estimatorSteps, noiseScale } = options;
  const sampleOf = (points: Tensor, { centre, variance }: Record<'centre' | 'variance', Tensor>): Sample => ({
    points,
    centre,
    spread: tf.sqrt(variance),
  });
  return {
    generate: compile((inputs) => ({ points: generator.apply(weightsOf(inputs.generator), inputs.noise) })),
    denoise: compile((inputs) => {
      const points = generator.apply(weightsOf(inputs.generator), inputs.noise);
      const moments = runningMoments(points, inputs.centre, inputs.variance);
      const noises = tf.split(inputs.blurNoise, estimatorSteps);
      let last = { learner: inputs.estimator, loss: inputs.rate };
      for (const [step, batch] of tf.split(points, estimatorSteps).entries()) {
        const lossAt = (weights: Tensor): Tensor =>
          estimator.loss(weights, sampleOf(batch, moments), noises[step], noiseScale);
        last = descend(last.learner, lossAt, inputs.rate);
      }
      return { ...moments, estimator: last.learner, loss: last.loss };
    }),
    improve: compile((inputs) => {
      function lossAt(weights: Tensor): Tensor {
        const points = generator.apply(weights, inputs.noise);
        // Moving a draw along its own score lowers the entropy.
        const score = estimator.score(weightsOf(inputs.estimator), sampleOf(points, inputs));
        return surrogate(points, tf.sub(score, tf.reshape(inputs.slopes, score.shape)));
      }
      return { generator: descend(inputs.generator, lossAt, inputs.rate).learner };
    }),
  };
}

function runningMoments(points: Tensor, centre: Tensor, variance: Tensor): Record<'centre' | 'variance', Tensor> {
  const blend = (old: Tensor, rows: Tensor): Tensor => tf.add(tf.mul(old, 1 - NEWS), tf.mul(tf.mean(rows, 0), NEWS));
  return { centre: blend(centre, points), variance: blend(variance, tf.square(tf.sub(points, centre))) };
}
