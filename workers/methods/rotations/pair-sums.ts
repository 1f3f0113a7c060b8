/** Sums over all pairs of points, which are made a block of rows at a time and never hold a matrix of pairs. */
import type { Range } from '../../numeric/linear-algebra.ts';
import type { Driver } from '../contract.ts';

export interface PairSums<Result> {
  rows: number;
  /** A rough count of the simple operations for one pair. */
  operations: number;
  /** How many totals there are. */
  length: number;
  add(totals: Float64Array, rows: Range): void;
  read(totals: Float64Array): Result;
}

const OPERATIONS_PER_STEP = 1e8;

export function atOnce<Result>({ rows, length, add, read }: PairSums<Result>): Result {
  const totals = new Float64Array(length);
  add(totals, { from: 0, to: rows });
  return read(totals);
}

export async function inSteps<Result>(sums: PairSums<Result>, driver: Driver): Promise<Result> {
  const { rows, operations, length, add, read } = sums;
  const block = Math.ceil(OPERATIONS_PER_STEP / (rows * operations));
  const { totals } = await driver.run({
    steps: Math.ceil(rows / block),
    init: () => ({ totals: new Float64Array(length) }),
    step(state, index) {
      add(state.totals, { from: index * block, to: Math.min(rows, (index + 1) * block) });
      return { state, metrics: {} };
    },
  });
  return read(totals);
}

/** Adds factor × left rightᵀ to a matrix of shape [left.length, right.length]. */
export function addOuter(matrix: Float64Array, left: Float64Array, right: Float64Array, factor: number): void {
  for (let row = 0; row < left.length; row++) {
    const scale = factor * left[row];
    for (let column = 0; column < right.length; column++) matrix[row * right.length + column] += scale * right[column];
  }
}
