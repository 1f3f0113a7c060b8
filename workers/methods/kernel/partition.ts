import { takeColumn, takeRows } from '../../numeric/rows.ts';
import { argMax, variance } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';
import { everyRow } from '../cross-fitting/lesson.ts';
import type { Kernel } from './matern.ts';

/** A k-d tree whose leaves number the blocks. It is JSON. */
export type Partition = number | { column: number; threshold: number; below: Partition; above: Partition };

/** Cuts the rows into blocks of neighbours with at most `most` rows each, always across the longest side. */
export function partition(inputs: Inputs, kernel: Kernel, most: number): { tree: Partition; blocks: Int32Array[] } {
  const { width, values } = inputs;
  const blocks: Int32Array[] = [];

  function cut(rows: Int32Array): Partition {
    if (rows.length <= most) return blocks.push(rows) - 1;
    const sample = takeRows(
      values,
      width,
      rows.filter((_, index) => index % Math.ceil(rows.length / SPREAD_ROWS) === 0),
    );
    const column = argMax(
      kernel.relevances.map((relevance, own) => relevance ** 2 * variance(takeColumn(sample, width, own))),
    );
    const sorted = Float32Array.from(rows, (row) => values[row * width + column]).sort();
    const blocksNeeded = Math.ceil(rows.length / most);
    const wanted = Math.round((rows.length * Math.floor(blocksNeeded / 2)) / blocksNeeded);
    const position = nearestGap(sorted, wanted);
    // Rows that are all alike cannot be told apart, so a block's worth of them answers for the rest.
    if (position === undefined) return cutAlike(rows, column);
    const threshold = (sorted[position - 1] + sorted[position]) / 2;
    const isBelow = (row: number): boolean => values[row * width + column] < threshold;
    return { column, threshold, below: cut(rows.filter(isBelow)), above: cut(rows.filter((row) => !isBelow(row))) };
  }

  function cutAlike(rows: Int32Array, column: number): Partition {
    const threshold = values[rows[0] * width + column];
    return { column, threshold, below: cut(rows.subarray(most)), above: cut(rows.subarray(0, most)) };
  }

  return { tree: cut(everyRow(inputs.rows)), blocks };
}

/** The longest side is judged from about this many rows. */
const SPREAD_ROWS = 500;

/** The position nearest to `wanted` at which the sorted values rise. */
function nearestGap(sorted: Float32Array, wanted: number): number | undefined {
  const gaps = [sorted.indexOf(sorted[wanted]), sorted.lastIndexOf(sorted[wanted]) + 1];
  return gaps
    .filter((gap) => gap > 0 && gap < sorted.length)
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0];
}

export function blockOf(tree: Partition, { width, values }: Inputs, row: number): number {
  let node = tree;
  while (typeof node !== 'number') node = values[row * width + node.column] < node.threshold ? node.below : node.above;
  return node;
}
