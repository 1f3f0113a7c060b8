import { type Grid, sizeOfGrid } from '../../shared/networks/grid.ts';
import type { Inputs } from '../methods/contract.ts';
import { squaredDistance } from '../numeric/neighbours.ts';
import type { Random } from '../numeric/random.ts';
import { takeRows } from '../numeric/rows.ts';
import { drawSubset } from '../numeric/sampling.ts';
import { argMax, clamp } from '../numeric/statistics.ts';

/** Where the training rows lie: within `radius` of a landmark, and inside a box. */
export type Support = {
  /** [landmarks, width] */
  landmarks: Float32Array;
  /** [1] */
  radius: Float32Array;
  /** [width] */
  lower: Float32Array;
  /** [width] */
  upper: Float32Array;
};

const MOST_ROWS_SURVEYED = 4000;
/** Landmarks times width: the most that a row's check can cost. */
const MOST_LANDMARK_CELLS = 8192;
/** The share of ordinary rows that each of the two limits is set to exclude, before its margin. */
const EXCLUDED_SHARE = 0.004;
/** In standard deviations of an input: nothing nearer to the data than this counts as outside. */
const LEAST_REACH = 0.25;
/** The box reaches past each input's range by between these shares of it. */
const LEAST_OVERSHOOT = 0.1;
const MOST_OVERSHOOT = 2;

/** Both limits are set by leaving one row out, so they hold for new rows and not only for the training rows. */
export function fitSupport(inputs: Inputs, random: Random, grid?: Grid): Support {
  const { width } = inputs;
  const surveyed = takeRows(inputs.values, width, drawSubset(random, inputs.rows, MOST_ROWS_SURVEYED));
  const { chosen, distances } = spreadLandmarks(surveyed, width);
  const radius = Float32Array.of(Math.max(LEAST_REACH, upperLimit(distances)));
  const box = fitBox(inputs);
  if (grid) {
    shareAcrossPlaces(box.lower, grid, Math.min);
    shareAcrossPlaces(box.upper, grid, Math.max);
  }
  return { landmarks: takeRows(surveyed, width, chosen), radius, ...box };
}

/** A value that one place of a grid has had is no news at another: the corners of digits are blank only by custom. */
function shareAcrossPlaces(limits: Float32Array, grid: Grid, widest: (a: number, b: number) => number): void {
  const size = sizeOfGrid(grid);
  const perArray = size / grid.arrays;
  const atFirstPlace = (input: number): number => input - (input % perArray) + (input % grid.channels);
  for (let input = 0; input < size; input++) {
    limits[atFirstPlace(input)] = widest(limits[atFirstPlace(input)], limits[input]);
  }
  for (let input = 0; input < size; input++) limits[input] = limits[atFirstPlace(input)];
}

/** How far each row lies outside the support, in standard deviations of an input; 0 for a row inside. */
export function distancesOutside({ landmarks, radius, lower, upper }: Support, inputs: Inputs): Float64Array {
  const { rows, width, values } = inputs;
  const distances = new Float64Array(rows);
  const inside = radius[0] ** 2;
  for (let row = 0, start = 0; row < rows; row++, start += width) {
    let nearest = Number.POSITIVE_INFINITY;
    for (let landmark = 0; landmark < landmarks.length && nearest > inside; landmark += width) {
      nearest = Math.min(nearest, squaredDistance(values, start, landmarks, landmark, width, nearest));
    }
    let outside = Math.max(0, Math.sqrt(nearest) - radius[0]);
    for (let input = 0; input < width; input++) {
      outside = Math.max(outside, lower[input] - values[start + input], values[start + input] - upper[input]);
    }
    distances[row] = outside;
  }
  return distances;
}

/**
 * Takes as the next landmark the row that is farthest from those so far, so that small clusters are covered too.
 * @returns the landmarks' rows, and every row's distance to the nearest landmark other than itself
 */
function spreadLandmarks(values: Float32Array, width: number): { chosen: number[]; distances: Float64Array } {
  const rows = values.length / width;
  const count = Math.min(rows, clamp(Math.floor(MOST_LANDMARK_CELLS / width), 32, 256));
  const nearest = new Float64Array(rows).fill(Number.POSITIVE_INFINITY);
  const isChosen = new Uint8Array(rows);
  const chosen: number[] = [];
  while (chosen.length < count) {
    const next = argMax(nearest.map((distance, row) => (isChosen[row] ? -1 : distance)));
    chosen.push(next);
    isChosen[next] = 1;
    for (let row = 0; row < rows; row++) {
      const distance = squaredDistance(values, row * width, values, next * width, width, nearest[row]);
      if (row !== next) nearest[row] = Math.min(nearest[row], distance);
    }
  }
  return { chosen, distances: nearest.map(Math.sqrt) };
}

/** Each input's range, and a margin. Among many inputs, distance alone would miss one that is far out. */
function fitBox({ rows, width, values }: Inputs): Pick<Support, 'lower' | 'upper'> {
  // By how much of the other rows' range each row sticks out of it, in the input where it does so most.
  const overshoots = new Float64Array(rows);
  const ranges = Array.from({ length: width }, (_, input) => {
    const [low, high] = [-1, 1].map((sign) => findExtreme(values, width, input, sign));
    const bulk = Math.max(1, high.runnerUp - low.runnerUp);
    for (const { row, value, runnerUp } of [low, high]) {
      overshoots[row] = Math.max(overshoots[row], Math.abs(value - runnerUp) / bulk);
    }
    return { low: low.value, high: high.value, bulk };
  });
  const overshoot = clamp(upperLimit(overshoots), Math.max(LEAST_OVERSHOOT, margin(rows)), MOST_OVERSHOOT);
  return {
    lower: Float32Array.from(ranges, ({ low, bulk }) => low - Math.max(LEAST_REACH, overshoot * bulk)),
    upper: Float32Array.from(ranges, ({ high, bulk }) => high + Math.max(LEAST_REACH, overshoot * bulk)),
  };
}

/** The largest value of an input, or with a `sign` of -1 the smallest, and the next after it. */
function findExtreme(
  values: Float32Array,
  width: number,
  input: number,
  sign: number,
): { row: number; value: number; runnerUp: number } {
  let first = Number.NEGATIVE_INFINITY;
  let second = first;
  let position = input;
  for (let index = input; index < values.length; index += width) {
    const value = sign * values[index];
    if (value <= second) continue;
    second = Math.min(first, value);
    if (value > first) position = index;
    first = Math.max(first, value);
  }
  return { row: Math.floor(position / width), value: sign * first, runnerUp: sign * second };
}

/** A value that new rows seldom exceed. */
function upperLimit(scores: Float64Array): number {
  const rank = Math.max(0, Math.floor(EXCLUDED_SHARE * scores.length) - 1);
  return scores.slice().sort()[scores.length - 1 - rank] * (1 + margin(scores.length));
}

/** Stands in for the tail that a small table cannot show. */
function margin(rows: number): number {
  return 3 / Math.sqrt(rows);
}
