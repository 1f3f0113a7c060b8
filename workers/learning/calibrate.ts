import type { TrainingPlan } from '../../shared/contracts/training.ts';
import type { Span } from '../features/encoder.ts';
import type { ClassOutcome, Inputs, MethodContext, Problem, RegressionOutcome } from '../methods/contract.ts';
import { nearestNeighbours } from '../numeric/neighbours.ts';
import type { Random } from '../numeric/random.ts';
import { takeColumn } from '../numeric/rows.ts';
import { clamp, mean, sum, variance } from '../numeric/statistics.ts';
import { carryOver, carryOverClasses } from '../predictive/carry-over.ts';
import { fitSharpness, RAW_CLASSES, temper } from '../predictive/class-calibration.ts';
import { inferDomain } from '../predictive/domain.ts';
import type { ClassMixture, ComponentBlock, Mixture, RegressionMixture } from '../predictive/mixture.ts';
import { classProbabilities } from '../predictive/per-row.ts';
import { fitPivot, fitRescaling, RAW } from '../predictive/regression-calibration.ts';
import { rescale } from '../predictive/rescale.ts';
import type { Examples } from './examples.ts';
import { type Fitted, type HeldOut, predictOnce, sampleHeldOut } from './fitting.ts';
import type { OutputArrays, OutputSettings } from './internals.ts';

/** Enough to fix a scale to about 1%. */
const MOST_CALIBRATION_ROWS = 4000;
/** Rows times components: a large mixture is fitted on fewer rows, down to those that are compared. */
const MOST_CALIBRATION_TERMS = 60_000;
const MOST_COMPARED_ROWS = 1000;
/** When neighbours are sought, even a feature that seems to be of no use has this weight. */
const LEAST_RELEVANCE = 0.02;

/** How the held-out answers are to be corrected. Their constant predictor has not seen a hold-out either. */
export function calibrateHeldOut(
  examples: Examples,
  { heldOut, trialRows }: Fitted,
  plan: TrainingPlan,
  random: Random,
): { settings: OutputSettings; arrays: OutputArrays } {
  const raw = rawSettings(examples, plan, trialRows);
  const settings = plan.calibrate ? fitCalibration(raw, calibrationSample(heldOut, random)) : raw;
  return { settings, arrays: conformalArrays(settings, heldOut) };
}

/**
 * A new calibration for a posterior that has changed, from its own answers for rows that it never saw. The error of the
 * mean that the draws do not show can be measured only in training, and is kept.
 */
export function recalibrate(
  old: OutputSettings,
  heldOut: HeldOut,
  random: Random,
): { settings: OutputSettings; arrays: OutputArrays } {
  const settings = fitCalibration(old, calibrationSample(heldOut, random));
  return { settings, arrays: conformalArrays(settings, heldOut) };
}

function calibrationSample(heldOut: HeldOut, random: Random): HeldOut {
  const affordable = Math.floor(MOST_CALIBRATION_TERMS / termsOf(heldOut.mixture));
  return sampleHeldOut(heldOut, clamp(affordable, MOST_COMPARED_ROWS, MOST_CALIBRATION_ROWS), random);
}

/**
 * How the final posterior's answers are to be corrected.
 * @param settings those of the held-out answers
 * @param relevance [features], from 0 to 1
 */
export async function calibrateFinal(
  examples: Examples,
  { fit, heldOut }: Fitted,
  { plan, settings, relevance }: { plan: TrainingPlan; settings: OutputSettings; relevance: number[] },
  { driver, device }: MethodContext,
): Promise<OutputSettings> {
  const raw = rawSettings(examples, plan);
  if (!plan.calibrate) return raw;
  const { problem, mixture } = sampleHeldOut(heldOut, MOST_COMPARED_ROWS, driver.random('comparison'));
  const final = await predictOnce(fit.posterior, problem.inputs, device);
  const neighbours = findNeighbours(problem.inputs, examples.encoder.spans, relevance);
  if (raw.task === 'classification') {
    const { calibration, baseRates } = settings as typeof raw;
    const [before, after] = [mixture, final].map((answers) => temper(answers as ClassMixture, calibration, baseRates));
    const comparison = { heldOut: before, final: after, observed: labelsOf(problem), neighbours };
    return { ...raw, calibration: carryOverClasses(calibration, comparison) };
  }
  const targets = raw.targets.map((target, index) => {
    const {
      domain,
      calibration: { rescaling },
    } = (settings as typeof raw).targets[index];
    const [before, after] = [mixture, final].map((answers) => rescale(blocksOf(answers, index), rescaling));
    const comparison = { heldOut: before, final: after, observed: valuesOf(problem, index), neighbours };
    return { ...target, domain, calibration: carryOver(rescaling, comparison, domain) };
  });
  return { ...raw, targets };
}

