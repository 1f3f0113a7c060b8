import { takeRows } from '../../numeric/rows.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import { poolMixtures } from '../../predictive/combine.ts';
import { inferDomain } from '../../predictive/domain.ts';
import type { ClassMixture, RegressionMixture } from '../../predictive/mixture.ts';
import { classLogDensities, logDensities } from '../../predictive/per-row.ts';
import type { MethodContext, Posterior, Problem } from '../contract.ts';
import type { CrossFit, Lesson } from '../cross-fitting/lesson.ts';
import { keptFolds } from '../cross-fitting/refit.ts';
import { runWorkForJson } from '../cross-fitting/run-work.ts';
import { enclose, exponentiate } from '../cross-fitting/targets.ts';
import type { ErrorShape } from './blend.ts';
import type { Candidate } from './budgets.ts';
import { type Choice, type Contest, choose, crossBlend } from './choose.ts';
import { STACK, type StackSettings } from './stack.ts';

/** A target on the scale on which it is modelled. */
export interface Arena {
  /** In the target's own units, in which every score is taken. */
  problem: Problem;
  lesson: Lesson;
  logarithm: boolean;
}

const SHARE_OF_CHOOSING = 0.05;

/** Trains the candidates on shared folds, and stacks those that earn a place. */
export async function compete(
  arena: Arena,
  candidates: Candidate[],
  { driver, ...hardware }: MethodContext,
): Promise<CrossFit & { choice: Choice }> {
  const { lesson } = arena;
  const totalCost = sum(candidates.map(({ cost }) => cost));
  const fits: CrossFit[] = [];
  for (const { name, cost, learn } of candidates) {
    fits.push(
      await learn(lesson, { ...hardware, driver: driver.stage(name, ((1 - SHARE_OF_CHOOSING) * cost) / totalCost) }),
    );
  }
  const answers = fits.map((fit) => fit.answers);
  const contest: Contest = { lesson, answers, shape: errorShape(arena), score: scorer(arena) };
  const choice = await runWorkForJson(driver.stage('choose', SHARE_OF_CHOOSING), (random) => choose(contest, random));
  const { blend, shares } = choice;
  const kept = [...fits.keys()].filter((member) => shares[member] > 0 || blend?.members.includes(member));

  function stackOf(posteriors: Posterior[], fold?: number): Posterior {
    const settings: StackSettings = {
      head: lesson.head,
      shares: kept.map((member) => shares[member]),
      blend: blend && {
        members: blend.members.map((member) => kept.indexOf(member)),
        model: fold === undefined ? blend.model : blend.foldModels[fold],
        share: blend.share,
      },
    };
    return enclose(STACK, posteriors, settings);
  }

  const keptFits = kept.map((member) => fits[member]);
  return {
    choice,
    posterior: stackOf(keptFits.map((fit) => fit.posterior)),
    answers: blend
      ? poolMixtures([crossBlend(lesson, answers, blend), ...answers], [blend.share, ...shares])
      : poolMixtures(answers, shares),
    folds: keptFolds(lesson, async (fold) =>
      stackOf(await Promise.all(keptFits.map((fit) => fit.folds[fold].posterior())), fold),
    ),
  };
}

/** With more exact zeros than this share, a flexible error would shrink onto them and ignore the other rows. */
const MOST_ZEROS = 0.2;

export function errorShape({ problem: { likelihood, outcome }, logarithm }: Arena): ErrorShape {
  const zeros = outcome.task === 'regression' ? mean(outcome.values.map((value) => Number(value === 0))) : 0;
  if (likelihood === undefined && zeros > MOST_ZEROS) return { family: 'gaussian', parts: 1 };
  // The exponential of a Student-t has no mean, so a logarithm's error is made of Gaussians.
  if (likelihood === undefined) return { family: logarithm ? 'gaussian' : 'student-t', parts: 2 };
  return { family: likelihood === 'student-t' ? 'student-t' : 'gaussian', parts: likelihood === 'mixture' ? 2 : 1 };
}

function scorer({ problem: { outcome, likelihood }, logarithm }: Arena): Contest['score'] {
  if (outcome.task === 'classification') {
    return (mixture, rows) => classLogDensities(mixture as ClassMixture, takeRows(outcome.labels, 1, rows));
  }
  const domain = inferDomain(outcome.values, likelihood);
  return (mixture, rows) => {
    const [blocks] = (mixture as RegressionMixture).targets;
    return logDensities(logarithm ? exponentiate(blocks) : blocks, takeRows(outcome.values, 1, rows), domain);
  };
}
