/** The linear system A α = B and its preconditioners, in memory that threads share. */
import type { EigenProMode } from '../../../shared/contracts/methods/eigenpro.ts';
import type { Work } from '../../numeric/minimise.ts';
import { cutEvenly } from '../../particles/blocks.ts';
import type { Inputs, MethodContext } from '../contract.ts';
import { runWork } from '../cross-fitting/run-work.ts';
import { placePoints, pointWidth } from './kernel-product.ts';
import { createLedger, type Ledger, sharedCounter, sharedFloats } from './ledger.ts';
import { dampedDiagonal, dampingBasis, featuresOf, overshoot, type Ridged } from './preconditioner.ts';

export interface Layout {
  mode: EigenProMode;
  /** The updates that can be under way at once. Each lane has a thread of its own if there are enough cores. */
  lanes: number;
  batchSize: number;
  subsetRows: number;
  rank: number;
}

/** Consecutive rows, of which the first are the subset of their preconditioner. Only `sharded` has more than one. */
export interface Shard {
  first: number;
  size: number;
  /** [subsetRows, rank] */
  basis: Float32Array;
}

export interface System extends Ridged, Layout {
  rows: number;
  columns: number;
  /** [rows, pointWidth] */
  points: Float32Array;
  /** [rows, columns]: B. */
  targets: Float32Array;
  /** [rows, rank] */
  features: Float32Array;
  /** [rows] */
  stepSizes: Float32Array;
  shards: Shard[];
  /** One for each lane, or one in all under `sync`. They sum to α. */
  ledgers: Ledger[];
  /** [1]: how many batches racing threads have claimed. */
  tickets: Int32Array;
  /** Of the order of the batches. */
  seed: number;
}

const MOST_TRIAL_ROWS = 512;
/** In the units of `Work`, enough to end a step. */
const LONG_WORK = 1e9;

/** The rows must be in a random order. */
export async function buildSystem(
  matrix: Ridged,
  inputs: Inputs,
  targets: Float32Array,
  layout: Layout,
  { driver, device }: MethodContext,
): Promise<System> {
  const { mode, lanes, subsetRows, rank } = layout;
  const { rows } = inputs;
  const columns = targets.length / rows;
  const width = pointWidth(matrix.kernel);
  const ranges = cutEvenly({ first: 0, size: rows }, mode === 'sharded' ? lanes : 1);
  const bases = await runWork(driver, function* (): Work<Record<string, Float32Array>> {
    const found: Record<string, Float32Array> = {};
    for (const { first, size } of ranges) {
      found[first] = new Float32Array(dampingBasis(matrix, sliceOf(inputs, first, subsetRows), rank, size));
      if (ranges.length > 1) yield LONG_WORK;
    }
    return found;
  });
  const shards = ranges.map((range) => ({ ...range, basis: bases[range.first] }));
  const points = shared(placePoints(inputs, matrix.kernel));
  const features = sharedFloats(rows * rank);
  const stepSizes = sharedFloats(rows);
  for (const { first, size, basis } of shards) {
    const own = await featuresOf(
      matrix,
      points.subarray(first * width, (first + size) * width),
      { basis, rank },
      device,
    );
    features.set(own, first * rank);
    stepSizes.set(stepSizesOf(matrix, sliceOf(inputs, first, size), own, layout), first);
  }
  const ledgers = Array.from({ length: mode === 'sync' ? 1 : lanes }, (_, lane) => {
    const { first, size } = shards[lane % shards.length];
    return createLedger(first, size, columns);
  });
  const arrays = { points, targets: shared(targets), features, stepSizes, tickets: sharedCounter() };
  return { ...matrix, ...layout, ...arrays, rows, columns, shards, ledgers, seed: driver.random('batches').uint32() };
}

/**
 * The paper's 1 / (β + (m - 1) L), with each row's own damped diagonal for β, and L measured on a trial batch.
 * The lanes may all start from one reading of the weights, so m counts the rows of all their batches.
 */
function stepSizesOf(matrix: Ridged, inputs: Inputs, features: Float32Array, layout: Layout): Float64Array {
  const together = layout.lanes * layout.batchSize;
  const trialRows = Math.min(together, inputs.rows, MOST_TRIAL_ROWS);
  // The last rows lie outside the subset, where the damping is less exact.
  const first = inputs.rows - trialRows;
  const measured = overshoot(matrix, sliceOf(inputs, first, trialRows), features.subarray(first * layout.rank));
  const crowding = 1 + ((measured - 1) * (together - 1)) / Math.max(1, trialRows - 1);
  return dampedDiagonal(matrix, features, inputs.rows).map((diagonal) => 1 / (diagonal * crowding));
}

function sliceOf({ width, values }: Inputs, first: number, rows: number): Inputs {
  return { rows, width, values: values.subarray(first * width, (first + rows) * width) };
}

function shared(values: Float32Array): Float32Array {
  const copy = sharedFloats(values.length);
  copy.set(values);
  return copy;
}
