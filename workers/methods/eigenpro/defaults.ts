/** Choices that depend on the size of the table, for the options that a job leaves out. */
import { type AsyncEigenProOptions, MOST_SUBSET_ROWS } from '../../../shared/contracts/methods/eigenpro.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { clamp } from '../../numeric/statistics.ts';
import type { Search } from '../kernel/marginal-likelihood.ts';
import type { Layout } from './system.ts';

const MANY_ROWS = 2500;
const VERY_MANY_ROWS = 20_000;
const MOST_DEFAULT_RANK = 300;

function bySize(rows: number, few: number, many: number, veryMany: number): number {
  if (rows < MANY_ROWS) return few;
  return rows < VERY_MANY_ROWS ? many : veryMany;
}

/** Each size is cut down to what the rows allow. */
export function layoutFor(rows: number, options: AsyncEigenProOptions, devices: number): Layout {
  const { mode } = options;
  const lanes = Math.min(options.threads ?? devices, rows);
  const rowsOfLane = Math.floor(rows / lanes);
  const usualSubset = clamp(2 * (options.rank ?? 0), bySize(rows, 320, 600, 1000), MOST_SUBSET_ROWS);
  const subsetRows = Math.min(options.subsetRows ?? usualSubset, mode === 'sharded' ? rowsOfLane : rows);
  const rank = Math.min(options.rank ?? Math.min(Math.floor(subsetRows / 2), MOST_DEFAULT_RANK), subsetRows - 1);
  const batchSize = Math.min(options.batchSize ?? bySize(rows, 64, 128, 256), rowsOfLane);
  return { mode, lanes, batchSize, subsetRows, rank };
}

export function defaultDraws(rows: number): number {
  return bySize(rows, 63, 63, 31);
}

/** The default work, in entries of the kernel: a minute or two. */
const ENTRIES = 2.5e10;

export function defaultEpochs(rows: number): number {
  return Math.round(clamp(ENTRIES / rows ** 2, 5, 100));
}

/** Rounding in float32 disturbs the matrix by about this share of its entries, times the root of the rows. */
const ROUNDING = 1e-6;
/** The roughest term suffers more, as it follows the root of a rounded squared distance. */
const ROUGH_ROUNDING = 1e-3;

/** Only among kernels with enough noise to keep the rounded matrix positive definite. */
export function searchFor(rows: number, { searchRows }: AsyncEigenProOptions): Search {
  const share = roundingShare(rows);
  return {
    blocks: bySize(rows, 4, 4, 8),
    blockRows: searchRows ?? bySize(rows, 300, 500, 500),
    evaluations: 50,
    noiseShares: [share + ROUGH_ROUNDING, share, share],
  };
}

export function roundingShare(rows: number): number {
  return ROUNDING * Math.sqrt(rows);
}

const MOST_BYTES = 2 * 2 ** 30;
/** The targets twice, the solver's state, and a checkpoint of it. */
const COPIES_IN_SOLVER = 9;

export function assertFits(rows: number, columns: number, { mode, lanes, rank }: Layout): void {
  const copies = COPIES_IN_SOLVER + lanes * (mode === 'private' ? 4 : 1);
  const bytes = Float32Array.BYTES_PER_ELEMENT * rows * (copies * columns + 2 * rank);
  if (bytes <= MOST_BYTES) return;
  throw new CredenceError(
    'limit-exceeded',
    `The solver would need ${(bytes / 2 ** 30).toFixed(1)} GB for this table, and may have 2. ` +
      'Lower options.draws, options.threads or options.rank.',
  );
}
