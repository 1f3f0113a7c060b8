import type { PriorContrastiveOptions } from '../../../shared/contracts/methods/contrastive.ts';
import { dot } from '../../numeric/linear-algebra.ts';
import { compileObserved } from '../../stan/observed.ts';
import type { Driver } from '../contract.ts';
import { runWorkForJson } from '../cross-fitting/run-work.ts';
import type { Target } from '../sampling/contract.ts';
import { type Frame, logVolume, relativeTo } from '../sampling/frame/frame.ts';
import { drawPrior, improperPrior, surveyPrior } from './prior-draws.ts';
import { adaptiveReference, priorReference, type Reference } from './references.ts';

export interface Contrast {
  contrast: 'prior' | 'adaptive';
  reference: Reference;
  warnings: string[];
}

const PRIOR_DRAWS = 20_000;
/** In nats. Beyond it, few of the prior's draws fall where the posterior is, and the estimator saturates. */
const LARGEST_DIVERGENCE = 2;

/** @param frames of each observation's posterior */
export async function chooseContrast(
  target: Target,
  frames: Frame[],
  asked: PriorContrastiveOptions['contrast'],
  driver: Driver,
): Promise<Contrast> {
  const adaptive: Contrast = { contrast: 'adaptive', reference: adaptiveReference(target.dimension), warnings: [] };
  if (asked === 'adaptive' || !target.observed || !target.stan) return adaptive;
  const { prior: density } = compileObserved(target.stan.source, target.observed.variables);
  const prior = { ...density, start: target.start, stan: target.stan };
  const { flaw, isNear } = await runWorkForJson(driver.stage('survey', 0.2), function* (random) {
    const { frame, flaw } = yield* surveyPrior(prior, random);
    return { flaw, isNear: frames.every((posterior) => divergence(posterior, frame) < LARGEST_DIVERGENCE) };
  });
  if (!asked && (flaw || !isNear)) return adaptive;
  if (flaw === 'unbounded') throw improperPrior('Give every parameter a prior, or leave "options.contrast" out.');
  const { positions, warnings } = await drawPrior(prior, PRIOR_DRAWS, driver.stage('prior', 0.8));
  return { contrast: 'prior', reference: priorReference(prior, positions, frames), warnings };
}

/** The KL divergence between the Gaussians of two frames. */
function divergence(from: Frame, to: Frame): number {
  const relative = relativeTo(to, from);
  const { centre, factor } = relative;
  return (dot(centre, centre) + dot(factor, factor) - centre.length) / 2 - logVolume(relative);
}
