import { clamp } from '../numeric/statistics.ts';

const MOST_STRAYS = 4;
const ROWS_PER_STRAY = 25;
/** A stray is this many times further from the median than every value but the `MOST_STRAYS` furthest. */
const STRAY_DISTANCE = 5;

/**
 * Pulls in, in place, the very few values that lie far beyond all others, and counts them. One slip of the keyboard
 * would otherwise set the scale of the target and the direction of every batch that it is in.
 */
export function pullInStrays(column: Float64Array): number {
  const median = column.toSorted()[column.length >> 1];
  const distances = column.map((value) => Math.abs(value - median)).sort();
  const suspects = Math.min(MOST_STRAYS, Math.floor(column.length / ROWS_PER_STRAY));
  const reach = STRAY_DISTANCE * distances[column.length - 1 - suspects];
  // When all other values are equal, the few are the only thing there is to learn.
  if (reach === 0) return 0;
  for (let row = 0; row < column.length; row++) column[row] = clamp(column[row], median - reach, median + reach);
  return distances.filter((distance) => distance > reach).length;
}
