/** What the filter remembers of the rows themselves. Its columns are the series and then the features. */
import { FEWEST_ROWS, FEWEST_VALUES } from '../../../shared/contracts/changepoints.ts';
import { medianInPlace } from '../../numeric/median.ts';
import { normalQuantile } from '../../numeric/normal.ts';

/** The filter waits for this many rows, to learn the scales from, and then catches up on them. */
export const WARM_UP = FEWEST_ROWS;
/** A scale is that of this many latest moves. */
const MOVES = 30;
/** The median move of white noise, in standard deviations. */
const MEDIAN_MOVE = Math.SQRT2 * normalQuantile(0.75);
/** A column that has never moved gets this share of its value as a scale, so that any first move is a large one. */
const STILL_SHARE = 1e-12;
/** A series that has repeated its value this many times is stuck. */
const MOST_REPEATS = 30;
const SMALLEST_SCALE = 1e-100;

export type Label = string | number | boolean | null;

export interface Moment {
  row: number;
  label: Label;
  /** [columns], null where missing. */
  values: (number | null)[];
  /** [columns]: the latest value so far. */
  known: (number | null)[];
  /** [columns]: how many rows old that is. */
  ages: number[];
}

export interface History {
  /** The latest rows, oldest first. */
  moments: Moment[];
  /** For each column, the sizes of its latest moves. Those of 0 are left out, or a stuck sensor would have no scale. */
  moves: number[][];
  /** [columns]: how many values each has had. */
  counts: number[];
  /** [columns]: how many of its latest values have equalled the one before. */
  repeats: number[];
  /** That of row 0. */
  firstLabel: Label;
}

export function emptyHistory(columns: number): History {
  const [counts, repeats] = [Array(columns).fill(0), Array(columns).fill(0)];
  return { moments: [], moves: Array.from({ length: columns }, () => []), counts, repeats, firstLabel: null };
}

export function rowCount({ moments }: History): number {
  return (moments.at(-1)?.row ?? -1) + 1;
}

export function nextMoment(last: Moment | undefined, values: (number | null)[], label: Label = null): Moment {
  const known = values.map((value, column) => value ?? last?.known[column] ?? null);
  const ages = values.map((value, column) => (value === null ? (last?.ages[column] ?? 0) + 1 : 0));
  return { row: (last?.row ?? -1) + 1, label, values, known, ages };
}

export function remember(history: History, moment: Moment, mostLags: number): void {
  const { moments, moves, counts, repeats } = history;
  if (moment.row === 0) history.firstLabel = moment.label;
  for (const [column, value] of moment.values.entries()) {
    if (value === null) continue;
    counts[column]++;
    const move = Math.abs(value - (moments.at(-1)?.known[column] ?? value));
    repeats[column] = move > 0 ? 0 : repeats[column] + 1;
    if (move > 0 && moves[column].push(move) > MOVES) moves[column].shift();
  }
  if (moments.push(moment) > Math.max(WARM_UP, mostLags)) moments.shift();
}

export function hasScale({ counts }: History, column: number): boolean {
  return counts[column] >= FEWEST_VALUES;
}

/** Whether a column has never moved, or has long been still, and its next value does not end that. */
export function isStuck({ moments, moves, repeats }: History, column: number, value: number | null): boolean {
  const isRepeat = value === null || value === moments.at(-1)?.known[column];
  return isRepeat && (moves[column].length === 0 || repeats[column] >= MOST_REPEATS);
}

/** The noise of each column, judged by its median move, which spikes and shifts barely touch. */
export function scalesOf({ moments, moves }: History): number[] {
  return moves.map((own, column) => {
    if (own.length === 0) return STILL_SHARE * Math.max(SMALLEST_SCALE, Math.abs(moments.at(-1)?.known[column] || 1));
    return scaleOfMoves(own);
  });
}

export function scaleOfMoves(moves: number[]): number {
  return Math.max(SMALLEST_SCALE, medianInPlace(new Float64Array(moves)) / MEDIAN_MOVE);
}

/** Of the rows that are remembered. */
export function medianOf({ moments }: History, column: number): number {
  return medianInPlace(Float64Array.from(moments.flatMap(({ values }) => values[column] ?? [])));
}
