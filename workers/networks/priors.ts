/** A prior on the flat vector of a network's weights. */
import type { Tensor } from '@tensorflow/tfjs-core';
import {
  type AnyPrior,
  type GaussianPrior,
  PRIOR_DEGREES_OF_FREEDOM,
  PRIOR_SCALES,
  type Prior,
} from '../../shared/contracts/methods/priors.ts';
import { tf } from '../engine/tensorflow.ts';
import { sum } from '../numeric/statistics.ts';
import type { Architecture } from './architecture.ts';
import { dimensionOfMixture, type GaussianMixture, mixtureLogDensity, mixtureTensors } from './gaussian-mixture.ts';
import type { Parameter } from './layers.ts';
import { GAUSSIAN, HORSESHOE, LAPLACE, type Law, sharedVariance, studentT } from './weight-laws.ts';

export type Layout = Pick<Architecture, 'parameters' | 'weightCount'>;

/** A formula, or a learnt prior, which covers all weights but the noise that follows them. */
export type WeightPrior = Prior | { type: 'learnt'; mixture: GaussianMixture };

/** @param learnt that of the problem */
export function priorOf(option: AnyPrior, learnt: GaussianMixture | undefined): WeightPrior {
  if (option.type !== 'learnt') return option;
  if (learnt) return { type: 'learnt', mixture: learnt };
  throw new Error(`The prior ${option.model} was not loaded.`);
}

/** A stretch of the vector, read as [units, inputs]. With no law, it has no prior. */
interface Stretch {
  first: number;
  size: number;
  inputs: number;
  law?: Law;
  scale: number;
}

/** From [particles, weightCount] to [particles], with all constants. */
export function logPrior(prior: WeightPrior, layout: Layout, weights: Tensor): Tensor {
  if (prior.type === 'learnt') return learntLogPrior(prior.mixture, weights);
  const constants = stretchesOf(prior, layout).map(({ size, inputs, law, scale }) =>
    law ? inputs * law.logConstant(size / inputs) - size * Math.log(scale) : 0,
  );
  return tf.add(unnormalisedLogPrior(prior, layout, weights), sum(constants));
}

/** The same up to a constant, which would cost a difference of two values its precision. */
export function unnormalisedLogPrior(prior: WeightPrior, layout: Layout, weights: Tensor): Tensor {
  if (prior.type === 'learnt') return learntLogPrior(prior.mixture, weights);
  const stretches = stretchesOf(prior, layout);
  const sizes = stretches.map(({ size }) => size);
  const pieces = sizes.length > 1 ? tf.split(weights, sizes, 1) : [weights];
  const terms = stretches.flatMap(({ size, inputs, law, scale }, index) =>
    law ? law.logShape(tf.mul(tf.reshape(pieces[index], [-1, size / inputs, inputs]), 1 / scale)) : [],
  );
  return tf.addN(terms);
}

function learntLogPrior(mixture: GaussianMixture, weights: Tensor): Tensor {
  return mixtureLogDensity(mixtureTensors(mixture), tf.slice(weights, [0, 0], [-1, dimensionOfMixture(mixture)]));
}

/** The variance of each weight, which is infinite for those that have no prior. */
export function priorVariances(prior: GaussianPrior, layout: Layout): Float32Array {
  const variances = new Float32Array(layout.weightCount);
  for (const { first, size, law, scale } of stretchesOf(prior, layout)) {
    variances.fill(law ? scale ** 2 : Number.POSITIVE_INFINITY, first, first + size);
  }
  return variances;
}

export function isGaussian(prior: WeightPrior): prior is GaussianPrior {
  return prior.type === 'gaussian' || prior.type === 'gaussian-fan-in';
}

/** Neighbours under one Gaussian are joined, which keeps a compiled graph small. */
function stretchesOf(prior: Prior, { parameters }: Layout): Stretch[] {
  const stretches: Stretch[] = [];
  let first = 0;
  for (const parameter of parameters) {
    const size = tf.util.sizeFromShape(parameter.shape);
    const { law, scale } = lawOf(prior, parameter);
    const last = stretches.at(-1);
    if (law === GAUSSIAN && last?.law === law && last.scale === scale) last.size += size;
    else stretches.push({ first, size, inputs: law && law !== GAUSSIAN ? parameter.shape[1] : 1, law, scale });
    first += size;
  }
  return stretches;
}

function lawOf(prior: Prior, { role, shape }: Parameter): Pick<Stretch, 'law' | 'scale'> {
  if (role === 'noise' || role === 'statistics') return { scale: 1 };
  if (role !== 'matrix' && prior.type !== 'gaussian') return { law: GAUSSIAN, scale: 1 };
  const fanIn = shape[1];
  if (prior.type === 'cauchy') return { law: studentT(1), scale: prior.scale ?? 1 / fanIn };
  const scale = prior.scale ?? PRIOR_SCALES[prior.type];
  switch (prior.type) {
    case 'gaussian':
      return { law: GAUSSIAN, scale };
    case 'gaussian-fan-in':
      return { law: GAUSSIAN, scale: scale / Math.sqrt(fanIn) };
    case 'laplace':
      return { law: LAPLACE, scale };
    case 'student-t':
      return { law: studentT(prior.degreesOfFreedom ?? PRIOR_DEGREES_OF_FREEDOM), scale };
    case 'horseshoe':
      return { law: HORSESHOE, scale };
    case 'ard':
      return { law: sharedVariance(prior.degreesOfFreedom ?? PRIOR_DEGREES_OF_FREEDOM), scale };
  }
}
