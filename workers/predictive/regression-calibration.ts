import { maximise } from '../numeric/search.ts';
import { sum } from '../numeric/statistics.ts';
import { Distribution } from './distribution.ts';
import type { Domain } from './domain.ts';
import { pivotAt } from './lattice.ts';
import type { ComponentBlock } from './mixture.ts';
import { logDensities } from './per-row.ts';
import { type Rescaling, rescale, UNCHANGED } from './rescale.ts';

export interface RegressionCalibration {
  rescaling: Rescaling;
  /** The share of the noise that is really error in the mean. It moves variance, and adds none. */
  hiddenShare: number;
}

export const RAW: RegressionCalibration = { rescaling: UNCHANGED, hiddenShare: 0 };

/** The prior scales of the logarithms of the factors, which keep a few rows from moving them far. */
const NOISE_PRIOR = 0.15;
const TAIL_SCALE_PRIOR = 0.25;
const SPREAD_PRIOR = 0.25;
/** In nats over all rows, what a tail with a share of 1 would have to gain. */
const TAIL_PENALTY = 10;
const MOST_UNSEEN_TAIL = 0.03;
/** No row counts as lying further below the typical log score than this, so that one slip cannot widen every answer. */
const LARGEST_LOSS = 25;

/** The rescaling under which held-out values are most probable, shrunk towards no change. */
export function fitRescaling(blocks: ComponentBlock[], values: Float64Array, domain: Domain): Rescaling {
  const floor = logDensities(blocks, values, domain).sort()[values.length >> 1] - LARGEST_LOSS;
  const largest = values.reduce((first, second) => Math.max(first, second));
  const rescalingAt = ([logNoise, rootTail, logTailScale, logSpread]: number[]): Rescaling => ({
    noise: Math.exp(logNoise),
    spread: Math.exp(logSpread),
    tail: rootTail ** 2,
    ceiling: largest > 0 ? largest : undefined,
    tailScale: UNCHANGED.tailScale * Math.exp(logTailScale),
  });
  const logPosterior = (point: number[]): number => {
    const rescaling = rescalingAt(point);
    const scores = logDensities(rescale(blocks, rescaling), values, domain).map((score) => Math.max(floor, score));
    const penalty =
      logCauchy(point[0] / NOISE_PRIOR) + logCauchy(point[2] / TAIL_SCALE_PRIOR) + logCauchy(point[3] / SPREAD_PRIOR);
    return sum(scores) + penalty - TAIL_PENALTY * rescaling.tail;
  };
  // The next row may be further off than any of these, about once in as many rows.
  const leastRootTail = Math.sqrt(Math.min(MOST_UNSEEN_TAIL, 1 / values.length));
  const hasSpread = blocks.some(({ draws, locationStd }) => draws > 1 || locationStd);
  const best = maximise(logPosterior, [
    { start: 0, step: 0.16, lowest: -2, highest: 3 },
    { start: leastRootTail, step: 0.16, lowest: leastRootTail, highest: 0.6 },
    { start: 0, step: 0.4, lowest: 0, highest: 2 },
    { start: 0, step: 0.4, lowest: hasSpread ? -1.2 : 0, highest: hasSpread ? 1.2 : 0 },
  ]);
  return rescalingAt(best);
}

/** A prior with heavy tails, which gives way when a model is far out. */
function logCauchy(score: number): number {
  return -Math.log1p(score * score);
}

const PIVOT_LEVEL = 0.9;
/** From the widest intervals to the narrowest. Below the last, a point with a quarter of the mass could be left out. */
const PIVOTS = [0.4, 0.35, 0.3, 0.25, 0.2, 0.15];

/**
 * When one or two points of a lattice hold nearly all the mass, intervals cover too often even if every mass is right.
 * @returns the domain with the lowest pivot at which held-out intervals still clearly cover at their level
 */
export function fitPivot(blocks: ComponentBlock[], values: Float64Array, domain: Domain): Domain {
  if (domain.spacing === undefined) return domain;
  const distribution = new Distribution(blocks, domain);
  const cells = Array.from(values, (value, row) => distribution.at(row).cdfAround(value));
  const tail = (1 - PIVOT_LEVEL) / 2;
  const needed = PIVOT_LEVEL * values.length + Math.sqrt(PIVOT_LEVEL * (1 - PIVOT_LEVEL) * values.length);
  const covered = (pivot: number): number =>
    cells.filter(([from, to]) => Math.min(from, 1 - to) + pivotAt(tail, pivot) * (to - from) >= tail).length;
  const pivot = PIVOTS.findLast((candidate) => covered(candidate) >= needed);
  return pivot === undefined ? domain : { ...domain, pivot };
}
