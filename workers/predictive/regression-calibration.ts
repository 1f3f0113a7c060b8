import { maximise } from '../numeric/search.ts';
import { clamp, mean, sum } from '../numeric/statistics.ts';
import { Distribution } from './distribution.ts';
import type { Domain } from './domain.ts';
import type { ComponentBlock } from './mixture.ts';
import { logDensities } from './per-row.ts';
import { type Rescaling, rescale, UNCHANGED } from './rescale.ts';

export interface RegressionCalibration {
  rescaling: Rescaling;
  /** The share of the noise that is really error in the mean. It moves variance, and adds none. */
  hiddenShare: number;
}

export const RAW: RegressionCalibration = { rescaling: UNCHANGED, hiddenShare: 0 };

/** The prior standard deviations of the logarithms of the factors, which keep a few rows from moving them far. */
const NOISE_PRIOR = 0.15;
const SPREAD_PRIOR = 0.25;
/** In nats over all rows, what a tail with a share of 1 would have to gain. */
const TAIL_PENALTY = 10;
/** No row counts as lying further below the typical log score than this, so that one slip cannot widen every answer. */
const LARGEST_LOSS = 25;

/** The rescaling under which held-out values are most probable, shrunk towards no change. */
export function fitRescaling(blocks: ComponentBlock[], values: Float64Array, domain: Domain): Rescaling {
  const floor = logDensities(blocks, values, domain).sort()[values.length >> 1] - LARGEST_LOSS;
  const rescalingAt = ([logNoise, rootTail, logSpread]: number[]): Rescaling => ({
    noise: Math.exp(logNoise),
    spread: Math.exp(logSpread),
    tail: rootTail ** 2,
  });
  const logPosterior = (point: number[]): number => {
    const rescaling = rescalingAt(point);
    const scores = logDensities(rescale(blocks, rescaling), values, domain).map((score) => Math.max(floor, score));
    const penalty = logCauchy(point[0] / NOISE_PRIOR) + logCauchy(point[2] / SPREAD_PRIOR);
    return sum(scores) + penalty - TAIL_PENALTY * rescaling.tail;
  };
  const hasSpread = blocks.some(({ draws, locationStd }) => draws > 1 || locationStd);
  const best = maximise(logPosterior, [
    { start: 0, step: 0.16, lowest: -2, highest: 3 },
    { start: 0, step: 0.16, lowest: 0, highest: 0.6 },
    { start: 0, step: 0.4, lowest: hasSpread ? -1.2 : 0, highest: hasSpread ? 1.2 : 0 },
  ]);
  return rescalingAt(best);
}

/** A prior with heavy tails, which gives way when a model is far out. */
function logCauchy(score: number): number {
  return -Math.log1p(score * score);
}

/** Answers for the same rows from parts that never saw them, and from the final posterior, which did. */
export interface Comparison {
  heldOut: ComponentBlock[];
  final: ComponentBlock[];
  values: Float64Array;
  domain: Domain;
}

/** The allowance for a larger ensemble takes at most this share of the noise variance. */
const MOST_ALLOWANCE = 0.4;
const MOST_HIDDEN_SHARE = 0.75;

/** Carries a rescaling that was fitted to held-out answers over to the final posterior. */
export function carryOver(rescaling: Rescaling, { heldOut, final, values, domain }: Comparison): RegressionCalibration {
  const before = describe(rescale(heldOut, rescaling), values, domain);
  const after = describe(rescale(final, rescaling), values, domain);
  // A larger ensemble shows more of its members' disagreement, and its mean errs less by just as much. The held-out
  // answers had to count both as noise.
  const allowance = clamp((2 * (after.epistemicShare - before.epistemicShare)) / after.noiseShare, 0, MOST_ALLOWANCE);
  // For a linear smoother, a row's residual is 1 - h times its held-out residual, where the leverage h is also the
  // epistemic share of the predictive variance. An ensemble whose members share their rows shows only part of it.
  const sizeOf = (residuals: Float64Array): number =>
    mean(residuals.map((residual, row) => Math.min(4, Math.abs(residual) / before.stds[row]) ** 2));
  const leverage = 1 - Math.sqrt(sizeOf(after.residuals) / sizeOf(before.residuals)) || 0;
  const hiddenShare = clamp((leverage - after.epistemicShare) / after.noiseShare || 0, 0, MOST_HIDDEN_SHARE);
  return { rescaling: { ...rescaling, noise: rescaling.noise * Math.sqrt(1 - (allowance || 0)) }, hiddenShare };
}

interface Description {
  residuals: Float64Array;
  stds: Float64Array;
  /** The mean shares of the predictive variance. */
  epistemicShare: number;
  noiseShare: number;
}

function describe(blocks: ComponentBlock[], values: Float64Array, domain: Domain): Description {
  const distribution = new Distribution(blocks, domain);
  const residuals = new Float64Array(values.length);
  const stds = new Float64Array(values.length);
  let epistemicShare = 0;
  for (let row = 0; row < values.length; row++) {
    residuals[row] = values[row] - distribution.at(row).mean;
    stds[row] = Math.sqrt(distribution.variance);
    epistemicShare += distribution.epistemicVariance / distribution.variance / values.length;
  }
  return { residuals, stds, epistemicShare, noiseShare: 1 - epistemicShare };
}
