import type { DeepEnsembleOptions } from '../../../shared/contracts/methods/particles.ts';
import type { Network } from '../../../shared/contracts/networks.ts';
import type { Likelihood } from '../../../shared/contracts/training.ts';
import type { Fit, HeldOutFold, MethodContext } from '../contract.ts';
import type { CrossFit, Lesson } from '../cross-fitting/lesson.ts';
import { inRowOrder, keptFolds } from '../cross-fitting/refit.ts';
import { deepEnsemble } from '../particles/deep-ensemble.ts';

export interface NetworkPlan {
  network: Network;
  likelihood?: Likelihood;
  options: Omit<DeepEnsembleOptions, 'particles'>;
  networksPerFold: number;
}

/** An ensemble needs this many members before each leaves out a fold of its own. */
const LEAST_MEMBERS = 5;

/** A deep ensemble on the lesson's folds, which it is given as groups that it may not split. */
export async function learnNetworks(lesson: Lesson, plan: NetworkPlan, context: MethodContext): Promise<CrossFit> {
  const { problem, foldOf } = lesson;
  const folds = lesson.folds.length;
  const particles = folds * Math.max(plan.networksPerFold, Math.ceil(LEAST_MEMBERS / folds));
  const own = { ...problem, groups: foldOf, network: plan.network, likelihood: plan.likelihood };
  const fit = (await deepEnsemble(own, { ...plan.options, particles }, context)) as Required<Fit>;
  const leftOut = (fold: number): HeldOutFold => fit.folds.find(({ rows }) => foldOf[rows[0]] === fold) as HeldOutFold;
  return {
    posterior: fit.posterior,
    answers: inRowOrder(fit.outOfFold.mixture, fit.outOfFold.rows),
    folds: keptFolds(lesson, (fold) => leftOut(fold).posterior()),
  };
}
