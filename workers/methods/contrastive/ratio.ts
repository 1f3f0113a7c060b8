/** A network T that learns log q - log p from draws of q and of p (Lam, "Density Ratio Estimation in Variational Bayesian Machine Learning"). */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { descend, weightsOf } from '../implicit/learner.ts';
import { type Perceptron, perceptron } from '../implicit/perceptron.ts';

export type RatioLoss = 'gan' | 'reverse-kl';

/** Under this `gan` loss the estimator tells nineteen draws in twenty apart, and its slopes mean little. */
export const LEAST_GOOD_LOSS = 0.3;

/** Above this, exp goes on as a straight line, so that float32 cannot overflow. */
const LARGEST_EXPONENT = 10;

/** Of T at draws of q and of p. Each is least where T is the log ratio. */
export const RATIO_LOSSES: Record<RatioLoss, (atQ: Tensor, atP: Tensor) => Tensor> = {
  gan: (atQ, atP) => tf.add(tf.mean(tf.softplus(tf.neg(atQ))), tf.mean(tf.softplus(atP))),
  'reverse-kl': (atQ, atP) => tf.sub(tf.mean(cappedExp(atP)), tf.mean(atQ)),
};

export interface RatioEstimator {
  network: Perceptron;
  /**
   * A step of Adam for each pair of batches.
   * @param fromQ equal batches, [steps, rows, inputs] or the same numbers flat; and so is `fromP`
   * @returns with the `gan` loss of the last batches before it learnt from them, which has a scale whichever loss it trains on
   */
  learn(learner: Tensor, fromQ: Tensor, fromP: Tensor, learningRate: Tensor): { learner: Tensor; loss: Tensor };
}

export function ratioNetwork(inputs: number, hidden: readonly number[]): Perceptron {
  return perceptron({ inputs, hidden, outputs: 1, activation: tf.relu });
}

export function ratioEstimator(
  inputs: number,
  { hidden, loss, steps }: { hidden: readonly number[]; loss: RatioLoss; steps: number },
): RatioEstimator {
  const network = ratioNetwork(inputs, hidden);
  const batchesOf = (draws: Tensor): Tensor[] => tf.unstack(tf.reshape(draws, [steps, -1, inputs]));
  return {
    network,
    learn(start, fromQ, fromP, learningRate): ReturnType<typeof descend> {
      const [batchesOfQ, batchesOfP] = [batchesOf(fromQ), batchesOf(fromP)];
      const lossOn = (step: number, name: RatioLoss) => (weights: Tensor) => {
        const [atQ, atP] = tf.split(network.apply(weights, tf.concat([batchesOfQ[step], batchesOfP[step]])), 2);
        return RATIO_LOSSES[name](atQ, atP);
      };
      let learner = start;
      for (let step = 0; step < steps - 1; step++) learner = descend(learner, lossOn(step, loss), learningRate).learner;
      const last = descend(learner, lossOn(steps - 1, loss), learningRate);
      return loss === 'gan' ? last : { ...last, loss: lossOn(steps - 1, 'gan')(weightsOf(learner)) };
    },
  };
}

function cappedExp(exponent: Tensor): Tensor {
  const capped = tf.minimum(exponent, LARGEST_EXPONENT);
  return tf.mul(tf.exp(capped), tf.add(tf.sub(exponent, capped), 1));
}
