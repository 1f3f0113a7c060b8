/** The methods of the types of job that have any. Those of `train` are in the catalogue, or are an operator's. */

import { DEFAULT_METHOD } from './catalogue.ts';
import { DEFAULT_DETECTOR, DETECTORS } from './changepoints.ts';
import type { MethodListing } from './entry.ts';
import { DEFAULT_FITTER, FITTERS } from './fitters.ts';
import { INVARIANT_PRIOR, REFERENCE_PRIOR } from './learnt-priors.ts';
import { DEFAULT_POLICIES, POLICY_METHODS } from './policies.ts';
import { SPR_PRUNING } from './pruning.ts';
import { DEFAULT_SAMPLER, SAMPLERS } from './samplers.ts';
import { KSD_THINNING } from './thinning.ts';

/** What a job that names no method gets. */
export const DEFAULT_METHODS = {
  train: DEFAULT_METHOD,
  prune: SPR_PRUNING.name,
  sample: DEFAULT_SAMPLER,
  thin: KSD_THINNING.name,
  fit: DEFAULT_FITTER,
  changepoints: DEFAULT_DETECTOR,
  prior: INVARIANT_PRIOR.name,
  /** One of these, by its problem. */
  policy: Object.values(DEFAULT_POLICIES),
};
export type JobTypeWithMethods = keyof typeof DEFAULT_METHODS;

/** A method that serves several types of job has a listing for each, as their options differ. */
export const METHODS_BESIDE_TRAINING: readonly MethodListing[] = [
  SPR_PRUNING,
  ...SAMPLERS,
  KSD_THINNING,
  ...FITTERS,
  ...DETECTORS,
  INVARIANT_PRIOR,
  REFERENCE_PRIOR,
  ...POLICY_METHODS,
];

export function hasMethods(type: string): type is JobTypeWithMethods {
  return Object.hasOwn(DEFAULT_METHODS, type);
}

export function methodsOf(type: JobTypeWithMethods, training: readonly MethodListing[]): MethodListing[] {
  return [...training, ...METHODS_BESIDE_TRAINING].filter(({ jobTypes }) => jobTypes.includes(type));
}
