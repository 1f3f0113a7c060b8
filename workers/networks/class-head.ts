import type { Tensor } from '@tensorflow/tfjs-core';
import { logSoftmax } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { ClassMixture } from '../predictive/mixture.ts';
import type { Distribution, Head } from './head.ts';

/** A softmax over the classes. An observation is the number of its class. */
export function classHead(classes: number): Head {
  return {
    outputs: classes,
    targets: 1,
    distribution(logits, [temperature] = [1]): Distribution {
      const logProbabilities = logSoftmax(tf.div(logits, temperature), 1);
      return {
        parameters: { logProbabilities },
        logDensity(labels): Tensor {
          const everyClass = tf.tensor([...new Array(classes).keys()], [classes, 1]);
          const isObserved = tf.cast(tf.equal(tf.transpose(labels, [0, 2, 1]), everyClass), 'float32');
          return tf.sum(tf.mul(logProbabilities, isObserved), 1, true);
        },
      };
    },
    mixture: ({ logProbabilities }, rows, draws): ClassMixture => ({
      task: 'classification',
      rows,
      classes,
      shares: new Float64Array(draws).fill(1 / draws),
      probabilities: normalisedExponentials(logProbabilities, classes),
    }),
  };
}

/** Keeps a class that a network rules out from getting a probability of exactly 0. */
export const LOWEST_LOG_PROBABILITY = -50;

/** Probabilities in runs of `length`, each of which sums to 1 in float64 and not just in float32. */
export function normalisedExponentials(logProbabilities: Float32Array, length: number): Float64Array {
  const probabilities = new Float64Array(logProbabilities.length);
  for (let start = 0; start < probabilities.length; start += length) {
    let total = 0;
    for (let index = start; index < start + length; index++) {
      probabilities[index] = Math.exp(Math.max(logProbabilities[index], LOWEST_LOG_PROBABILITY));
      total += probabilities[index];
    }
    for (let index = start; index < start + length; index++) probabilities[index] /= total;
  }
  return probabilities;
}