function findNeighbours({ width, values }: Inputs, spans: Span[], relevance: number[]): Int32Array {
  const weights = new Float32Array(width);
  for (const [feature, { start, end }] of spans.entries()) {
    weights.fill(Math.sqrt(Math.max(LEAST_RELEVANCE, relevance[feature])), start, end);
  }
  const weighted = values.map((value, index) => value * weights[index % width]);
  return nearestNeighbours(weighted, width);
}

/** @param rows those from which the constant predictor learns; all when absent */
function rawSettings({ problem, classes }: Examples, plan: TrainingPlan, rows?: Int32Array): OutputSettings {
  const known = (all: Float64Array | Int32Array): Float64Array =>
    Float64Array.from(rows ?? all.keys(), (row) => all[row]);
  if (classes) {
    const labels = known(labelsOf(problem));
    // Half a row of each class keeps one that was all held out possible.
    const counts = classes.map((): number => (rows ? 0.5 : 0));
    for (const label of labels) counts[label]++;
    const total = sum(counts);
    const baseRates = counts.map((count) => count / total);
    return { task: 'classification', target: plan.targets[0], classes, baseRates, calibration: RAW_CLASSES };
  }
  const targets = plan.targets.map(({ name }, index) => {
    const all = valuesOf(problem, index);
    const values = known(all);
    const std = Math.sqrt(variance(values) || variance(all));
    return { name, domain: inferDomain(all, plan.likelihood), mean: mean(values), std, calibration: RAW };
  });
  return { task: 'regression', targets };
}

function fitCalibration(settings: OutputSettings, { problem, mixture }: HeldOut): OutputSettings {
  if (settings.task === 'classification') {
    const { sharpness, smoothing } = fitSharpness(mixture as ClassMixture, labelsOf(problem), settings.baseRates);
    return { ...settings, calibration: { ...settings.calibration, sharpness, smoothing } };
  }
  const targets = settings.targets.map((target, index) => {
    const [blocks, values] = [blocksOf(mixture, index), valuesOf(problem, index)];
    const { pivot: _old, ...plain } = target.domain;
    const rescaling = fitRescaling(blocks, values, plain);
    const domain = fitPivot(rescale(blocks, rescaling), values, plain);
    return { ...target, domain, calibration: { ...target.calibration, rescaling } };
  });
  return { ...settings, targets };
}

function conformalArrays(settings: OutputSettings, { problem, mixture }: HeldOut): OutputArrays {
  if (settings.task === 'regression') return { conformalScores: new Float64Array(0) };
  const { calibration, baseRates } = settings;
  const averaged = classProbabilities(temper(mixture as ClassMixture, calibration, baseRates));
  const scores = Float64Array.from(labelsOf(problem), (label, row) => averaged[row * baseRates.length + label]);
  return { conformalScores: scores.sort() };
}

function termsOf(mixture: Mixture): number {
  if (mixture.task === 'classification') return mixture.shares.length;
  return sum(mixture.targets[0].map(({ draws, parts }) => draws * parts));
}

function labelsOf({ outcome }: Problem): Int32Array {
  return (outcome as ClassOutcome).labels;
}

function valuesOf({ outcome }: Problem, target: number): Float64Array {
  const { values, targets } = outcome as RegressionOutcome;
  return takeColumn(values, targets, target);
}

function blocksOf(mixture: Mixture, target: number): ComponentBlock[] {
  return (mixture as RegressionMixture).targets[target];
}
