import type { Arrays } from '../../../shared/arrays.ts';
import type { BayesianLinearOptions } from '../../../shared/contracts/methods/closed-form.ts';
import { dot, multiplyVector, rowOf, solveLower } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { concatenate, takeRows } from '../../numeric/rows.ts';
import type { Driver, LoadedPosterior, Method, Posterior } from '../contract.ts';
import { type Answerer, type Answers, asLoaded, logitSampler } from '../cross-fitting/answers.ts';
import { type CrossFit, everyRow, type Head, type Lesson, outputsOf, sampleOf } from '../cross-fitting/lesson.ts';
import { type Learner, refitEachFold } from '../cross-fitting/refit.ts';
import { fitEachTarget } from '../cross-fitting/targets.ts';
import { designOf, screenInputs } from './design.ts';
import { fitClassification, fitRegression, type LinearWeights } from './evidence.ts';
import { drawSlopes } from './slopes.ts';

export const LINEAR_GAUSSIAN = 'linear-gaussian';

/** The most numbers in the covariances of all classes together. */
const MOST_COVARIANCE_CELLS = 1_000_000;
/** Drawing more would take longer than the fit. */
const MOST_SLOPES = 200;

export const bayesianLinear: Method<BayesianLinearOptions> = async (problem, options, { driver }) => {
  const logarithm = problem.likelihood === 'lognormal';
  const limits = { rows: options.maxRows, folds: () => options.folds };
  const { inputs, outcome } = problem;
  const { width } = inputs;
  const isExplained = !logarithm && width * (outcome.task === 'regression' ? outcome.targets : 1) <= MOST_SLOPES;
  const ofTargets: Float64Array[][] = [];
  const fit = await fitEachTarget(problem, limits, driver, async (target) => {
    const learnt = await learnLinear(target.lesson(logarithm), options, target.driver);
    if (isExplained) {
      ofTargets.push(drawSlopes(learnt.posterior as Posterior<Head>, width, target.driver.random('slopes')));
    }
    return { ...learnt, logarithm };
  });
  const draws = (ofTargets[0] ?? []).map((_, draw) => concatenate(ofTargets.map((own) => own[draw])));
  return draws.length > 0 ? { ...fit, findings: { slopes: concatenate(draws) } } : fit;
};

export function learnLinear(
  lesson: Lesson,
  limits: { maxInputs: number; maxRows: number },
  driver: Driver,
): Promise<CrossFit> {
  const { problem, head, observed, leastNoise } = lesson;
  const mostInputs = Math.min(limits.maxInputs, Math.floor(Math.sqrt(MOST_COVARIANCE_CELLS / outputsOf(head))));
  const learner: Learner<Head> = {
    kind: LINEAR_GAUSSIAN,
    settings: head,
    answerer,
    *train(offered, random): Work<Arrays> {
      const rows = sampleOf(offered, limits.maxRows, random);
      const columns = yield* screenInputs(lesson, rows, mostInputs);
      const design = designOf(problem.inputs, rows, columns);
      const own = takeRows(observed, 1, rows);
      const fitting =
        head.task === 'regression'
          ? fitRegression(design, own, leastNoise)
          : fitClassification(design, own, head.classes);
      return { columns, ...(yield* fitting) };
    },
  };
  return refitEachFold(lesson, learner, driver);
}

export function loadLinearGaussian(posterior: Posterior<Head>): LoadedPosterior {
  return asLoaded(answerer(posterior), posterior.settings);
}

function answerer({ settings: head, arrays }: Posterior<Head>): Answerer {
  const { columns, means, factors, noise } = arrays as LinearWeights & { columns: Int32Array };
  const outputs = outputsOf(head);
  const sample = head.task === 'classification' ? logitSampler(head.classes) : undefined;
  return (inputs): Answers => {
    const { rows, size, values } = designOf(inputs, everyRow(inputs.rows), columns);
    const location = new Float64Array(rows * outputs);
    const locationStd = new Float64Array(rows * outputs);
    for (let output = 0; output < outputs; output++) {
      const own = multiplyVector(values, rowOf(means, size, output));
      const whitened = solveLower(rowOf(factors, size * size, output), size, values.slice());
      for (let row = 0; row < rows; row++) {
        const direction = rowOf(whitened, size, row);
        location[row * outputs + output] = own[row];
        locationStd[row * outputs + output] = Math.sqrt(dot(direction, direction));
      }
    }
    if (sample) return { probabilities: sample(location, locationStd) };
    return { location, locationStd, scale: new Float64Array(rows).fill(Math.sqrt(noise[0])) };
  };
}
