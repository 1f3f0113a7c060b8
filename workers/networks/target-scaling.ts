import { takeColumn } from '../numeric/rows.ts';
import { mean, sortedQuantile, sum, variance } from '../numeric/statistics.ts';
import { inferDomain } from '../predictive/domain.ts';
import { pullInStrays } from './strays.ts';

/** What a network sees of a target: its standardised value or logarithm, or the count itself. */
export type TargetView = 'real' | 'logarithm' | 'count';

/** How one target is brought to about unit size. */
export interface TargetScaling {
  centre: number;
  scale: number;
  /** The least noise that a network may claim, in units of `scale`. */
  noiseFloor: number;
  /** For a heavy-tailed target, the network predicts asinh of the scaled value. This is the range seen of that. */
  warp?: [number, number];
}

/** Well above the rounding error of a float32 network. */
const LEAST_NOISE = 1e-4;
/** A Gaussian this many spacings wide has a peak density of one per spacing, so a narrower one gains nothing real. */
const LATTICE_NOISE = 1 / Math.sqrt(2 * Math.PI);
/** A target is heavy-tailed when its standard deviation is this many times what its quartiles suggest. */
const HEAVY_TAILS = 1.5;
const QUARTILE_GAP_OF_GAUSSIAN = 1.349;
/** No scaled value is larger, which keeps the square of its gradient within float32. */
const LARGEST_SCALED = 1e4;

export interface ScaledTargets {
  scalings: TargetScaling[];
  /** [rows, targets]: the values as a network sees them. */
  observed: Float32Array;
  /** How many values were pulled in towards the rest. */
  strays: number;
}

/**
 * @param values [rows, targets]
 * @param mayWarp false for a network that must stay linear in the target's own units
 */
export function scaleTargets(values: Float64Array, targets: number, view: TargetView, mayWarp: boolean): ScaledTargets {
  const columns = Array.from({ length: targets }, (_, target) => takeColumn(values, targets, target));
  if (view === 'count') return { scalings: columns.map(countScaling), observed: new Float32Array(values), strays: 0 };
  const spacings = columns.map((column) => inferDomain(column).spacing ?? 0);
  const strays = view === 'real' ? sum(columns.map(pullInStrays)) : 0;
  const scalings = columns.map((column, target) =>
    view === 'real' ? realScaling(column, spacings[target], mayWarp) : logScaling(column, spacings[target]),
  );
  const observed = new Float32Array(values.length);
  for (const [target, { centre, scale }] of scalings.entries()) {
    const seen = view === 'real' ? columns[target] : columns[target].map(Math.log);
    for (let row = 0; row < seen.length; row++) observed[row * targets + target] = (seen[row] - centre) / scale;
  }
  return { scalings, observed, strays };
}

function countScaling(column: Float64Array): TargetScaling {
  return { centre: 0, scale: Math.max(mean(column), 1 / column.length), noiseFloor: 0 };
}

function logScaling(column: Float64Array, spacing: number): TargetScaling {
  const largest = column.reduce((a, b) => Math.max(a, b));
  return withNoiseFloor(byMoments(column.map(Math.log)), spacing / largest);
}

function realScaling(column: Float64Array, spacing: number, mayWarp: boolean): TargetScaling {
  const plain = byMoments(column);
  const robust = mayWarp ? byQuartiles(column) : undefined;
  return withNoiseFloor(robust && plain.scale > HEAVY_TAILS * robust.scale ? robust : plain, spacing);
}

type Placement = Omit<TargetScaling, 'noiseFloor'>;

function byMoments(column: Float64Array): Placement {
  return { centre: mean(column), scale: Math.sqrt(variance(column)) || 1 };
}

/** Nothing when the middle half of the values are equal. */
function byQuartiles(column: Float64Array): Placement | undefined {
  const sorted = column.toSorted();
  const [least, lower, centre, upper, most] = [0, 0.25, 0.5, 0.75, 1].map((level) => sortedQuantile(sorted, level));
  if (lower === upper) return undefined;
  const scale = Math.max((upper - lower) / QUARTILE_GAP_OF_GAUSSIAN, (most - least) / LARGEST_SCALED);
  return { centre, scale, warp: [Math.asinh((least - centre) / scale), Math.asinh((most - centre) / scale)] };
}

function withNoiseFloor(placement: Placement, spacing: number): TargetScaling {
  return { ...placement, noiseFloor: Math.max(LEAST_NOISE, (LATTICE_NOISE * spacing) / placement.scale) };
}
