import { drawSubset } from '../../numeric/sampling.ts';
import { covariance, variance } from '../../numeric/statistics.ts';
import type { MethodContext, Problem } from '../contract.ts';
import { takeProblem } from '../cross-fitting/lesson.ts';
import { lessonOn } from '../cross-fitting/targets.ts';
import { boosting, gaussianProcess } from './budgets.ts';
import { compete } from './compete.ts';

export interface ScaleChoice {
  logarithm: boolean;
  /** What the logarithm gained in the trial, in nats a row, if there was one. */
  gain?: number;
}

/** Over a range this narrow, the logarithm is a straight line in all but name. */
const MOST_CORRELATION = 0.985;
const TRIAL = { rows: 1000, folds: 5, work: 0.05 };
/** The target's own scale has the heavier tails to offer, so the logarithm must do better by this many nats a row. */
const LEAST_GAIN = 0.01;

/** Decides whether to model a positive target's logarithm, by a trial of two quick models on each scale. */
export async function chooseScale(whole: Problem, { driver, device }: MethodContext): Promise<ScaleChoice> {
  if (whole.likelihood !== undefined) return { logarithm: whole.likelihood === 'lognormal' };
  if (!bendsUnderLogarithm(whole)) return { logarithm: false };
  const problem = takeProblem(whole, drawSubset(driver.random('rows'), whole.inputs.rows, TRIAL.rows));
  const scores: number[] = [];
  for (const logarithm of [false, true]) {
    const lesson = lessonOn(problem, logarithm, TRIAL.folds, driver.random('folds'));
    const candidates = [gaussianProcess(lesson, TRIAL.work), boosting(lesson, TRIAL.work)];
    const stage = driver.stage(logarithm ? 'logarithm' : 'original', 0.5);
    scores.push((await compete({ problem, lesson, logarithm }, candidates, { device, driver: stage })).choice.score);
  }
  const gain = scores[1] - scores[0];
  return { logarithm: gain > LEAST_GAIN, gain };
}

function bendsUnderLogarithm({ outcome }: Problem): boolean {
  if (outcome.task !== 'regression' || !outcome.values.every((value) => value > 0)) return false;
  const logarithms = outcome.values.map(Math.log);
  return (
    covariance(outcome.values, logarithms) <
    MOST_CORRELATION * Math.sqrt(variance(outcome.values) * variance(logarithms))
  );
}
