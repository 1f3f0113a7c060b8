/**
 * The squared discrepancy of a model whose score is linear in its parameters, which is θᵀ Λ θ + ν · θ and a constant
 * (Knoblauch, "Optimization-centric Generalizations of Bayesian Inference", proposition 8.1).
 */
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Driver } from '../contract.ts';
import { repeat } from '../sampling/repeat.ts';
import type { WeightedKernel } from './kernel.ts';

/** The weighted score of a row, z = M ∇ log p + ∇M, as A θ + c. A cell's z depends on `reach` of the parameters. */
export interface LinearScores {
  dimension: number;
  reach: number;
  /** [columns, reach]: which ones. */
  places: Int32Array;
  /** [rows, columns, reach]: A */
  slopes: Float64Array;
  /** [rows, columns]: c */
  offsets: Float64Array;
}

/** For each row i, means over all rows j, with k the kernel and g its gradient in the second row. */
export type Smoothed = {
  /** [rows, columns, reach]: of k A_j */
  slopes: Float64Array;
  /** [rows, columns, reach]: of g A_j */
  tilted: Float64Array;
  /** [rows, columns]: of k c_j + g M_j */
  offsets: Float64Array;
};

/** The one pass over all pairs of rows. */
export function smooth(kernel: WeightedKernel, scores: LinearScores, driver: Driver): Promise<Smoothed> {
  const like = (values: Float64Array): Float64Array => new Float64Array(values.length);
  return repeat<Smoothed>(driver, {
    updates: kernel.rows,
    operations: 4 * (scores.slopes.length + 4 * scores.offsets.length),
    init: () => ({ slopes: like(scores.slopes), tilted: like(scores.slopes), offsets: like(scores.offsets) }),
    *update(smoothed, row): Work<Smoothed> {
      smoothRow(kernel, scores, row, smoothed);
      yield 0;
      return smoothed;
    },
  });
}

function smoothRow(
  kernel: WeightedKernel,
  { reach, slopes, offsets }: LinearScores,
  row: number,
  into: Smoothed,
): void {
  const { rows, columns, weights } = kernel;
  const ownSlopes = rowOf(into.slopes, columns * reach, row).fill(0);
  const ownTilted = rowOf(into.tilted, columns * reach, row).fill(0);
  const ownOffsets = rowOf(into.offsets, columns, row).fill(0);
  const gradient = new Float64Array(columns);
  for (let other = 0, cell = 0, entry = 0; other < rows; other++) {
    const nearness = kernel.between(row, other, gradient) / rows;
    for (let column = 0, place = 0; column < columns; column++, cell++) {
      const tilt = gradient[column] / rows;
      ownOffsets[column] += nearness * offsets[cell] + tilt * weights[cell];
      for (const end = place + reach; place < end; place++, entry++) {
        ownSlopes[place] += nearness * slopes[entry];
        ownTilted[place] += tilt * slopes[entry];
      }
    }
  }
}

export interface Quadratic {
  /** [dimension, dimension]: Λ */
  curvature: Float64Array;
  /** [dimension]: ν */
  slope: Float64Array;
}

export function quadraticOf(
  { dimension, reach, places, slopes, offsets }: LinearScores,
  smoothed: Smoothed,
): Quadratic {
  const rows = slopes.length / places.length;
  const [curvature, slope] = [new Float64Array(dimension * dimension), new Float64Array(dimension)];
  for (let cell = 0; cell < offsets.length; cell++) {
    const own = (cell * reach) % places.length;
    for (let first = 0; first < reach; first++) {
      const [entry, place] = [slopes[cell * reach + first] / rows, places[own + first]];
      slope[place] += 2 * entry * smoothed.offsets[cell];
      for (let second = 0; second < reach; second++)
        curvature[place * dimension + places[own + second]] += entry * smoothed.slopes[cell * reach + second];
    }
  }
  return { curvature, slope };
}
