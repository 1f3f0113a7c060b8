/**
 * Variational EM for the variances of a Gaussian prior (Nalisnick, "On Priors for Bayesian Neural Networks", equations
 * 4.13 to 4.16). Each update is an exact M-step for the variances, and one step of Adam for the posterior.
 */
import type { Tensor } from '@tensorflow/tfjs-core';
import { PRIOR_DEGREES_OF_FREEDOM, PRIOR_SCALES } from '../../../shared/contracts/methods/priors.ts';
import type { Grouping, ScaleMixtureEmOptions } from '../../../shared/contracts/methods/shrinkage.ts';
import { detach } from '../../engine/gradients.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { Method } from '../contract.ts';
import { klDivergence } from '../variational/divergences.ts';
import { evaluate } from '../variational/fit.ts';
import { type MeanField, meanFieldSampler, passFor, startMeanField } from '../variational/mean-field.ts';
import { setUpMeanField } from '../variational/mean-field-training.ts';
import type { SingleNetwork } from '../variational/network.ts';
import { type Family, maximiseBound } from './bound.ts';

type Mixing = Pick<ScaleMixtureEmOptions, 'grouping' | 'prior'>;

const LEAST_VARIANCE = 1e-8;
/** Of [1, units, inputs], those along which a variance is shared. */
const SHARED_AXES: Record<Grouping, number[]> = { weight: [0], input: [1], layer: [1, 2] };

export const scaleMixtureEm: Method<ScaleMixtureEmOptions> = async (problem, options, context) => {
  const network = setUpMeanField(problem, options, context);
  const divergence = (posterior: MeanField<Tensor>): Tensor =>
    klDivergence(posterior, detach(priorStds(network, posterior, options)));
  const family: Family<'mean' | 'logStd'> = {
    ...passFor(network),
    start: (random) => startMeanField(network, random),
    divergence,
    summarise: async ({ mean, logStd }) => ({
      sampler: meanFieldSampler({ mean, logStd }),
      meanWeights: mean,
      divergence: await evaluate(context.device, { mean, logStd }, divergence),
    }),
  };
  return maximiseBound(network, family, options, context);
};

/** [1, weightCount]. What is not in a matrix keeps a standard Gaussian. */
function priorStds(network: SingleNetwork, { mean, logStd }: MeanField<Tensor>, mixing: Mixing): Tensor {
  const pieces = network.split(tf.add(tf.square(mean), tf.exp(tf.mul(logStd, 2)))).map((moments, index) => {
    if (network.parameters[index].role !== 'matrix') return tf.ones([1, moments.size]);
    return tf.reshape(tf.broadcastTo(tf.sqrt(bestVariances(moments, mixing)), moments.shape), [1, -1]);
  });
  return tf.concat(pieces, 1);
}

/**
 * The M-step: each group's mean second moment, or the mode under an inverse-gamma(ν / 2, ν scale² / 2) prior.
 * @param moments [1, units, inputs]
 */
export function bestVariances(moments: Tensor, { grouping, prior }: Mixing): Tensor {
  const sums = tf.sum(moments, SHARED_AXES[grouping], true);
  const size = moments.size / sums.size;
  if (!prior) return tf.maximum(tf.div(sums, size), LEAST_VARIANCE);
  const { scale = PRIOR_SCALES.ard, degreesOfFreedom = PRIOR_DEGREES_OF_FREEDOM } = prior;
  return tf.div(tf.add(sums, degreesOfFreedom * scale ** 2), size + degreesOfFreedom + 2);
}
