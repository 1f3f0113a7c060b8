/** How a number, a date or an element of an array becomes the interval that the decoder scores, and back. */
import type { NumberCell } from '../../../methods/autoencoders/cells.ts';
import { clamp } from '../../../numeric/statistics.ts';
import { inferDomain } from '../../../predictive/domain.ts';
import { fromScore, logSlope, planWarp, toScore, type Warp } from './warp.ts';

export interface Measure {
  warp: Warp;
  /** Set when the values are `origin` plus multiples of `spacing`. Each then has a probability, and not a density. */
  lattice?: { origin: number; spacing: number };
  floor?: Bound;
  ceiling?: Bound;
  /** Whether no training value was negative, so that none is drawn. */
  isAmount: boolean;
}

/** An extreme at which rows pile up, as blank pixels do. It takes the tail beyond it, but for the share `leak`. */
interface Bound {
  at: number;
  leak: number;
}

/** The width, in scores, of the interval that stands for a point. */
const SLIVER = 1e-4;
/** A score that stands for infinity. */
const FAR = 1e4;
const LARGEST_INPUT = 8;
const LEAST_PILE = { rows: 3, share: 0.02 };
/** A lattice with no more steps than this is not bent. */
const FEW_STEPS = 20;

/** @param values those that are not missing */
export function planMeasure(values: Float64Array): Measure {
  const sorted = values.length > 0 ? values.toSorted() : Float64Array.of(0);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const isBinary = sorted.every((value) => value === least || value === most);
  const [floor, ceiling] = [least, most].map((extreme) => boundAt(extreme, sorted, isBinary));
  const spacing = isBinary ? most - least : (inferDomain(sorted).spacing ?? 0);
  const interior = sorted.filter((value) => value !== floor?.at && value !== ceiling?.at);
  const isStraight = most - least <= FEW_STEPS * spacing;
  const warp = planWarp(sorted, isStraight ? sorted.subarray(0, 1) : interior);
  if (!warp.knee) warp.scale = Math.max(warp.scale, spacing);
  return { warp, floor, ceiling, isAmount: least >= 0, ...(spacing > 0 && { lattice: { origin: least, spacing } }) };
}

/** The leak is by the rule of succession: so many rows reached the bound, and none passed it. */
function boundAt(at: number, sorted: Float64Array, isBinary: boolean): Bound | undefined {
  const pile = sorted.filter((value) => value === at).length;
  const isPiled = pile >= Math.max(LEAST_PILE.rows, LEAST_PILE.share * sorted.length);
  return isPiled || isBinary ? { at, leak: 1 / (pile + 2) } : undefined;
}

/** @returns with what turns the cell's log-likelihood into one in the column's own units */
export function encodeNumber(value: number, measure: Measure): NumberCell & { logJacobian: number } {
  const { warp, lattice, floor, ceiling } = measure;
  const score = toScore(value, warp);
  const half = (lattice?.spacing ?? 0) / 2;
  const [below, above] = [toScore(value - half, warp), toScore(value + half, warp)];
  const isNarrow = above - below < SLIVER;
  const [isAtFloor, isAtCeiling] = [value === floor?.at, value === ceiling?.at];
  const isPoint = isNarrow && !isAtFloor && !isAtCeiling;
  const logLeaks = logShare(floor, (floor?.at ?? 0) - value) + logShare(ceiling, value - (ceiling?.at ?? 0));
  return {
    value: clamp(score, -LARGEST_INPUT, LARGEST_INPUT),
    lower: isAtFloor ? -FAR : isNarrow ? score - SLIVER / 2 : below,
    upper: isAtCeiling ? FAR : isNarrow ? score + SLIVER / 2 : above,
    offset: logLeaks - (isPoint ? Math.log(SLIVER) : 0),
    logJacobian: isPoint ? logSlope(value, warp) + Math.log(lattice?.spacing ?? 1) : 0,
  };
}

/** The share of the tail that goes to a value so far past a bound. */
function logShare(bound: Bound | undefined, past: number): number {
  if (!bound || past < 0) return 0;
  return past === 0 ? Math.log1p(-bound.leak) : Math.log(bound.leak);
}

/** The value that a score stands for: one that the column can take. */
export function decodeNumber(score: number, { warp, lattice, floor, ceiling, isAmount }: Measure): number {
  let value = fromScore(score, warp);
  if (lattice) {
    const { origin, spacing } = lattice;
    value = origin + spacing * Math.round((value - origin) / spacing);
    // Three tenths should not be written as 0.30000000000000004.
    if (!Number.isInteger(value)) value = Number(value.toPrecision(15));
  }
  return clamp(value, floor?.at ?? (isAmount ? 0 : -Number.MAX_VALUE), ceiling?.at ?? Number.MAX_VALUE);
}
