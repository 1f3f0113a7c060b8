import type { AsyncEigenProOptions, SolverReport } from '../../../shared/contracts/methods/eigenpro.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Fit, Method, MethodContext, Posterior } from '../contract.ts';
import { type Lesson, outputsOf } from '../cross-fitting/lesson.ts';
import { runWorkForJson } from '../cross-fitting/run-work.ts';
import { EACH_TARGET, enclose, lessonOn, splitTargets } from '../cross-fitting/targets.ts';
import { responsesOf } from '../kernel/class-link.ts';
import { chooseKernel } from '../kernel/marginal-likelihood.ts';
import { LEVEL_VARIANCE, noiseVariance } from '../kernel/matern.ts';
import { roundingShare, searchFor } from './defaults.ts';
import { linkFromBlocks } from './link.ts';
import { KERNEL_PATHS, type PathSettings } from './posterior.ts';
import { conditionPaths } from './process.ts';
import { squaredSlopes } from './slopes.ts';

interface Learnt {
  posterior: Posterior<PathSettings>;
  report: SolverReport;
  /** [width] */
  squares: number[];
}

const LINK_FOLDS = 8;

const UNFINISHED =
  'The solver stopped with residuals above the noise. The intervals allow for that, and more options.epochs would narrow them.';

export const asyncEigenPro: Method<AsyncEigenProOptions> = async (whole, options, context) => {
  const { driver } = context;
  const logarithm = whole.likelihood === 'lognormal';
  const problems = splitTargets(whole);
  const learnt: Learnt[] = [];
  for (const [index, problem] of problems.entries()) {
    const lesson = lessonOn(problem, logarithm, LINK_FOLDS, driver.random('folds'));
    const stage = driver.stage(`target-${index + 1}`, 1 / problems.length);
    learnt.push(await learn(lesson, options, { ...context, driver: stage }));
  }
  const posteriors = learnt.map(({ posterior }) => posterior);
  const settings = posteriors.map((posterior) => posterior.settings);
  const solves = learnt.map(({ report }) => report);
  return {
    posterior: enclose(EACH_TARGET, posteriors, { logarithm: problems.map(() => logarithm) }),
    insights: { solves, ...(!logarithm && noiseOf(settings)) },
    findings: { relevance: relevanceOf(learnt) },
    warnings: solves.some(({ residuals }) => !residuals.some((residual) => residual < 1)) ? [UNFINISHED] : [],
  };
};

async function learn(lesson: Lesson, options: AsyncEigenProOptions, context: MethodContext): Promise<Learnt> {
  const { driver } = context;
  const { problem, head } = lesson;
  const { rows } = problem.inputs;
  const leastNoise = lesson.leastNoise + roundingShare(rows) * LEVEL_VARIANCE;
  const sample = { inputs: problem.inputs, responses: responsesOf(lesson) };
  const kernel = await runWorkForJson(driver.stage('kernel', 0.2), (random) =>
    chooseKernel(sample, leastNoise, searchFor(rows, options), random),
  );
  const settings: PathSettings = { head, kernel };
  if (head.task === 'classification') {
    settings.link = await runWorkForJson(driver.stage('link', 0), (random) =>
      linkFromBlocks(sample, kernel, lesson, head.classes, random),
    );
  }
  const stage = { ...context, driver: driver.stage('paths', 0.8) };
  const { arrays, report } = await conditionPaths(sample, kernel, options, stage);
  const squares = await runWorkForJson(driver.stage('slopes', 0), () => squaredSlopes(kernel, arrays, outputsOf(head)));
  return { posterior: { kind: KERNEL_PATHS, settings, arrays }, report, squares };
}

function noiseOf(settings: PathSettings[]): Fit['insights'] {
  const noiseStd = settings.flatMap(({ head, kernel }) =>
    head.task === 'regression' ? [head.scale * Math.sqrt(noiseVariance(kernel))] : [],
  );
  return noiseStd.length > 0 ? { noiseStd } : {};
}

/** The root mean square of the slope along each input, over all targets. */
function relevanceOf(learnt: Learnt[]): number[] {
  return learnt[0].squares.map((_, input) => Math.sqrt(sum(learnt.map(({ squares }) => squares[input]))));
}
