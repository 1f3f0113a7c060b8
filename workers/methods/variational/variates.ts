/** For loops that draw their own rows, as variates, and so go through no batches. */
import { Random } from '../../numeric/random.ts';
import type { Inputs } from '../contract.ts';
import { batchesOf, type Variate, type Workload } from './loop.ts';

/** The fixed cost of an update's nodes. */
const FIXED_WORK = 2e6;

/** Its batch is a blank. @param work of an update, in multiplications */
export function workloadOf(updates: number, work: number): Workload {
  const blank = { rows: 1, inputs: new Float32Array(1), observed: new Float32Array(1) };
  return { batches: batchesOf(blank, 1, new Random()), updates, workPerUpdate: FIXED_WORK + work };
}

export function variate(shape: number[], fill: (into: Float32Array, random: Random) => void): Variate {
  return { shape, fill };
}

/** Fills [rows, width] with rows that are drawn with replacement. */
export function drawRows({ rows, width, values }: Inputs, into: Float32Array, random: Random): void {
  for (let start = 0; start < into.length; start += width) {
    const first = random.integer(rows) * width;
    into.set(values.subarray(first, first + width), start);
  }
}
