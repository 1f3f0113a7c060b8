// A calibration is fitted to held-out answers, but used on the final posterior. Comparing the two on the same rows
// shows what must change on the way, and how much of the error lies in the mean, where the draws do not show it.
import { neighbourCorrelation } from '../numeric/neighbours.ts';
import { argMax, clamp, mean, sum } from '../numeric/statistics.ts';
import type { ClassCalibration } from './class-calibration.ts';
import { Distribution } from './distribution.ts';
import type { Domain } from './domain.ts';
import type { ClassMixture, ComponentBlock } from './mixture.ts';
import { classLogDensities, classProbabilities, entropy } from './per-row.ts';
import type { RegressionCalibration } from './regression-calibration.ts';
import type { Rescaling } from './rescale.ts';

/** Calibrated answers for the same rows. */
export interface Comparison<Answers, Observed> {
  /** From parts that never saw them. */
  heldOut: Answers;
  /** From the final posterior, which did. */
  final: Answers;
  observed: Observed;
  /** [rows]: the most similar other row. */
  neighbours: Int32Array;
}

/** The bounds of the factor on the noise variance. */
const NOISE_CHANGE = { least: 0.6, most: 1.1 };
/** About the share of the rows that a held-out answer's posterior did without. */
const HELD_OUT_SHARE = 0.15;
/** The error of the mean is itself estimated, and varies from row to row, so it is stated with a margin. */
const EPISTEMIC_MARGIN = 1.3;
const MOST_HIDDEN_SHARE = 0.75;
/** In standard deviations: a larger residual counts as this large. */
const LARGEST_RESIDUAL = 4;

export function carryOver(
  rescaling: Rescaling,
  { heldOut, final, observed, neighbours }: Comparison<ComponentBlock[], Float64Array>,
  domain: Domain,
): RegressionCalibration {
  const [before, after] = [heldOut, final].map((blocks) => describeValues(blocks, observed, domain));
  const [heldOutErrors, finalErrors] = [before, after].map(({ residuals }) =>
    residuals.map((residual, row) => clamp(residual / before.stds[row], -LARGEST_RESIDUAL, LARGEST_RESIDUAL)),
  );
  // For a linear smoother, a row's residual is 1 - h times its held-out residual, where the leverage h is also the
  // epistemic share of the predictive variance. An ensemble whose members share their rows shows only part of it.
  const leverage = 1 - Math.sqrt(sumOfSquares(finalErrors) / sumOfSquares(heldOutErrors)) || 0;
  // A learner that passes through its rows has a leverage of 1, yet its mean errs by no more than the noise does.
  const epistemicShare = Math.max(0, leverage / (1 + Math.abs(leverage))) + biasShare(heldOutErrors, neighbours);
  // On its own training rows a posterior is surer than it will be on new ones, which the held-out answers show.
  const shown = Math.max(before.epistemicShare, after.epistemicShare);
  const hiddenShare = clamp((EPISTEMIC_MARGIN * epistemicShare - shown) / (1 - shown) || 0, 0, MOST_HIDDEN_SHARE);

  // A larger ensemble shows more of its members' disagreement, and its mean errs less by just as much. The held-out
  // answers had to count both as noise, and also the error that comes of their having fewer rows to learn from.
  const excess = 2 * Math.max(0, after.epistemicShare - before.epistemicShare) + HELD_OUT_SHARE * epistemicShare;
  const wanted = 1 - excess / (1 - before.epistemicShare);
  const found = Math.exp(after.logNoise - before.logNoise);
  const noiseChange = clamp(wanted / found || 1, NOISE_CHANGE.least, NOISE_CHANGE.most);
  return { rescaling: { ...rescaling, noise: rescaling.noise * Math.sqrt(noiseChange) }, hiddenShare };
}

const MOST_SHARPENING = 0.2;
const MOST_HIDDEN_VARIANCE = 2.25;

export function carryOverClasses(
  calibration: ClassCalibration,
  { heldOut, final, observed, neighbours }: Comparison<ClassMixture, Int32Array>,
): ClassCalibration {
  const [before, after] = [heldOut, final].map(describeClasses);
  // Averaging more members softens the probabilities by itself, which the temperature need not do again.
  const sharpening = clamp((after.information - before.information) / after.entropy || 0, 0, MOST_SHARPENING);
  // The gain in log score on rows that were trained on is the mean leverage: p (1 - p) times the log odds' variance.
  const leverage = mean(classLogDensities(final, observed)) - mean(classLogDensities(heldOut, observed));
  const bias = biasShare(commonestClassErrors(heldOut, observed), neighbours);
  // The draws show as much of it as twice their mutual information.
  const shown = 2 * Math.max(before.information, after.information);
  const hiddenVariance = (2 * (EPISTEMIC_MARGIN * (leverage + bias) - shown)) / before.impurity || 0;
  return {
    ...calibration,
    sharpness: calibration.sharpness * (1 + sharpening),
    hiddenVariance: clamp(hiddenVariance, 0, MOST_HIDDEN_VARIANCE),
  };
}

/** Noise is not shared between neighbouring rows, so what their errors share is bias. One standard error is taken off. */
function biasShare(errors: Float64Array, neighbours: Int32Array): number {
  return Math.max(0, neighbourCorrelation(errors, neighbours) - 1 / Math.sqrt(errors.length));
}

function sumOfSquares(values: Float64Array): number {
  return sum(values.map((value) => value * value));
}

interface ValueDescription {
  residuals: Float64Array;
  stds: Float64Array;
  /** The mean share of the predictive variance. */
  epistemicShare: number;
  /** The mean logarithm of the noise variance. */
  logNoise: number;
}

function describeValues(blocks: ComponentBlock[], observed: Float64Array, domain: Domain): ValueDescription {
  const distribution = new Distribution(blocks, domain);
  const description = { residuals: observed.slice(), stds: observed.slice(), epistemicShare: 0, logNoise: 0 };
  for (let row = 0; row < observed.length; row++) {
    description.residuals[row] -= distribution.at(row).mean;
    description.stds[row] = Math.sqrt(distribution.variance);
    description.epistemicShare += distribution.epistemicVariance / distribution.variance / observed.length;
    description.logNoise += Math.log(distribution.aleatoricVariance) / observed.length;
  }
  return description;
}

/** The means over the rows of the entropy, the mutual information and the Gini impurity. */
function describeClasses(mixture: ClassMixture): { entropy: number; information: number; impurity: number } {
  const { rows, classes, shares, probabilities } = mixture;
  const averaged = classProbabilities(mixture);
  const total = entropy(averaged, 0, averaged.length) / rows;
  let within = 0;
  for (let cell = 0; cell < rows * shares.length; cell++) {
    within += (shares[cell % shares.length] * entropy(probabilities, cell * classes, classes)) / rows;
  }
  return { entropy: total, information: total - within, impurity: 1 - sumOfSquares(averaged) / rows };
}

/** Each row's error in the probability of the class that most rows have. */
function commonestClassErrors(mixture: ClassMixture, labels: Int32Array): Float64Array {
  const counts = new Int32Array(mixture.classes);
  for (const label of labels) counts[label]++;
  const commonest = argMax(counts);
  const averaged = classProbabilities(mixture);
  return Float64Array.from(
    labels,
    (label, row) => Number(label === commonest) - averaged[row * counts.length + commonest],
  );
}
