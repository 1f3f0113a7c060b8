/** Models of one target each, on its own scale or its logarithm's, put together as a model of the whole problem. */
import { nest, unnest } from '../../../shared/arrays.ts';
import type { Random } from '../../numeric/random.ts';
import { takeColumn, takeRows } from '../../numeric/rows.ts';
import { drawSubset } from '../../numeric/sampling.ts';
import { clamp } from '../../numeric/statistics.ts';
import { inferDomain } from '../../predictive/domain.ts';
import type { ComponentBlock, Mixture, RegressionMixture } from '../../predictive/mixture.ts';
import type { Driver, Fit, LoadedPosterior, Posterior, Problem } from '../contract.ts';
import { type CrossFit, type Lesson, makeLesson, takeProblem } from './lesson.ts';

export const EACH_TARGET = 'each-target';

/** Posteriors inside another, whose arrays hold theirs under their positions. */
export type Inner = Omit<Posterior, 'arrays'>[];
export type LoadInner = (posterior: Posterior) => Promise<LoadedPosterior>;

interface EachTargetSettings {
  inner: Inner;
  logarithm: boolean[];
}

export interface Target {
  /** With this target alone, in its own units. */
  problem: Problem;
  /** The same folds on either scale. */
  lesson(logarithm: boolean): Lesson;
  driver: Driver;
}

export interface Limits {
  folds(rows: number): number;
  /** A larger table is sampled. */
  rows: number;
}

/** With this many rows times inputs, and rows times targets or classes, training stays within a gigabyte. */
const MOST_INPUT_CELLS = 10_000_000;
const MOST_OUTPUT_CELLS = 1_000_000;

export async function fitEachTarget(
  whole: Problem,
  limits: Limits,
  driver: Driver,
  learn: (target: Target) => Promise<CrossFit & { logarithm: boolean }>,
): Promise<Fit> {
  const { inputs, outcome } = whole;
  const outputs = outcome.task === 'classification' ? outcome.classes : outcome.targets;
  const most = Math.min(limits.rows, MOST_INPUT_CELLS / inputs.width, MOST_OUTPUT_CELLS / outputs);
  const rows = drawSubset(driver.random('rows'), inputs.rows, Math.floor(most));
  const problems = splitTargets(takeProblem(whole, rows));
  const fits: (CrossFit & { logarithm: boolean })[] = [];
  for (const [index, problem] of problems.entries()) {
    const lesson = (logarithm: boolean): Lesson =>
      lessonOn(problem, logarithm, limits.folds(rows.length), driver.random('folds'));
    fits.push(await learn({ problem, lesson, driver: driver.stage(`target-${index + 1}`, 1 / problems.length) }));
  }
  const logarithm = fits.map((fit) => fit.logarithm);
  const together = (posteriors: Posterior[]): Posterior => enclose(EACH_TARGET, posteriors, { logarithm });
  return {
    posterior: together(fits.map((fit) => fit.posterior)),
    outOfFold: {
      rows,
      mixture: joinTargets(
        fits.map((fit) => fit.answers),
        logarithm,
      ),
    },
    folds: fits[0].folds.map((fold, index) => ({
      rows: takeRows(rows, 1, fold.rows),
      posterior: async () => together(await Promise.all(fits.map((fit) => fit.folds[index].posterior()))),
    })),
    warnings: rows.length < inputs.rows ? [samplingWarning(rows.length, inputs.rows)] : [],
  };
}

export function samplingWarning(used: number, rows: number): string {
  return (
    `To bound its time and memory, the method learnt from a random ${used.toLocaleString('en')} of the ` +
    `${rows.toLocaleString('en')} rows. The method "deep-ensemble" learns from all of them.`
  );
}

export function splitTargets(problem: Problem): Problem[] {
  const { outcome } = problem;
  if (outcome.task === 'classification') return [problem];
  return Array.from({ length: outcome.targets }, (_, target) => ({
    ...problem,
    outcome: { task: 'regression', targets: 1, values: takeColumn(outcome.values, outcome.targets, target) },
  }));
}

export function lessonOn(problem: Problem, logarithm: boolean, folds: number, random: Random): Lesson {
  const { outcome } = problem;
  if (outcome.task === 'classification') return makeLesson(problem, folds, random);
  const { spacing = 0 } = inferDomain(outcome.values, problem.likelihood);
  if (!logarithm) return makeLesson(problem, folds, random, spacing ** 2 / 12);
  // A step is shortest, on the logarithm's scale, at the largest value.
  const step = spacing / outcome.values.reduce((a, b) => Math.max(a, b));
  const logged = { ...problem, outcome: { ...outcome, values: outcome.values.map(Math.log) } };
  return makeLesson(logged, folds, random, step ** 2 / 12);
}

/** Far from the data, these keep a lognormal's variance within float64. */
const LARGEST_LOGARITHM = 250;
const WIDEST_LOGARITHM = 5;

/** A mixture of Gaussians for log y, as a mixture for y. */
export function exponentiate(blocks: ComponentBlock[]): ComponentBlock[] {
  const bounded = (std: number): number => Math.min(std, WIDEST_LOGARITHM);
  return blocks.map((block) => ({
    ...block,
    family: 'lognormal',
    location: block.location.map((value) => clamp(value, -LARGEST_LOGARITHM, LARGEST_LOGARITHM)),
    scale: block.scale?.map(bounded),
    locationStd: block.locationStd?.map(bounded),
  }));
}

function joinTargets(mixtures: Mixture[], logarithm: boolean[]): Mixture {
  if (mixtures[0].task === 'classification') return mixtures[0];
  const targets = (mixtures as RegressionMixture[]).map(({ targets: [blocks] }, target) =>
    logarithm[target] ? exponentiate(blocks) : blocks,
  );
  return { ...mixtures[0], targets };
}

export function enclose(kind: string, posteriors: Posterior[], settings: object): Posterior {
  return {
    kind,
    settings: {
      ...settings,
      inner: posteriors.map((posterior) => ({ kind: posterior.kind, settings: posterior.settings })),
    },
    arrays: Object.assign({}, ...posteriors.map(({ arrays }, index) => nest(String(index), arrays))),
  };
}

/** Loads the posteriors that `enclose` put inside this one, and answers with a combination of their answers. */
export async function loadEnclosed(
  { settings, arrays }: Posterior<{ inner: Inner }>,
  load: LoadInner,
  combine: (mixtures: Mixture[]) => Mixture,
): Promise<LoadedPosterior> {
  const loaded: LoadedPosterior[] = [];
  for (const [index, inner] of settings.inner.entries())
    loaded.push(await load({ ...inner, arrays: unnest(String(index), arrays) }));
  return {
    predict: async (inputs) => combine(await Promise.all(loaded.map((posterior) => posterior.predict(inputs)))),
    async dispose(): Promise<void> {
      for (const posterior of loaded) await posterior.dispose();
    },
  };
}

export function loadEachTarget(posterior: Posterior<EachTargetSettings>, load: LoadInner): Promise<LoadedPosterior> {
  return loadEnclosed(posterior, load, (mixtures) => joinTargets(mixtures, posterior.settings.logarithm));
}
