import { clamp, mean, sortedQuantile, variance } from '../numeric/statistics.ts';

export interface Scaling {
  centre: number;
  scale: number;
}

/** Up to this many standard deviations a value is kept as it is. Beyond, it grows as a logarithm. */
export const LINEAR_UNTIL = 20;
/** No input is larger, so that no method overflows. */
export const LARGEST_INPUT = 100;
/** A value further from the bulk than this many times the bulk's range is taken for a slip, and sets no scale. */
const FENCE = 10;
/** Sums of a million values this large stay finite. */
const LARGEST_VALUE = 1e300;

/** The mean and standard deviation of values in rising order, with wild ones pulled in first. */
export function fitScaling(sorted: Float64Array): Scaling {
  const tamed = withinFences(sorted.map((value) => clamp(value, -LARGEST_VALUE, LARGEST_VALUE)));
  const origin = tamed[tamed.length >> 1];
  const range = tamed[tamed.length - 1] - tamed[0];
  if (range === 0) return { centre: origin, scale: Math.abs(origin) || 1 };
  // In units of the range, no square overflows or underflows.
  const relative = tamed.map((value) => (value - origin) / range);
  return { centre: origin + range * mean(relative), scale: range * Math.sqrt(variance(relative)) || range };
}

/** Centres in float64, so that 1e9 + 0.5 keeps its half when the result becomes float32. */
export function standardise(value: number, { centre, scale }: Scaling): number {
  const score = (value - centre) / scale;
  const excess = Math.abs(score) - LINEAR_UNTIL;
  return excess <= 0 ? score : Math.sign(score) * Math.min(LARGEST_INPUT, LINEAR_UNTIL + Math.log1p(excess));
}

function withinFences(sorted: Float64Array): Float64Array {
  const trimmed = Math.min(0.25, Math.max(0.01, 1 / (sorted.length - 1)));
  const low = sortedQuantile(sorted, trimmed);
  const high = sortedQuantile(sorted, 1 - trimmed);
  const reach = FENCE * (high - low);
  if (reach === 0) return sorted;
  return sorted.map((value) => (value < low - reach ? low : value > high + reach ? high : value));
}
