import type { Field } from '../../shared/contracts/columns.ts';
import type { Coverage, Validation } from '../../shared/contracts/validation.ts';
import { quote } from '../../shared/errors.ts';
import type { Random } from '../numeric/random.ts';
import { clamp, mean, variance } from '../numeric/statistics.ts';
import { selectRows } from '../predictive/combine.ts';
import type { HeldOut } from './fitting.ts';
import type { OutputSettings } from './internals.ts';
import { logScores } from './log-scores.ts';

const LEAKING_ASSOCIATION = 0.995;
const FEW_VALIDATION_ROWS = 30;
const CHECKED_LEVEL = 0.9;
const TOLERATED_SHORTFALL = 0.05;

/** A table's only feature is not suspected: there, a curve that explains all is what was hoped for. */
export function leakWarnings(features: Field[], associations: number[]): string[] {
  return features
    .filter((_, index) => features.length > 1 && associations[index] >= LEAKING_ASSOCIATION)
    .map(
      ({ name }) =>
        `Column ${quote(name)} may leak the target: it predicts it almost perfectly on its own. ` +
        'If it is not known at the time of a prediction, leave it out of "features".',
    );
}

export function skillWarnings(
  report: Validation,
  heldOut: HeldOut,
  settings: OutputSettings,
  random: Random,
): string[] {
  const warnings: string[] = [];
  if (!beatsConstant(report, () => usesFeatures(heldOut, settings, random))) {
    warnings.push(
      'The model is no better than a constant predictor on held-out rows. ' +
        'The features may say little about the target; add rows or other features.',
    );
  }
  warnings.push(...coverageWarnings(report));
  if (report.rows < FEW_VALIDATION_ROWS) {
    warnings.push(`The scores and the calibration rest on only ${report.rows} held-out rows, so they are rough.`);
  }
  return warnings;
}

/** Recalibration mends the width of a distribution, but not one of the wrong kind. */
function coverageWarnings({ rows, intervals, rmse, calibrated }: Validation): string[] {
  const { level, coverage } = intervals.find((entry) => entry.level === CHECKED_LEVEL) as Coverage;
  const tolerance = Math.max(TOLERATED_SHORTFALL, 3 * Math.sqrt((level * (1 - level)) / rows));
  if (rmse === undefined || coverage >= level - tolerance) return [];
  const remedy = calibrated ? 'Try another "likelihood" or method.' : 'Train without "calibrate": false.';
  return [`The ${100 * level}% intervals held only ${Math.round(100 * coverage)}% of the held-out rows. ${remedy}`];
}

/** A gain must be 2% or more, and beyond what picking up noise would give. */
function beatsConstant({ rows, logLikelihood, rmse, constant }: Validation, isInformed: () => boolean): boolean {
  const gain = logLikelihood - constant.logLikelihood;
  const byChance = 1.5 / rows;
  if (rmse === undefined) return gain > Math.max(-0.02 * constant.logLikelihood, byChance);
  const errorRatio = rmse / (constant.rmse as number);
  // A better log score alone can come from fitting the target's shape, which takes no feature.
  return errorRatio < 1 - Math.max(0.02, byChance) || (gain > Math.max(0.01, byChance) && isInformed());
}

/** Whether each target is fitted clearly better by its own row's answer than by another row's. */
function usesFeatures({ problem, mixture }: HeldOut, settings: OutputSettings, random: Random): boolean {
  const strangers = selectRows(mixture, random.permutation(mixture.rows));
  const [own, other] = [mixture, strangers].map((answers) => logScores(settings, answers, problem.outcome));
  const gains = own.map((score, row) => clamp(score - other[row], -3, 3));
  return mean(gains) > 2.5 * Math.sqrt(variance(gains) / gains.length);
}
