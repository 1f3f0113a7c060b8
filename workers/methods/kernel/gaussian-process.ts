import { type Arrays, nest } from '../../../shared/arrays.ts';
import type { GaussianProcessOptions } from '../../../shared/contracts/methods/closed-form.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import { concatenate, rowsWhere, takeRows } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Driver, Method, Posterior } from '../contract.ts';
import { type Answers, answerRows, toMixture } from '../cross-fitting/answers.ts';
import { type CrossFit, everyRow, type Lesson, outputsOf, takeInputs } from '../cross-fitting/lesson.ts';
import { inRowOrder, keptFolds } from '../cross-fitting/refit.ts';
import { runWork, runWorkForJson } from '../cross-fitting/run-work.ts';
import { fitEachTarget } from '../cross-fitting/targets.ts';
import { fitLink, responsesOf } from './class-link.ts';
import { type Conditioned, condition } from './conditioning.ts';
import { chooseKernel, type Search, takeSample } from './marginal-likelihood.ts';
import { partition } from './partition.ts';
import { KERNEL_BLOCKS, type KernelSettings, latentAnswerer } from './posterior.ts';

export interface ProcessPlan {
  search: Search;
  /** The most rows that are conditioned on together. */
  blockRows: number;
  /** Whether the variance is exact when all the rows fit in one block. It costs the square of the rows for each answer. */
  exactVariance: boolean;
}

const SEARCH_BLOCKS = 4;

export const gaussianProcess: Method<GaussianProcessOptions> = async (problem, options, { driver }) => {
  const logarithm = problem.likelihood === 'lognormal';
  const search = { blocks: SEARCH_BLOCKS, blockRows: options.searchRows, evaluations: options.evaluations };
  const plan = { search, blockRows: options.blockRows, exactVariance: true };
  return fitEachTarget(problem, { rows: options.maxRows, folds: () => options.folds }, driver, async (target) => {
    return { ...(await learnProcess(target.lesson(logarithm), plan, target.driver)), logarithm };
  });
};

export async function learnProcess(lesson: Lesson, plan: ProcessPlan, driver: Driver): Promise<CrossFit> {
  const { problem, head, observed, foldOf } = lesson;
  const { inputs } = problem;
  const sample = { inputs, responses: responsesOf(lesson) };
  const kernel = await runWorkForJson(driver.stage('kernel', 0.5), (random) =>
    chooseKernel(sample, lesson.leastNoise, plan.search, random),
  );
  const { tree, blocks } = partition(inputs, kernel, plan.blockRows);
  const conditioned: Conditioned[] = [];
  for (const [index, rows] of blocks.entries()) {
    const stage = driver.stage(`block-${index + 1}`, 0.45 / blocks.length);
    conditioned.push(
      await runWork(stage, () => condition(kernel, takeSample(sample, rows), takeRows(foldOf, 1, rows), lesson.kept)),
    );
  }
  const order = concatenate(blocks);
  const { means, variances, nearbyFactor } = heldOutMoments(conditioned, plan.exactVariance && blocks.length === 1);
  const settings: KernelSettings = { head, kernel, tree, blocks: blocks.length, nearbyFactor };
  if (head.task === 'classification') {
    const labels = takeRows(observed, 1, order);
    settings.link = await runWorkForJson(driver.stage('link', 0.03), () =>
      fitLink(means, variances, labels, head.classes),
    );
  }
  const answers = await runWork(driver.stage('answers', 0.02), () => answerFromMoments(settings, means, variances));

  /** @param fold the fold to leave out, or -1 for none */
  function posteriorWithout(fold: number): Posterior<KernelSettings> {
    const outputs = outputsOf(head);
    const arrays = blocks.map((rows, block): Arrays => {
      const kept = rowsWhere(rows.length, (index) => foldOf[rows[index]] !== fold);
      const weights = Array.from({ length: outputs }, (_, output) =>
        takeRows(rowOf(conditioned[block].weights, rows.length, (1 + fold) * outputs + output), 1, kept),
      );
      return nest(String(block), {
        inputs: takeInputs(inputs, takeRows(rows, 1, kept)).values,
        weights: concatenate(weights),
      });
    });
    return { kind: KERNEL_BLOCKS, settings, arrays: Object.assign({}, ...arrays) };
  }

  return {
    posterior: posteriorWithout(-1),
    answers: inRowOrder(toMixture(answers, inputs.rows, head), order),
    folds: keptFolds(lesson, posteriorWithout),
  };
}

/** Where the variance comes from the nearest rows, it is scaled to agree with the exact one in geometric mean. */
function heldOutMoments(
  conditioned: Conditioned[],
  exact: boolean,
): Pick<Conditioned, 'means' | 'variances'> & { nearbyFactor?: number } {
  const joined = (name: keyof Conditioned): Float64Array => concatenate(conditioned.map((block) => block[name]));
  const means = joined('means');
  const variances = joined('variances');
  if (exact) return { means, variances };
  const nearby = joined('nearbyVariances');
  const nearbyFactor = Math.exp(mean(variances.map((own, row) => Math.log((own + 1e-14) / (nearby[row] + 1e-14)))));
  return { means, variances: nearby.map((own) => nearbyFactor * own), nearbyFactor };
}

function answerFromMoments(settings: KernelSettings, means: Float64Array, variances: Float64Array): Work<Answers> {
  const answer = latentAnswerer(settings);
  const outputs = outputsOf(settings.head);
  return answerRows(
    (rows) => answer(takeRows(means, outputs, rows), takeRows(variances, 1, rows)),
    everyRow(variances.length),
    settings.head,
  );
}
