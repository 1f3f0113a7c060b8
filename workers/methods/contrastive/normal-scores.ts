/** Increasing maps under which the columns of a table are about standard Gaussian, whatever their tails and bounds. */
import { normalCdf, normalQuantile } from '../../numeric/normal.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { clamp, countBelow } from '../../numeric/statistics.ts';

export interface NormalScores {
  /** Both maps take [rows, width], and stop at the ends of the table's range. */
  toScores(values: Float64Array): Float64Array;
  toValues(scores: Float64Array): Float64Array;
  /** Whether a value is in the column's range, or as near to it as a bound that the values crowd against. */
  covers(column: number, value: number): boolean;
}

type Knots = Record<'values' | 'scores', number[]>;

const FEWEST_PIECES = 4;
const MOST_PIECES = 64;
/** The score at which a tail begins. */
const TAIL = 2;
/** As a share of the central two thirds of a column. */
const SLACK = 0.02;

/**
 * @param table [rows, width]
 * @param tails for what a network reads, `unstretched`: values that crowd against a bound then stay together, where their
 * ranks would spread them over a range in which it has few to learn from
 */
export function normalScores(table: Float64Array, width: number, tails: 'gaussian' | 'unstretched'): NormalScores {
  const ranked = Array.from({ length: width }, (_, column) => knotsOf(takeColumn(table, width, column).sort()));
  const knots = tails === 'gaussian' ? ranked : ranked.map(unstretched);
  const along = (from: keyof Knots, to: keyof Knots) => (cells: Float64Array) =>
    cells.map((cell, place) => interpolate(knots[place % width][from], knots[place % width][to], cell));
  return {
    toScores: along('values', 'scores'),
    toValues: along('scores', 'values'),
    covers(column, value): boolean {
      const { values, scores } = knots[column];
      const slack = SLACK * (interpolate(scores, values, 1) - interpolate(scores, values, -1));
      return value >= values[0] - slack && value <= values[values.length - 1] + slack;
    },
  };
}

/** Evenly spaced in score. Equal values share the score of their middle rank. */
function knotsOf(sorted: Float64Array): Knots {
  const rows = sorted.length;
  const pieces = clamp(Math.ceil(Math.sqrt(rows) / 2), FEWEST_PIECES, MOST_PIECES);
  const reach = -normalQuantile(0.5 / rows);
  const rankAt = (knot: number): number => Math.floor(rows * normalCdf(reach * ((2 * knot) / pieces - 1)));
  const values = [...new Set(Array.from({ length: pieces + 1 }, (_, knot) => sorted[rankAt(knot)]))];
  const middleRank = (value: number): number => (sorted.indexOf(value) + sorted.lastIndexOf(value) + 1) / 2;
  return { values, scores: values.map((value) => normalQuantile(middleRank(value) / rows)) };
}

/** No tail is steeper than the map is just inside it. */
function unstretched({ values, scores }: Knots): Knots {
  const valueAt = (score: number): number => interpolate(scores, values, score);
  const limited = scores.map((score, knot) => {
    if (Math.abs(score) <= TAIL) return score;
    const side = Math.sign(score);
    const [inner, edge] = [valueAt(side * (TAIL - 0.5)), valueAt(side * TAIL)];
    const beyond = edge === inner ? Number.POSITIVE_INFINITY : (0.5 * (values[knot] - edge)) / (edge - inner);
    return side * Math.min(Math.abs(score), TAIL + beyond);
  });
  return { values, scores: limited };
}

function interpolate(from: number[], to: number[], value: number): number {
  if (from.length === 1) return to[0];
  const upper = clamp(countBelow(from, value), 1, from.length - 1);
  const share = clamp((value - from[upper - 1]) / (from[upper] - from[upper - 1]), 0, 1);
  return (1 - share) * to[upper - 1] + share * to[upper];
}
