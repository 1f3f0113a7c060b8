import type { Work } from '../../numeric/minimise.ts';
import { takeColumn } from '../../numeric/rows.ts';
import { countBelow } from '../../numeric/statistics.ts';
import type { Inputs } from '../contract.ts';

/** An input as ranks, which are all that a tree needs. */
export interface BinnedInput {
  column: number;
  /** [rows]: how many of the edges each row is at or above. */
  codes: Uint16Array;
  edges: Float32Array;
}

const MOST_BINS = 2048;

/** The inputs that vary. */
export function* binInputs({ width, values }: Inputs): Work<BinnedInput[]> {
  const binned: BinnedInput[] = [];
  for (let column = 0; column < width; column++) {
    const own = takeColumn(values, width, column);
    const edges = edgesBetween(own.toSorted(), MOST_BINS);
    const codes = new Uint16Array(own.length).map((_, row) => binOf(edges, own[row]));
    if (edges.length > 0) binned.push({ column, codes, edges });
    yield 200 * own.length;
  }
  return binned;
}

export function binOf(edges: Float32Array, value: number): number {
  const below = countBelow(edges, value);
  return below < edges.length && edges[below] === value ? below + 1 : below;
}

/** Edges midway between values, for at most `most` bins: one for each value if they suffice, or else of about equal counts. */
export function edgesBetween(sorted: Float32Array, most: number): Float32Array {
  const rises: number[] = [];
  for (let index = 1; index < sorted.length; index++) if (sorted[index] > sorted[index - 1]) rises.push(index);
  const edges: number[] = [];
  let start = 0;
  for (const [position, rise] of rises.entries()) {
    const fairCount = (sorted.length - start) / (most - edges.length);
    // A value that would fill a bin by itself gets one of its own.
    const nextIsCommon = (rises[position + 1] ?? sorted.length) - rise >= fairCount;
    if (edges.length === most - 1 || (rises.length >= most && rise - start < fairCount && !nextIsCommon)) continue;
    const middle = Math.fround((sorted[rise - 1] + sorted[rise]) / 2);
    edges.push(middle > sorted[rise - 1] ? middle : sorted[rise]);
    start = rise;
  }
  return Float32Array.from(edges);
}
