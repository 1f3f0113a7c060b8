/** How well a sample tells draws of a prior apart. Each function takes parameters with a leading axis of draws. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Tensors } from '../../engine/device.ts';
import { logSumExp } from '../../engine/functions.ts';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { drawGamma } from '../../numeric/sampling.ts';
import { logGamma } from '../../numeric/special.ts';
import type { Variate } from '../variational/loop.ts';
import { variate } from '../variational/variates.ts';
import { diagonalOf, squaredGaps } from './pairs.ts';

export interface Experiment {
  /** What `information` needs to simulate a sample from each of `draws` draws. */
  variates(draws: number): Record<string, Variate>;
  /** Of one draw, in multiplications. */
  work(draws: number): number;
  /** One number, whose mean is a lower bound on the mutual information, and at most the log of the number of draws. */
  information(parameters: Tensor, variates: Tensors): Tensor;
  /** [draws, draws]: the KL divergence of the column's distribution of samples from the row's. */
  divergences(parameters: Tensor): Tensor;
}

/** An entry of a table that is summed in logarithms, as multiplications. */
const WORK_PER_ENTRY = 200;

/** From the log-likelihoods of each draw's sample (rows) under each draw (columns) to [draws]. */
function contrasts(logLikelihoods: Tensor): Tensor {
  const logMeans = tf.sub(logSumExp(logLikelihoods, 1), Math.log(logLikelihoods.shape[0]));
  return tf.sub(diagonalOf(logLikelihoods), tf.reshape(logMeans, [-1]));
}

/** Sums exactly over a sufficient statistic. @param logProbabilities [draws, values of the statistic] */
function informationOfCounts(logProbabilities: Tensor): Tensor {
  const logMarginal = tf.sub(logSumExp(logProbabilities, 0), Math.log(logProbabilities.shape[0]));
  return tf.mean(tf.sum(tf.mul(tf.exp(logProbabilities), tf.sub(logProbabilities, logMarginal)), 1));
}

function overCounts(largest: number, value: (count: number) => number): Tensor {
  return tf.tensor(Array.from({ length: largest + 1 }, (_, count) => value(count)));
}

/** Its parameters are logits, [draws, 1]. */
export function bernoulliTrials(trials: number): Experiment {
  const logChoose = (count: number): number =>
    logGamma(trials + 1) - logGamma(count + 1) - logGamma(trials - count + 1);
  return {
    variates: () => ({}),
    work: (draws) => WORK_PER_ENTRY * (trials + draws),
    information(logits): Tensor {
      const ofSuccesses = tf.mul(tf.softplus(tf.neg(logits)), overCounts(trials, Number));
      const ofFailures = tf.mul(
        tf.softplus(logits),
        overCounts(trials, (count) => trials - count),
      );
      return informationOfCounts(tf.sub(overCounts(trials, logChoose), tf.add(ofSuccesses, ofFailures)));
    },
    divergences: (logits) => tf.mul(bregman(logits, tf.sigmoid(logits), tf.softplus(logits)), trials),
  };
}

/** Its parameters are the logarithms of rates, [draws, 1]. */
export function poissonCounts(observations: number, largestRate: number): Experiment {
  const largestMean = observations * largestRate;
  const largest = Math.ceil(largestMean + 8 * Math.sqrt(largestMean) + 10);
  return {
    variates: () => ({}),
    work: (draws) => WORK_PER_ENTRY * (largest + draws),
    information(logRates): Tensor {
      const logMeans = tf.add(logRates, Math.log(observations));
      const logFactorials = overCounts(largest, (count) => logGamma(count + 1));
      const logPowers = tf.mul(logMeans, overCounts(largest, Number));
      return informationOfCounts(tf.sub(tf.sub(logPowers, logFactorials), tf.exp(logMeans)));
    },
    divergences: (logRates) => tf.mul(bregman(logRates, tf.exp(logRates), tf.exp(logRates)), observations),
  };
}

/** The KL divergences within an exponential family. Each argument is [draws, 1]. */
function bregman(natural: Tensor, mean: Tensor, logPartition: Tensor): Tensor {
  const toEach = (values: Tensor): Tensor => tf.sub(tf.transpose(values), values);
  return tf.sub(toEach(logPartition), tf.mul(mean, toEach(natural)));
}

/** Its parameters are [draws, size]: means, in units of the noise, that are each observed once. */
export function gaussianMeans(size: number): Experiment {
  return {
    variates: (draws) => ({ noise: [draws, size] }),
    work: (draws) => draws * (WORK_PER_ENTRY + size),
    information: (means, { noise }) => tf.mean(contrasts(tf.mul(squaredGaps(tf.add(means, noise), means), -0.5))),
    divergences: (means) => tf.mul(squaredGaps(means, means), 0.5),
  };
}

/** Scales this many nats apart are never confused, and their squared ratio stays within float32. */
const LARGEST_LOG_RATIO = 15;

/** Its parameters are the logarithms of standard deviations, [draws, 1]. The sum of squares is sufficient. */
export function gaussianScale(observations: number): Experiment {
  function logLikelihoods(logScales: Tensor, chiSquares: Tensor | number): Tensor {
    const logRatios = tf.clipByValue(tf.sub(logScales, tf.transpose(logScales)), -LARGEST_LOG_RATIO, LARGEST_LOG_RATIO);
    return tf.sub(tf.mul(logRatios, observations), tf.mul(tf.expm1(tf.mul(logRatios, 2)), tf.mul(chiSquares, 0.5)));
  }
  return {
    variates: (draws) => ({
      chiSquares: variate([draws, 1], (into, random) =>
        into.set(into.map(() => 2 * drawGamma(random, observations / 2))),
      ),
    }),
    work: (draws) => WORK_PER_ENTRY * draws,
    information: (logScales, { chiSquares }) => tf.mean(contrasts(logLikelihoods(logScales, chiSquares))),
    divergences: (logScales) => tf.neg(logLikelihoods(logScales, observations)),
  };
}

/** Its parameters are log probabilities, [draws, classes, rows]. */
export function classLabels(classes: number, rows: number): Experiment {
  const ofPairs = (weights: Tensor, logs: Tensor): Tensor =>
    tf.matMul(tf.reshape(weights, [-1, classes * rows]), tf.reshape(logs, [-1, classes * rows]), false, true);
  return {
    variates: (draws) => ({
      gumbels: variate([draws, classes, rows], (into, random) =>
        into.set(into.map(() => -Math.log(-Math.log(random.uniform())))),
      ),
    }),
    work: (draws) => draws * (WORK_PER_ENTRY + classes * rows),
    information(logProbabilities, { gumbels }): Tensor {
      const raced = detach(tf.add(logProbabilities, gumbels));
      const logLikelihoods = ofPairs(tf.cast(tf.equal(raced, tf.max(raced, 1, true)), 'float32'), logProbabilities);
      const rewards = contrasts(logLikelihoods);
      // Labels cannot be differentiated, so a term of value 0 carries the gradient of their distribution.
      const own = diagonalOf(logLikelihoods);
      const score = tf.mul(detach(tf.sub(rewards, tf.mean(rewards))), tf.sub(own, detach(own)));
      return tf.mean(tf.add(rewards, score));
    },
    divergences(logProbabilities): Tensor {
      const expected = ofPairs(tf.exp(logProbabilities), logProbabilities);
      return tf.sub(tf.expandDims(diagonalOf(expected), 1), expected);
    },
  };
}
