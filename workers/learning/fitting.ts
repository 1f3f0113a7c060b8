import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import type { Evaluation, Validation } from '../../shared/contracts/validation.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Device } from '../engine/device.ts';
import type { Fit, HeldOutFold, Inputs, MethodContext, Posterior, Problem } from '../methods/contract.ts';
import { loadPosterior } from '../methods/posteriors.ts';
import { findMethod } from '../methods/registry.ts';
import type { Random } from '../numeric/random.ts';
import { takeRows } from '../numeric/rows.ts';
import { drawSubset } from '../numeric/sampling.ts';
import { selectRows } from '../predictive/combine.ts';
import type { Mixture } from '../predictive/mixture.ts';
import type { Examples } from './examples.ts';
import type { Output } from './output.ts';
import { holdOut, subProblem } from './splits.ts';

/** Answers for rows from a posterior that never saw them. */
export interface HeldOut {
  /** Those rows alone. */
  problem: Problem;
  mixture: Mixture;
}

export interface Fitted {
  /** On all rows. */
  fit: Fit;
  split: Validation['split'];
  heldOut: HeldOut;
  folds: HeldOutFold[];
  /** With a hold-out, the rows that remained. */
  trialRows?: Int32Array;
}

const MOST_VALIDATION_ROWS = 20_000;
/** Rows times classes, or times targets: with many of them, fewer rows are validated on, to bound the memory. */
const MOST_VALIDATION_OUTPUTS = 200_000;
const LEAST_TRIAL_ROWS = 5;

/** Fits all rows, and also all but a hold-out unless the method has cross-validated as it trained. */
export async function fitAndHoldOut(examples: Examples, plan: TrainingPlan, context: MethodContext): Promise<Fitted> {
  const { problem, times } = examples;
  const { driver, device } = context;
  const method = await findMethod(plan.method);
  const expectsFolds = !times && METHODS.some(({ name, crossValidates }) => name === plan.method && crossValidates);
  const share = expectsFolds ? 0.98 : 0.55;
  const random = driver.random('validation');
  const { training, heldOut } = holdOut(problem, times, random);
  if (training.length < LEAST_TRIAL_ROWS) throw lopsidedSplit(training.length);
  const fit = await method(problem, plan.options, { ...context, driver: driver.stage('fit', share) });
  const named = times ? 'time' : plan.split?.group === undefined ? undefined : 'group';
  if (fit.outOfFold && fit.folds && !times) {
    const sample = drawSubset(random, fit.outOfFold.rows.length, validationRows(problem));
    const answered = subProblem(problem, takeRows(fit.outOfFold.rows, 1, sample));
    const mixture = selectRows(fit.outOfFold.mixture, sample);
    return { fit, split: named ?? 'cross-validation', heldOut: { problem: answered, mixture }, folds: fit.folds };
  }
  const trialContext = { ...context, driver: driver.stage('validation', 1 - share) };
  const { posterior } = await method(subProblem(problem, training), plan.options, trialContext);
  const answered = subProblem(problem, sampleOf(heldOut, validationRows(problem), random));
  return {
    fit,
    split: named ?? 'hold-out',
    heldOut: { problem: answered, mixture: await predictOnce(posterior, answered.inputs, device) },
    folds: [{ rows: heldOut, posterior: () => posterior }],
    trialRows: training,
  };
}

function validationRows({ outcome }: Problem): number {
  const outputs = outcome.task === 'regression' ? outcome.targets : outcome.classes;
  return Math.min(MOST_VALIDATION_ROWS, Math.ceil(MOST_VALIDATION_OUTPUTS / outputs));
}

export async function predictOnce(posterior: Posterior, inputs: Inputs, device: Device): Promise<Mixture> {
  const loaded = await loadPosterior(posterior, device);
  try {
    return await loaded.predict(inputs);
  } finally {
    await loaded.dispose();
  }
}

export function scoreHeldOut({ problem: { outcome }, mixture }: HeldOut, output: Output): Evaluation {
  const evaluator = output.evaluator();
  evaluator.add({ mixture }, outcome.task === 'regression' ? outcome.values : outcome.labels);
  return { rows: mixture.rows, ...evaluator.finish() };
}

/** At most `most` of the rows, chosen at random. */
export function sampleOf(rows: Int32Array, most: number, random: Random): Int32Array {
  return takeRows(rows, 1, drawSubset(random, rows.length, most));
}

export function sampleHeldOut({ problem, mixture }: HeldOut, most: number, random: Random): HeldOut {
  const sample = drawSubset(random, mixture.rows, most);
  return { problem: subProblem(problem, sample), mixture: selectRows(mixture, sample) };
}

function lopsidedSplit(rows: number): CredenceError {
  return new CredenceError(
    'invalid-data',
    `The split leaves ${rows} of the rows to learn from, and ${LEAST_TRIAL_ROWS} are needed. ` +
      'Name a column with more different values in "split", or leave it out.',
  );
}
