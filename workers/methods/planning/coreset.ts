/** Chakraborty et al., "Posterior Coreset Construction with Kernelized Stein Discrepancy", for rows of a regression. */
import { dot, rowOf } from '../../numeric/linear-algebra.ts';
import { rowsWhere, takeRows } from '../../numeric/rows.ts';
import { mean } from '../../numeric/statistics.ts';
import type { Driver } from '../contract.ts';
import { thinAtOnce } from '../thinning/thin.ts';
import type { Features } from './basis.ts';
import type { OutputPosterior } from './regression.ts';
import { eachRow } from './space.ts';

/** A row as the kernel sees it. Under a true model its `residuals` are standard normal. */
export interface Scored {
  inputs: Float64Array;
  residuals: Float64Array;
}

export interface CoresetLimits {
  /** The fewest rows to keep. */
  size: number;
  /** How far the squared discrepancy may rise. */
  tolerance: number;
}

/** A longer log is dealt into blocks that are thinned apart, so that time grows with the rows and not their square. */
const BLOCK_ROWS = 1500;
/** The rows of one of the paper's episodes. */
const EPISODE_ROWS = 200;

/**
 * The paper has no floor, and then thins to a handful. This one grows at the rate of its Theorem 4.3. It counts rows, not
 * rounds, so that it does not depend on how a log is cut into batches.
 */
export function coresetSize(seen: number, growth: number, features: number): number {
  const unit = Math.max(EPISODE_ROWS, 2 * features);
  return Math.max(unit, Math.ceil(0.4 * unit * (seen / unit) ** ((1 + growth) / 2)));
}

function squaredGap(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let index = 0; index < first.length; index++) total += (first[index] - second[index]) ** 2;
  return total;
}

/** Equation 8 for the inverse multiquadric. Only the residuals have a score, so only they are differentiated. */
export function residualKernel(first: Scored, second: Scored, squaredWidth: number): number {
  const gap = squaredGap(first.residuals, second.residuals);
  const nearness = 1 / (1 + (squaredGap(first.inputs, second.inputs) + gap) / squaredWidth);
  const slope = nearness / squaredWidth;
  const agreement = dot(first.residuals, second.residuals);
  return Math.sqrt(nearness) * (agreement + slope * (first.residuals.length - gap - 3 * slope * gap));
}

/**
 * The Stein kernel plus a centred one on the inputs, of equal trace. Residuals cancel best among neighbours, so the first
 * alone would crowd the coreset into a corner; the second holds it to the spread of the log.
 * @returns [rows, rows]
 */
export function coresetKernel(rows: Scored[]): Float64Array {
  const count = rows.length;
  const squaredWidth = rows[0].inputs.length + rows[0].residuals.length;
  const pairwise = (entry: (first: number, second: number) => number, matrix: Float64Array): Float64Array => {
    for (let first = 0; first < count; first++) {
      for (let second = 0; second <= first; second++) {
        matrix[first * count + second] = entry(first, second);
        matrix[second * count + first] = matrix[first * count + second];
      }
    }
    return matrix;
  };
  const cover = pairwise(
    (first, second) => 1 / Math.sqrt(1 + squaredGap(rows[first].inputs, rows[second].inputs) / squaredWidth),
    new Float64Array(count * count),
  );
  const means = rows.map((_, row) => mean(rowOf(cover, count, row)));
  const grandMean = mean(means);
  const steinDiagonal = mean(rows.map((row) => residualKernel(row, row, squaredWidth)));
  const balance = grandMean < 1 ? (steinDiagonal || 1) / (1 - grandMean) : 0;
  return pairwise(
    (first, second) =>
      residualKernel(rows[first], rows[second], squaredWidth) +
      balance * (cover[first * count + second] - means[first] - means[second] + grandMean),
    cover,
  );
}

function score({ space, at }: Features, posteriors: OutputPosterior[], row: Float64Array): Scored {
  const features = at(row);
  const residuals = posteriors.flatMap(({ mean: weights, noiseStd }, output) =>
    noiseStd > 0 ? [(row[space.pointWidth + output] - dot(weights, features)) / noiseStd] : [],
  );
  return { inputs: features.slice(0, space.inputs), residuals: Float64Array.from(residuals) };
}

/** The rows to keep, under a model that was fitted to all of them. `discrepancy` is that of a typical block. */
export async function thinRows(
  features: Features,
  posteriors: OutputPosterior[],
  rows: Float64Array,
  { size, tolerance }: CoresetLimits,
  driver: Driver,
): Promise<{ kept: Float64Array; discrepancy: number }> {
  const { space } = features;
  const count = rows.length / space.rowWidth;
  const blocks = Math.ceil(count / BLOCK_ROWS);
  const shareOf = (total: number, block: number): number => Math.ceil((total - block) / blocks);
  const { isKept, squares } = await driver.run({
    steps: blocks,
    init: () => ({ isKept: new Uint8Array(count), squares: new Float64Array(blocks) }),
    step(state, block) {
      const members = Int32Array.from({ length: shareOf(count, block) }, (_, index) => block + index * blocks);
      const scored = eachRow(space, takeRows(rows, space.rowWidth, members)).map((row) =>
        score(features, posteriors, row),
      );
      const matrix = coresetKernel(scored);
      const kernel = (first: number, second: number): number => matrix[second * members.length + first];
      const thinned = thinAtOnce({ count: members.length, kernel, size: Math.max(1, shareOf(size, block)), tolerance });
      for (const member of thinned.kept) state.isKept[members[member]] = 1;
      state.squares[block] = thinned.squaredAfter;
      return { state, metrics: { discrepancy: Math.sqrt(thinned.squaredAfter) } };
    },
  });
  const kept = takeRows(
    rows,
    space.rowWidth,
    rowsWhere(count, (row) => isKept[row] === 1),
  );
  return { kept, discrepancy: Math.sqrt(mean(squares)) };
}
