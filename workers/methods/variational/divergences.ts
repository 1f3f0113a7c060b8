/**
 * Divergences of independent Gaussians from a prior of independent Gaussians at 0 (Knoblauch, "Optimization-centric
 * Generalizations of Bayesian Inference", definitions 5.1 to 5.4). All tend to the KL divergence at order 1.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { Divergence } from '../../../shared/contracts/methods/variational.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { MeanField } from './mean-field.ts';

/** One number. `priorStd` is one for all weights, or one for each. */
type Formula = (posterior: MeanField<Tensor>, priorStd: Tensor | number, order: number) => Tensor;

/** Closer to 1, float32 loses the limit of 0 / 0. */
const NEAR_ONE = 1e-3;

/** In units of the prior's standard deviation. */
function standardised({ mean, logStd }: MeanField<Tensor>, priorStd: Tensor | number): MeanField<Tensor> {
  return { mean: tf.div(mean, priorStd), logStd: tf.sub(logStd, tf.log(priorStd)) };
}

export function klDivergence(posterior: MeanField<Tensor>, priorStd: Tensor | number): Tensor {
  const { mean, logStd } = standardised(posterior, priorStd);
  const secondMoment = tf.add(tf.square(mean), tf.exp(tf.mul(logStd, 2)));
  return tf.sum(tf.sub(tf.mul(tf.sub(secondMoment, 1), 0.5), logStd));
}

/** log ∫ posterior^a prior^b */
function logOverlap(posterior: MeanField<Tensor>, priorStd: Tensor | number, a: number, b: number): Tensor {
  const { mean, logStd } = standardised(posterior, priorStd);
  const blend = tf.add(tf.mul(tf.exp(tf.mul(logStd, 2)), b), a);
  const distance = tf.add(tf.log(blend), tf.mul(tf.div(tf.square(mean), blend), a * b));
  const volume = tf.mul(tf.add(tf.log(priorStd), 0.5 * Math.log(2 * Math.PI)), 1 - a - b);
  return tf.sum(tf.add(tf.sub(tf.mul(logStd, 1 - a), tf.mul(distance, 0.5)), volume));
}

/** The usual Rényi divergence over its order. */
const renyi: Formula = (posterior, priorStd, order) =>
  tf.div(logOverlap(posterior, priorStd, order, 1 - order), order * (order - 1));

const alpha: Formula = (posterior, priorStd, order) =>
  tf.div(tf.expm1(logOverlap(posterior, priorStd, order, 1 - order)), order * (order - 1));

/** The beta and gamma divergences weigh the same three integrals: the one as they are, the other in logarithms. */
function ofThreeIntegrals(transform: (logIntegral: Tensor) => Tensor): Formula {
  return (posterior, priorStd, order) => {
    const term = (a: number, b: number, factor: number): Tensor =>
      tf.mul(transform(logOverlap(posterior, priorStd, a, b)), factor);
    // The thesis gives the prior the power `order` in the last of gamma's, which does not tend to the KL divergence.
    return tf.addN([
      term(order, 0, 1 / (order * (order - 1))),
      term(0, order, 1 / order),
      term(1, order - 1, 1 / (1 - order)),
    ]);
  };
}

const FORMULAS: Record<Divergence, Formula> = {
  kl: klDivergence,
  renyi,
  alpha,
  // The three factors sum to 0, so taking 1 from each integral changes nothing but the rounding.
  beta: ofThreeIntegrals(tf.expm1),
  gamma: ofThreeIntegrals((logIntegral) => logIntegral),
};

export function divergenceOf(
  type: Divergence,
  order: number,
): (posterior: MeanField<Tensor>, priorStd: Tensor | number) => Tensor {
  const formula = Math.abs(order - 1) < NEAR_ONE ? klDivergence : FORMULAS[type];
  return (posterior, priorStd) => formula(posterior, priorStd, order);
}

/** The multiple of the prior's standard deviation at which a posterior's makes the divergence infinite. */
export function widestStd(type: Divergence, order: number): number {
  if ((type === 'renyi' || type === 'alpha') && order > 1) return Math.sqrt(order / (order - 1));
  if ((type === 'beta' || type === 'gamma') && order < 1) return Math.sqrt(1 / (1 - order));
  return Number.POSITIVE_INFINITY;
}
