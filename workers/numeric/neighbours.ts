import { covariance, variance } from './statistics.ts';

/** For each row of [rows, width], the nearest other row. */
export function nearestNeighbours(values: Float32Array, width: number): Int32Array {
  const rows = values.length / width;
  return Int32Array.from({ length: rows }, (_, row) => {
    let neighbour = row;
    let nearest = Number.POSITIVE_INFINITY;
    // Starting from the next row spreads ties over all equal rows.
    for (let offset = 1; offset < rows; offset++) {
      const other = (row + offset) % rows;
      const distance = squaredDistance(values, row * width, values, other * width, width, nearest);
      if (distance < nearest) [neighbour, nearest] = [other, distance];
    }
    return neighbour;
  });
}

/** The correlation between each row's value and its neighbour's. */
export function neighbourCorrelation(values: Float64Array, neighbours: Int32Array): number {
  const theirs = Float64Array.from(neighbours, (row) => values[row]);
  return covariance(values, theirs) / variance(values) || 0;
}

/** Stops early, with a partial sum, once `limit` is passed. */
export function squaredDistance(
  first: Float32Array,
  firstStart: number,
  second: Float32Array,
  secondStart: number,
  width: number,
  limit: number,
): number {
  let total = 0;
  for (let input = 0; input < width && total <= limit; input++) {
    const difference = first[firstStart + input] - second[secondStart + input];
    total += difference * difference;
  }
  return total;
}
