/** Lakshminarayanan, Pritzel and Blundell, "Simple and Scalable Predictive Uncertainty Estimation using Deep Ensembles". */
import type { DeepEnsembleOptions } from '../../../shared/contracts/methods/particles.ts';
import type { Method } from '../contract.ts';
import { ensembleFit, trainMembers } from './members.ts';
import { setUp } from './set-up.ts';

export const deepEnsemble: Method<DeepEnsembleOptions> = async (problem, options, context) => {
  const ensemble = setUp(problem, options, 'own-fold', context);
  return ensembleFit(ensemble, await trainMembers(ensemble, context.driver));
};
