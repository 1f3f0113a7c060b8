import type { TrainingPlan } from '../../shared/contracts/training.ts';
import type { ClassOutcome, MethodContext, Problem, RegressionOutcome } from '../methods/contract.ts';
import { takeColumn } from '../numeric/rows.ts';
import { mean, variance } from '../numeric/statistics.ts';
import { carryOverClasses, fitSharpness, RAW_CLASSES, temper } from '../predictive/class-calibration.ts';
import { inferDomain } from '../predictive/domain.ts';
import type { ClassMixture, ComponentBlock, RegressionMixture } from '../predictive/mixture.ts';
import { classProbabilities } from '../predictive/per-row.ts';
import { carryOver, fitRescaling, RAW } from '../predictive/regression-calibration.ts';
import type { Examples } from './examples.ts';
import { type Fitted, type HeldOut, predictOnce, sampleHeldOut } from './fitting.ts';
import type { OutputArrays, OutputSettings } from './internals.ts';

export interface Calibrated {
  /** For the answers of the held-out rows, whose constant predictor has not seen a hold-out either. */
  heldOut: OutputSettings;
  /** For the final posterior. */
  final: OutputSettings;
  arrays: OutputArrays;
}

/** Enough to fix a scale to about 1%. */
const MOST_CALIBRATION_ROWS = 4000;
const MOST_COMPARED_ROWS = 1000;

/** Learns from the held-out answers how the posterior's are to be corrected. */
export async function calibrate(
  examples: Examples,
  fitted: Fitted,
  plan: TrainingPlan,
  { driver, device }: MethodContext,
): Promise<Calibrated> {
  const raw = rawSettings(examples, plan);
  const trial = fitted.trialRows ? rawSettings(examples, plan, fitted.trialRows) : raw;
  if (!plan.calibrate) return { heldOut: trial, final: raw, arrays: conformalArrays(raw, fitted.heldOut) };
  const random = driver.random('calibration');
  const heldOut = fitCalibration(trial, sampleHeldOut(fitted.heldOut, MOST_CALIBRATION_ROWS, random));
  const compared = sampleHeldOut(fitted.heldOut, MOST_COMPARED_ROWS, random);
  const seen = { ...compared, mixture: await predictOnce(fitted.fit.posterior, compared.problem.inputs, device) };
  return { heldOut, final: carried(raw, heldOut, compared, seen), arrays: conformalArrays(heldOut, fitted.heldOut) };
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
    const total = counts.reduce((sum, count) => sum + count);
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

function fitCalibration(settings: OutputSettings, heldOut: HeldOut): OutputSettings {
  const { problem, mixture } = heldOut;
  if (settings.task === 'classification') {
    return { ...settings, calibration: fitSharpness(mixture as ClassMixture, labelsOf(problem), settings.baseRates) };
  }
  const targets = settings.targets.map((target, index) => {
    const rescaling = fitRescaling(blocksOf(heldOut, index), valuesOf(problem, index), target.domain);
    return { ...target, calibration: { ...RAW, rescaling } };
  });
  return { ...settings, targets };
}

/** @param seen the final posterior's answers for the rows of `heldOut` */
function carried(raw: OutputSettings, fitted: OutputSettings, heldOut: HeldOut, seen: HeldOut): OutputSettings {
  if (raw.task === 'classification') {
    const { calibration, baseRates } = fitted as typeof raw;
    const [before, after] = [heldOut, seen].map(({ mixture }) =>
      temper(mixture as ClassMixture, calibration, baseRates),
    );
    const labels = labelsOf(heldOut.problem);
    return { ...raw, calibration: carryOverClasses(calibration, { heldOut: before, final: after, labels }) };
  }
  const targets = raw.targets.map((target, index) => ({
    ...target,
    calibration: carryOver((fitted as typeof raw).targets[index].calibration.rescaling, {
      heldOut: blocksOf(heldOut, index),
      final: blocksOf(seen, index),
      values: valuesOf(heldOut.problem, index),
      domain: target.domain,
    }),
  }));
  return { ...raw, targets };
}

function conformalArrays(settings: OutputSettings, { problem, mixture }: HeldOut): OutputArrays {
  if (settings.task === 'regression') return { conformalScores: new Float64Array(0) };
  const { calibration, baseRates } = settings;
  const averaged = classProbabilities(temper(mixture as ClassMixture, calibration, baseRates));
  const scores = Float64Array.from(labelsOf(problem), (label, row) => averaged[row * baseRates.length + label]);
  return { conformalScores: scores.sort() };
}

function labelsOf({ outcome }: Problem): Int32Array {
  return (outcome as ClassOutcome).labels;
}

function valuesOf({ outcome }: Problem, target: number): Float64Array {
  const { values, targets } = outcome as RegressionOutcome;
  return takeColumn(values, targets, target);
}

function blocksOf({ mixture }: HeldOut, target: number): ComponentBlock[] {
  return (mixture as RegressionMixture).targets[target];
}
