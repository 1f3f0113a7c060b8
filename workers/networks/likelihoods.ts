import type { Tensor } from '@tensorflow/tfjs-core';
import type { Likelihood } from '../../shared/contracts/training.ts';
import type { Tensors } from '../engine/device.ts';
import { logSoftmax, logSumExp } from '../engine/functions.ts';
import { tf } from '../engine/tensorflow.ts';
import type { Family } from '../predictive/mixture.ts';
import type { Links } from './links.ts';
import { gaussianLogDensity, negativeBinomialLogDensity, poissonLogRatio, studentLogDensity } from './log-densities.ts';
import type { TargetView } from './target-scaling.ts';

/** How a likelihood reads a network's outputs. Tensors are [particles, targets, parts, rows]. */
export interface LikelihoodModel {
  family: Family;
  view: TargetView;
  parts: number;
  /** Outputs for each part of each target. */
  fields: number;
  /** `location`, and those of `scale`, `shape` and `logWeight` that the family has. */
  parameters(fields: Tensor[], links: Links): Tensors;
  /** Has one part. It may leave out a term that depends on `y` alone. */
  logDensity(y: Tensor, parameters: Tensors): Tensor;
}

const MIXTURE_PARTS = 5;
const PARTS_AXIS = 2;

/** Enough for a finite variance that one outlier cannot make huge. */
const LEAST_FREEDOM = 2.5;
const MOST_FREEDOM = 100;

const gaussian: LikelihoodModel = {
  family: 'gaussian',
  view: 'real',
  parts: 1,
  fields: 2,
  parameters: ([location, scale], links) => ({
    location: links.location(location),
    scale: links.scale(scale, location),
  }),
  logDensity: (y, { location, scale }) => gaussianLogDensity(y, location, scale),
};

const studentT: LikelihoodModel = {
  family: 'student-t',
  view: 'real',
  parts: 1,
  fields: 3,
  parameters: ([location, scale, tails], links) => ({
    location: links.location(location),
    scale: links.scale(scale, location),
    // The density changes about evenly in 1 / ν.
    shape: tf.reciprocal(tf.add(tf.mul(tf.sigmoid(tails), 1 / LEAST_FREEDOM - 1 / MOST_FREEDOM), 1 / MOST_FREEDOM)),
  }),
  logDensity: (y, { location, scale, shape }) => studentLogDensity(y, location, scale, shape),
};

/** Bishop, "Mixture Density Networks". */
const mixture: LikelihoodModel = {
  family: 'gaussian',
  view: 'real',
  parts: MIXTURE_PARTS,
  fields: 3,
  parameters: ([location, scale, weight], links) => ({
    location: links.location(location),
    scale: links.scale(scale, location),
    logWeight: logSoftmax(weight, PARTS_AXIS),
  }),
  logDensity: (y, { location, scale, logWeight }) =>
    logSumExp(tf.add(logWeight, gaussianLogDensity(y, location, scale)), PARTS_AXIS),
};

const poisson: LikelihoodModel = {
  family: 'poisson',
  view: 'count',
  parts: 1,
  fields: 1,
  parameters: ([rate], links) => ({ location: links.rate(rate) }),
  logDensity: (y, { location }) => poissonLogRatio(y, location),
};

const negativeBinomial: LikelihoodModel = {
  family: 'negative-binomial',
  view: 'count',
  parts: 1,
  fields: 2,
  parameters: ([rate, dispersion], links) => ({
    location: links.rate(rate),
    shape: tf.reciprocal(links.dispersion(dispersion)),
  }),
  logDensity: (y, { location, shape }) => negativeBinomialLogDensity(y, location, shape),
};

export const LIKELIHOODS: Record<Likelihood, LikelihoodModel> = {
  gaussian,
  'student-t': studentT,
  mixture,
  lognormal: { ...gaussian, family: 'lognormal', view: 'logarithm' },
  poisson,
  'negative-binomial': negativeBinomial,
};
