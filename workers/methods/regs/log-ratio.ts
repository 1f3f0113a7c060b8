/** The network that learns the logarithm of the target's density over the particles'. */
import type { Tensor } from '@tensorflow/tfjs-core';
import { detach, valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import { descend, weightsOf } from '../implicit/learner.ts';
import { type Perceptron, perceptron } from '../implicit/perceptron.ts';
import type { Compile, Compiled } from '../implicit/rounds.ts';

export interface LogRatio {
  network: Perceptron;
  /** One step of Adam, on some particles and some reference points with their normalised importance weights. */
  train: Compiled<'learner' | 'particles' | 'references' | 'importance' | 'rate', 'learner' | 'loss'>;
  /** The gradient of the log ratio at each particle. */
  velocity: Compiled<'learner' | 'particles', 'velocities'>;
}

const LARGEST_EXPONENT = 20;
const MOMENTUM = 0.9;

/** @param zoom a factor on the inputs, which brings narrow modes to a width that the network learns quickly */
export function logRatio(dimension: number, hidden: readonly number[], zoom: number, compile: Compile): LogRatio {
  const network = perceptron({ inputs: dimension, hidden, outputs: 1, activation: leaky });
  const ratioAt = (weights: Tensor, points: Tensor): Tensor => network.apply(weights, tf.mul(points, zoom));
  return {
    network,
    train: compile(({ learner, particles, references, importance, rate }) => {
      function lossAt(weights: Tensor): Tensor {
        const all = tf.reshape(ratioAt(weights, tf.concat([particles, references])), [-1]);
        const [own, others] = tf.split(all, [particles.size / dimension, importance.size]);
        return tf.sub(tf.mean(cappedExp(own)), tf.sum(tf.mul(importance, others)));
      }
      return descend(learner, lossAt, rate, MOMENTUM);
    }),
    velocity: compile(({ learner, particles }) => ({
      velocities: valueAndGradients((points) => ratioAt(weightsOf(learner), points), [particles]).gradients[0],
    })),
  };
}

function leaky(x: Tensor): Tensor {
  return tf.leakyRelu(x, 0.2);
}

/** Goes on in a straight line beyond the cap, so that its gradient still pulls a runaway back. */
function cappedExp(x: Tensor): Tensor {
  const capped = detach(tf.minimum(x, LARGEST_EXPONENT));
  return tf.mul(tf.exp(capped), tf.add(tf.sub(x, capped), 1));
}
