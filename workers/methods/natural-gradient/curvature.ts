/** Estimates of the Fisher information of one row, from first derivatives alone. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Curvature } from '../../../shared/contracts/methods/natural-gradient.ts';
import { detach, valueAndGradients } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Random } from '../../numeric/random.ts';
import { denseLayers, splitDense, throughLayers } from '../variational/dense.ts';
import type { Turn, Variate } from '../variational/loop.ts';
import type { SingleNetwork } from '../variational/network.ts';

/** What `withDrawnTargets` needs: a normal for each target of each row, or a uniform for each row's class. */
export function targetVariates({ problem, batches }: SingleNetwork): { targets: Variate } {
  const shape = [1, batches.size, batches.targets];
  function fill(into: Float32Array, random: Random): void {
    for (let index = 0; index < into.length; index++) into[index] = random.uniform();
  }
  return { targets: problem.outcome.task === 'regression' ? shape : { shape, fill } };
}

/** [1, rows]: the log-likelihoods of targets that are drawn from the network itself, and then held constant. */
export function withDrawnTargets(network: SingleNetwork, outputs: Tensor, noise: Tensor, { variates }: Turn): Tensor {
  const { location, scale, logProbabilities } = network.distribution(outputs, noise).parameters;
  const byRow = (x: Tensor): Tensor => tf.transpose(tf.reshape(x, [1, network.outputCount, -1]), [0, 2, 1]);
  const drawn = logProbabilities
    ? drawClasses(tf.exp(byRow(logProbabilities)), variates.targets)
    : tf.add(byRow(location), tf.mul(byRow(scale), variates.targets));
  return network.logLikelihoods(outputs, noise, detach(drawn));
}

/** From [1, rows, classes] and [1, rows, 1] to [1, rows, 1]. */
function drawClasses(probabilities: Tensor, uniforms: Tensor): Tensor {
  const passed = tf.sum(tf.cast(tf.less(tf.cumsum(probabilities, 2), uniforms), 'float32'), 2, true);
  // Rounding can leave the last sum below 1.
  return tf.minimum(passed, (probabilities.shape[2] as number) - 1);
}

/** A row's gradient for a dense layer's matrix is the outer product of its `slopes` and its `inputs`. */
export interface LayerGradient {
  /** [1, inputs, rows] */
  inputs: Tensor;
  /** [1, units, rows]: of each row's own log-likelihood, along the layer's weighted sums. */
  slopes: Tensor;
}

/** @param logLikelihoods from the outputs to [1, rows] */
export function layerGradients(
  network: SingleNetwork,
  { batch }: Turn,
  weightedSums: (x: Tensor, layer: number) => Tensor,
  logLikelihoods: (outputs: Tensor) => Tensor,
): LayerGradient[] {
  // A pass of its own, as what is made under a gradient is disposed of. Compiling merges the two.
  const inputs: Tensor[] = [];
  throughLayers(network, batch.inputs, (x, layer) => {
    inputs.push(x);
    return weightedSums(x, layer);
  });
  // The gradient along zeros that are added to the sums is the gradient along the sums.
  const zeros = denseLayers(network).map(({ units }) => tf.zeros([1, units, network.batches.size]));
  const probed = (probes: Tensor[]): Tensor =>
    throughLayers(network, batch.inputs, (x, layer) => tf.add(weightedSums(x, layer), probes[layer]));
  const { gradients } = valueAndGradients((...probes) => logLikelihoods(probed(probes)), zeros);
  return gradients.map((slopes, layer) => ({ inputs: inputs[layer], slopes }));
}

/** A draw of the weights, [1, weightCount], with the noise and the gradient of the batch's mean log-likelihood. */
export interface Point {
  weights: Tensor;
  noise: Tensor;
  gradient: Tensor;
}

/** Each gives [1, weightCount]. */
export const FISHER_DIAGONALS: Record<Curvature, (network: SingleNetwork, point: Point, turn: Turn) => Tensor> = {
  // For drawn targets the rows' gradients are independent with mean 0, so the square of their sum has no cross terms.
  sampled(network, { weights, noise }, turn): Tensor {
    const drawn = (at: Tensor): Tensor =>
      withDrawnTargets(network, network.forward(at, turn.batch.inputs), noise, turn);
    const [summed] = valueAndGradients(drawn, [weights]).gradients;
    return tf.mul(tf.square(summed), 1 / network.batches.size);
  },

  'per-example'(network, { weights, noise }, turn): Tensor {
    const layers = splitDense(network, weights);
    const pieces = layerGradients(
      network,
      turn,
      (x, layer) => tf.add(tf.matMul(layers[layer].matrix, x), layers[layer].bias),
      (outputs) => network.logLikelihoods(outputs, noise, turn.batch.observed),
    ).flatMap(({ inputs, slopes }) => {
      const squares = tf.square(slopes);
      return [tf.reshape(tf.matMul(squares, tf.square(inputs), false, true), [1, -1]), tf.sum(squares, 2)];
    });
    return tf.mul(tf.concat(pieces, 1), 1 / network.batches.size);
  },

  'gradient-magnitude': (_, { gradient }) => tf.square(gradient),
};
