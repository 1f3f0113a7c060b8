/** The exact mean and variance of a network with one hidden layer of erf units and independent Gaussian weights. */
import type { GradSaveFunc, Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../../engine/tensorflow.ts';
import { gaussLegendre } from '../../numeric/quadrature.ts';

export type Gaussians<Values = Tensor> = { mean: Values; variance: Values };

/** The parts of the weights: the matrix [units, width], the units' biases, the output's weights, and its bias. */
export function partSizes(width: number, units: number): number[] {
  return [units * width, units, units, 1];
}

/**
 * @param weights each [networks, weights]
 * @param inputs [1, rows, width]
 * @returns each [networks, rows]
 */
export function outputMoments(weights: Gaussians, inputs: Tensor, units: number): Gaussians {
  const [networks] = weights.mean.shape;
  const [, rows, width] = inputs.shape as number[];
  const x = tf.transpose(tf.reshape(inputs, [rows, width]));

  function layersOf(values: Tensor, columns: Tensor): { sums: Tensor; output: Tensor; bias: Tensor } {
    const [matrix, biases, output, bias] = tf.split(values, partSizes(width, units), 1);
    const products = tf.reshape(tf.matMul(tf.reshape(matrix, [-1, width]), columns), [networks, units, rows]);
    return { sums: tf.add(products, tf.expandDims(biases, 2)), output: tf.expandDims(output, 1), bias };
  }

  const means = layersOf(weights.mean, x);
  const variances = layersOf(weights.variance, tf.square(x));
  const hidden = erfMoments({ mean: means.sums, variance: variances.sums });
  const weighted = (output: Tensor, values: Tensor): Tensor => tf.reshape(tf.matMul(output, values), [networks, rows]);
  const ofUnits = weighted(tf.add(tf.square(means.output), variances.output), hidden.variance);
  const ofWeights = weighted(variances.output, tf.square(hidden.mean));
  return {
    mean: tf.add(weighted(means.output, hidden.mean), means.bias),
    variance: tf.add(tf.add(ofUnits, ofWeights), variances.bias),
  };
}

/** Of erf(a / √2), for Gaussian a. */
export function erfMoments({ mean, variance }: Gaussians): Gaussians {
  const argument = tf.div(mean, tf.sqrt(tf.mul(tf.add(variance, 1), 2)));
  return { mean: tf.erf(argument), variance: erfVariance(tf.square(argument), variance) };
}

/** The integrand is so smooth that four nodes reach the precision of float32. */
const LEGENDRE = gaussLegendre(4);

/**
 * (4 / π) ∫ exp(-u (1 + t²)) / (1 + t²) dt from 1 / √(1 + 2s) to 1, a difference of two of Owen's T functions. Here s is
 * the variance of a, and u its squared mean over 2 (1 + s). The derivatives are written out, which halves the work.
 */
const erfVariance: (u: Tensor, s: Tensor) => Tensor = tf.customGrad((...given) => {
  const [u, s, save] = given as [Tensor, Tensor, GradSaveFunc];
  const lowerSquared = tf.reciprocal(tf.add(tf.mul(s, 2), 1));
  const lower = tf.sqrt(lowerSquared);
  // This is 1 - lower, which would cancel for a small variance.
  const length = tf.div(tf.mul(s, lowerSquared), tf.mul(tf.add(lower, 1), 0.5));
  const terms = Array.from(LEGENDRE.nodes, (node, index) => {
    const divisor = tf.sub(-1, tf.square(tf.add(lower, tf.mul(length, node))));
    const slope = tf.mul(tf.exp(tf.mul(u, divisor)), (-4 / Math.PI) * LEGENDRE.weights[index]);
    return { slope, value: tf.div(slope, divisor) };
  });
  const integral = (name: 'slope' | 'value'): Tensor => tf.mul(length, tf.addN(terms.map((term) => term[name])));
  const divisor = tf.sub(-1, lowerSquared);
  const atLower = tf.mul(tf.div(tf.exp(tf.mul(u, divisor)), divisor), -4 / Math.PI);
  save([integral('slope'), tf.mul(atLower, tf.mul(lower, lowerSquared))]);
  return {
    value: integral('value'),
    gradFunc: (upstream: Tensor, slopes: Tensor[]): Tensor[] => slopes.map((slope) => tf.mul(upstream, slope)),
  };
});
