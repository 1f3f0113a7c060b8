/** The prior under which a sample says most of the parameters: Nalisnick, "On Priors for Bayesian Neural Networks", chapter 5. */
import type { Tensor } from '@tensorflow/tfjs-core';
import type { ReferencePriorOptions } from '../../../shared/contracts/methods/learnt-priors.ts';
import { tf } from '../../engine/tensorflow.ts';
import type { GaussianMixture } from '../../networks/gaussian-mixture.ts';
import type { MethodContext } from '../contract.ts';
import { type Ascent, ascend, drawMany, type Goal } from './ascent.ts';
import { implicitFamily, mixtureFamily } from './families.ts';
import { FITTED_DRAWS } from './fit-mixture.ts';
import { leastOfOthers } from './pairs.ts';
import type { Subject } from './subjects.ts';

export type Search = Pick<ReferencePriorOptions, 'objective' | 'family' | 'steps' | 'learningRate'> & {
  gradientDraws: number;
};

export interface ReferencePrior extends Omit<Ascent, 'parameters'> {
  /** [draws, dimension], before they are squeezed between any bounds. */
  points: Float32Array;
  /** Their distribution, if the family has a density. */
  mixture?: GaussianMixture;
  warnings: string[];
}

/** Within this many nats of its ceiling, the estimate has little gradient left. */
const SATURATION = 0.5;

export async function learnReferencePrior(
  subject: Subject,
  search: Search,
  context: MethodContext,
): Promise<ReferencePrior> {
  const { dimension } = subject;
  const { gradientDraws } = search;
  const family =
    search.family === 'implicit'
      ? implicitFamily(dimension, gradientDraws)
      : mixtureFamily(dimension, 1, gradientDraws);
  const { parameters, objective, trace } = await ascend(family, goalOf(subject, search), scheduleOf(search), context);
  const points = await drawMany(family, parameters, FITTED_DRAWS, context);
  return { objective, trace, points, mixture: family.mixture?.(parameters), warnings: cautions(objective, search) };
}

function goalOf({ experiment, link, variates, work = 0 }: Subject, { objective, gradientDraws }: Search): Goal {
  const isContrastive = objective === 'contrastive';
  return {
    variates: { ...variates, ...(isContrastive && experiment.variates(gradientDraws)) },
    work: gradientDraws * (work + experiment.work(gradientDraws)),
    objective({ points }, drawn): Tensor {
      const parameters = link(points, drawn);
      // A draw that could be its own rival would make `vr-max` 0 everywhere.
      return isContrastive
        ? experiment.information(parameters, drawn)
        : tf.mean(leastOfOthers(experiment.divergences(parameters)));
    },
  };
}

/** `vr-max` has no maximum, so it keeps to the paper's few small steps. */
function scheduleOf({ objective, family, steps, learningRate }: Search): { steps: number; learningRate: number } {
  if (objective === 'contrastive') return { steps: steps ?? 1500, learningRate: learningRate ?? 0.01 };
  return { steps: steps ?? 250, learningRate: learningRate ?? (family === 'implicit' ? 1e-3 : 1e-4) };
}

function cautions(value: number, { objective, gradientDraws }: Search): string[] {
  if (objective === 'vr-max') {
    return [
      'The objective "vr-max" bounds nothing: a short run stays near its start, and a long one can diverge. ' +
        'Leave "options.objective" out for a prior that can be trusted.',
    ];
  }
  const ceiling = Math.log(gradientDraws);
  if (value <= ceiling - SATURATION) return [];
  return [
    `The information, ${value.toFixed(2)} nats, is near the ${ceiling.toFixed(2)} that ${gradientDraws} draws can show, so ` +
      'the prior may be short of its optimum. Lower "options.sampleSize", or raise "options.gradientDraws".',
  ];
}
