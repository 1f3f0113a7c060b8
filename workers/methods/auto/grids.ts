import type { AutoOptions } from '../../../shared/contracts/methods/auto.ts';
import type { Method } from '../contract.ts';
import { deepEnsemble } from '../particles/deep-ensemble.ts';
import { defaultSteps } from '../particles/defaults.ts';

/** Each does about four times the work of the one before. */
const ENSEMBLES = {
  fast: { particles: 5, length: 0.3 },
  balanced: { particles: 5, length: 1 },
  best: { particles: 10, length: 2 },
};

/**
 * One deep ensemble for all targets. The other candidates cannot read a grid, and a trunk costs too much to train
 * again for each target, scale and likelihood.
 */
export const autoOnGrid: Method<AutoOptions> = (problem, { effort }, context) => {
  const { particles, length } = ENSEMBLES[effort];
  return deepEnsemble(problem, { particles, steps: Math.round(length * defaultSteps(problem.inputs.rows)) }, context);
};
