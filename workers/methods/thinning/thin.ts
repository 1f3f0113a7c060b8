/** Chakraborty et al., "Posterior Coreset Construction with Kernelized Stein Discrepancy", Algorithm 2, with a floor. */
import type { Range } from '../../numeric/linear-algebra.ts';
import { rowsWhere } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import type { PairKernel } from './stein-kernel.ts';

export interface Thinning {
  count: number;
  kernel: PairKernel;
  /** Simple operations in one entry of the kernel. */
  operations: number;
  /** The fewest to keep. */
  size: number;
  /** How far the squared discrepancy may rise above that of all the draws. */
  tolerance: number;
}

export interface Thinned {
  /** In rising order. */
  kept: Int32Array;
  squaredBefore: number;
  squaredAfter: number;
}

/** `sums` has each live draw's kernel with all live draws. */
type State = { sums: Float64Array; diagonal: Float64Array; live: Uint8Array };

const OPERATIONS_IN_A_STEP = 5e7;

/** Drops, one at a time, the draw whose loss leaves the least discrepancy. No matrix is held. */
export async function thin(thinning: Thinning, driver: Driver): Promise<Thinned> {
  const { count, size, operations, tolerance } = thinning;
  const rowsInAStep = Math.ceil(OPERATIONS_IN_A_STEP / (count * operations));
  const whole = await sumKernel(thinning, rowsInAStep, driver.stage('discrepancy', 0.5));
  const squaredBefore = squaredDiscrepancy(whole);
  const drops = Math.max(0, count - size);
  const last = await driver.stage('thinning', 0.5).run<State>({
    steps: Math.ceil(drops / rowsInAStep),
    init: () => structuredClone(whole),
    step(state, index) {
      let converged = false;
      for (let left = Math.min(rowsInAStep, drops - index * rowsInAStep); left > 0 && !converged; left--)
        converged = !dropOne(state, thinning.kernel, squaredBefore + tolerance);
      return { state, converged, metrics: { discrepancy: Math.sqrt(squaredDiscrepancy(state)) } };
    },
  });
  return outcome(last, squaredBefore);
}

/** The same without a pause, for up to a few thousand draws. */
export function thinAtOnce({ count, kernel, size, tolerance }: Omit<Thinning, 'operations'>): Thinned {
  const state = addRows(allLive(count), kernel, { from: 0, to: count });
  const squaredBefore = squaredDiscrepancy(state);
  let left = count;
  while (left > size && dropOne(state, kernel, squaredBefore + tolerance)) left--;
  return outcome(state, squaredBefore);
}

function outcome(state: State, squaredBefore: number): Thinned {
  const { live } = state;
  return {
    kept: rowsWhere(live.length, (row) => live[row] === 1),
    squaredBefore,
    squaredAfter: squaredDiscrepancy(state),
  };
}

function allLive(count: number): State {
  return { sums: new Float64Array(count), diagonal: new Float64Array(count), live: new Uint8Array(count).fill(1) };
}

function sumKernel({ count, kernel }: Thinning, rowsInAStep: number, driver: Driver): Promise<State> {
  return driver.run<State>({
    steps: Math.ceil(count / rowsInAStep),
    init: () => allLive(count),
    step: (state, index) => ({
      state: addRows(state, kernel, { from: index * rowsInAStep, to: Math.min(count, (index + 1) * rowsInAStep) }),
      metrics: {},
    }),
  });
}

/** Adds these rows of the kernel's lower triangle, and their mirror image, to the sums. */
function addRows(state: State, kernel: PairKernel, { from, to }: Range): State {
  const { sums, diagonal } = state;
  for (let row = from; row < to; row++) {
    diagonal[row] = kernel(row, row);
    sums[row] += diagonal[row];
    for (let other = 0; other < row; other++) {
      const entry = kernel(row, other);
      sums[row] += entry;
      sums[other] += entry;
    }
  }
  return state;
}

function squaredDiscrepancy({ sums, live }: State): number {
  return Math.max(0, sum(sums)) / sum(live) ** 2;
}

/** False, and drops nothing, if the squared discrepancy would reach `limit`. */
function dropOne({ sums, diagonal, live }: State, kernel: PairKernel, limit: number): boolean {
  const change = (row: number): number => diagonal[row] - 2 * sums[row];
  let best = live.indexOf(1);
  for (let row = best + 1; row < live.length; row++) if (live[row] && change(row) < change(best)) best = row;
  if ((sum(sums) + change(best)) / (sum(live) - 1) ** 2 >= limit) return false;
  live[best] = 0;
  sums[best] = 0;
  for (let row = 0; row < live.length; row++) if (live[row]) sums[row] -= kernel(row, best);
  return true;
}
