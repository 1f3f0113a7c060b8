/** The laws that a prior gives to weights, after Nalisnick, "On Priors for Bayesian Neural Networks". */
import type { Tensor } from '@tensorflow/tfjs-core';
import { tf } from '../engine/tensorflow.ts';
import { LOG_SQRT_TWO_PI, logBeta, logGamma } from '../numeric/special.ts';

/** A law at unit scale, of the weights that leave one input. Those of different inputs are independent. */
export interface Law {
  /** From [particles, units, inputs] to [particles], the log density less its constant. */
  logShape(weights: Tensor): Tensor;
  /** That constant, for one input. */
  logConstant(units: number): number;
}

/** From the law of one weight. */
function independent(logShape: (x: Tensor) => Tensor, logConstant: number): Law {
  return {
    logShape: (weights) => tf.sum(logShape(weights), [1, 2]),
    logConstant: (units) => units * logConstant,
  };
}

export const GAUSSIAN = independent((x) => tf.mul(tf.square(x), -0.5), -LOG_SQRT_TWO_PI);

export const LAPLACE = independent((x) => tf.neg(tf.abs(x)), -Math.LN2);

export function studentT(freedom: number): Law {
  return independent(
    (x) => tf.mul(tf.log1p(tf.mul(tf.square(x), 1 / freedom)), -(freedom + 1) / 2),
    -logBeta(freedom / 2, 0.5) - 0.5 * Math.log(freedom),
  );
}

/** exp(u) E₁(u) is the mean of log(1 + b / u) for an exponential b. These nodes are fitted to 0.07%, from u = 2e-4 on. */
const HORSESHOE_NODES = [
  { share: 0.20594144, b: 0.07569009 },
  { share: 0.59072668, b: 0.69534428 },
  { share: 0.19801949, b: 2.89507244 },
];

/** The density has a pole at 0, and is held level within this distance of it. That leaves out 1% of the mass. */
const HORSESHOE_PLATEAU = 0.02;

/**
 * A Gaussian whose deviation is half-Cauchy, with the deviation integrated out, so that there is no funnel to sample:
 * exp(u) E₁(u) / √(2π³), for u = x² / 2 (Carvalho, Polson and Scott, "The Horseshoe Estimator for Sparse Signals").
 */
export const HORSESHOE = independent(
  (x) => {
    // The logarithm of the square keeps the gradient from underflowing far out in the tails.
    const inverse = tf.exp(tf.neg(tf.log(tf.maximum(tf.square(x), HORSESHOE_PLATEAU ** 2))));
    return tf.log(tf.addN(HORSESHOE_NODES.map(({ share, b }) => tf.mul(tf.log1p(tf.mul(inverse, 2 * b)), share))));
  },
  -0.5 * Math.log(2 * Math.PI ** 3),
);

/** Gaussians that share an inverse-gamma(ν / 2, ν / 2) variance. With it integrated out they are a multivariate t. */
export function sharedVariance(freedom: number): Law {
  return {
    logShape(weights): Tensor {
      const decay = tf.log1p(tf.mul(tf.sum(tf.square(weights), 1), 1 / freedom));
      return tf.mul(tf.sum(decay, 1), -(freedom + (weights.shape[1] as number)) / 2);
    },
    logConstant: (units) =>
      logGamma(units / 2) - logBeta(freedom / 2, units / 2) - (units / 2) * Math.log(freedom * Math.PI),
  };
}
