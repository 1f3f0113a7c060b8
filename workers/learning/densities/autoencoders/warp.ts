/** A smooth, rising map from a column's values to a scale on which they have unit spread and no long tail. */
import { fitScaling, type Scaling } from '../../../features/scaling.ts';
import { argMax, clamp, mean, sortedQuantile } from '../../../numeric/statistics.ts';

export interface Warp extends Scaling {
  /** Values first become asinh((value - `knee.centre`) / `knee.scale`). */
  knee?: Scaling;
}

/** Beyond this many standard deviations a score grows as a logarithm, so that a slip cannot dominate training. */
const LINEAR_UNTIL = 6;
/** In nats a row. A bend hides linear relations between columns, so it must be worth that. */
const LEAST_GAIN = 0.08;
const LARGEST = 1e300;

/** @param sorted in rising order. The bend is chosen for `interior`, which leaves out values that are piled at a bound. */
export function planWarp(sorted: Float64Array, interior: Float64Array): Warp {
  const knees = [undefined, ...kneesFor(interior)];
  const fits = knees.map((knee) => meanLogDensity(interior, warpWith(interior, knee)));
  if (knees.length > 1) fits[0] += LEAST_GAIN + 3 / interior.length;
  return warpWith(sorted, knees[argMax(fits)]);
}

export function toScore(value: number, warp: Warp): number {
  const score = plainScore(value, warp);
  const excess = Math.abs(score) - LINEAR_UNTIL;
  return excess <= 0 ? score : Math.sign(score) * (LINEAR_UNTIL + Math.log1p(excess));
}

export function fromScore(score: number, { centre, scale, knee }: Warp): number {
  const excess = Math.abs(score) - LINEAR_UNTIL;
  const bent = centre + scale * (excess <= 0 ? score : Math.sign(score) * (LINEAR_UNTIL + Math.expm1(excess)));
  return bounded(knee ? knee.centre + knee.scale * Math.sinh(bent) : bent);
}

/** The logarithm of the derivative of `toScore`. */
export function logSlope(value: number, warp: Warp): number {
  const { scale, knee } = warp;
  const ofBend = knee ? Math.log(Math.hypot(knee.scale, bounded(value - knee.centre))) : 0;
  return -ofBend - Math.log(scale) - Math.log1p(Math.max(0, Math.abs(plainScore(value, warp)) - LINEAR_UNTIL));
}

function plainScore(value: number, { centre, scale, knee }: Warp): number {
  return bounded((bend(value, knee) - centre) / scale);
}

function bend(value: number, knee?: Scaling): number {
  return knee ? Math.asinh(bounded((value - knee.centre) / knee.scale)) : value;
}

function bounded(value: number): number {
  return clamp(value, -LARGEST, LARGEST);
}

function warpWith(sorted: Float64Array, knee?: Scaling): Warp {
  return { ...fitScaling(sorted.map((value) => bend(value, knee))), ...(knee && { knee }) };
}

/** For two long tails, for one on either side, and for an amount that is logarithmic from its smallest values on. */
function kneesFor(sorted: Float64Array): Scaling[] {
  if (sorted.length < 10) return [];
  const [least, low, median, high, most] = [0, 0.25, 0.5, 0.75, 1].map((share) => sortedQuantile(sorted, share));
  return [
    { centre: median, scale: high - low },
    { centre: least, scale: low - least },
    { centre: most, scale: most - high },
    { centre: 0, scale: least },
  ].filter(({ scale }) => scale > 0 && scale < LARGEST);
}

/** Under a Gaussian on the warped scale, up to a constant. */
function meanLogDensity(values: Float64Array, warp: Warp): number {
  return mean(
    values.map((value) => logSlope(value, warp) - Math.min(LINEAR_UNTIL, Math.abs(toScore(value, warp))) ** 2 / 2),
  );
}
