import { maximise } from '../numeric/search.ts';
import { sum } from '../numeric/statistics.ts';
import type { ClassMixture } from './mixture.ts';
import { classLogDensities } from './per-row.ts';

export interface ClassCalibration {
  /** The power to which each draw's probabilities are raised: the inverse of a temperature. */
  sharpness: number;
  /** The share given to the classes' base rates, since a few rows cannot show that an error never happens. */
  smoothing: number;
  /** The variance of a class's log odds that the draws do not show. */
  hiddenVariance: number;
}

export const RAW_CLASSES: ClassCalibration = { sharpness: 1, smoothing: 0, hiddenVariance: 0 };

/** The prior standard deviation of the logarithm of the sharpness. */
const SHARPNESS_PRIOR = 0.25;
/** The smoothing is worth this many rows. */
export const SMOOTHING_ROWS = 0.25;

/** Temperature scaling (Guo et al., "On calibration of modern neural networks"), draw by draw and shrunk. */
export function fitSharpness(mixture: ClassMixture, labels: Int32Array, baseRates: number[]): ClassCalibration {
  const calibrationAt = ([logSharpness]: number[]): ClassCalibration => ({
    sharpness: Math.exp(logSharpness),
    smoothing: SMOOTHING_ROWS / (labels.length + 1),
    hiddenVariance: 0,
  });
  const logPosterior = (point: number[]): number =>
    sum(classLogDensities(temper(mixture, calibrationAt(point), baseRates), labels)) -
    0.5 * (point[0] / SHARPNESS_PRIOR) ** 2;
  return calibrationAt(maximise(logPosterior, [{ start: 0, step: 0.2, lowest: -2.5, highest: 1.2 }]));
}

/** @param ignorance [rows]: a further share for the base rates, for rows unlike the training rows */
export function temper(
  mixture: ClassMixture,
  { sharpness, smoothing }: ClassCalibration,
  baseRates: number[],
  ignorance?: Float64Array,
): ClassMixture {
  const { classes, shares } = mixture;
  const probabilities =
    sharpness === 1 ? mixture.probabilities.slice() : mixture.probabilities.map((p) => p ** sharpness);
  for (let start = 0; start < probabilities.length; start += classes) {
    const kept = (1 - smoothing) * (ignorance ? 1 - ignorance[Math.floor(start / (classes * shares.length))] : 1);
    let total = 0;
    for (let label = 0; label < classes; label++) total += probabilities[start + label];
    for (let label = 0; label < classes; label++) {
      probabilities[start + label] = (kept * probabilities[start + label]) / total + (1 - kept) * baseRates[label];
    }
  }
  return { ...mixture, probabilities };
}
