/**
 * The kernel M(x) M(x') (1 + (x - x')ᵀ Σ⁻¹ (x - x'))^(-1/2), whose weights M make far rows count for less. With M = 1 and a
 * round Σ it is that of `thinning/stein-kernel.ts`.
 */
import { rowOf, solveWithFactor } from '../../numeric/linear-algebra.ts';
import { concatenate, takeColumn } from '../../numeric/rows.ts';
import { clamp, covariance, mean, sortedQuantile } from '../../numeric/statistics.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import { diagonalMatrix } from '../sampling/frame/frame.ts';

/** For one cell of a row: M, and its slope in that cell. */
export type Weighting = (row: Float64Array, column: number) => [weight: number, slope: number];

export const UNWEIGHTED: Weighting = () => [1, 0];

/** (1 + x²)^(-1/2) */
export const BY_CELL: Weighting = (row, column) => {
  const weight = 1 / Math.hypot(1, row[column]);
  return [weight, -row[column] * weight ** 3];
};

/**
 * The same of the row's mean square, for a score in which the cells mix.
 * @param growths for a column that is a logarithm, its standardised unit, and otherwise 0
 */
export function byRow(growths: number[]): Weighting {
  return (row, column) => {
    const weight = (1 + mean(row.map((value, cell) => squareOf(value, growths[cell])[0]))) ** -0.5;
    return [weight, (-squareOf(row[column], growths[column])[1] / (2 * row.length)) * weight ** 3];
  };
}

/** How large a cell's squared score may be, and the slope of that. A Gaussian tail's grows exponentially in the logarithm. */
function squareOf(value: number, growth: number): [square: number, slope: number] {
  if (growth === 0) return [value ** 2, 2 * value];
  const ratio = Math.exp(Math.min(growth * value, LARGEST_EXPONENT));
  const score = (ratio * (ratio - 1)) / growth;
  return [(value ** 2 + score ** 2) / 2, value + score * ratio * (2 * ratio - 1)];
}

const LARGEST_EXPONENT = 100;
/** In interquartile ranges from the median. One wild value would otherwise flatten the kernel. */
const FARTHEST = 7.5;
const RIDGE = 1e-6;

export class WeightedKernel {
  readonly rows: number;
  readonly columns: number;
  /** [rows, columns] each. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
  readonly weightSlopes: Float64Array;
  /** Σ⁻¹ x */
  readonly #pushed: Float64Array;

  /** @param bandwidth the root of a round Σ. When absent, Σ is the covariance of the points. */
  constructor(points: Float64Array, columns: number, weighting: Weighting, bandwidth?: number) {
    this.rows = points.length / columns;
    this.columns = columns;
    this.points = points;
    const rows = Array.from({ length: this.rows }, (_, row) => rowOf(points, columns, row));
    const pairs = rows.flatMap((row) => Array.from(row, (_, column) => weighting(row, column)));
    this.weights = Float64Array.from(pairs, ([weight]) => weight);
    this.weightSlopes = Float64Array.from(pairs, ([, slope]) => slope);
    const factor = bandwidth
      ? diagonalMatrix(new Float64Array(columns).fill(bandwidth))
      : lowerFactor(clippedCovariance(points, columns), columns);
    this.#pushed = concatenate(rows.map((row) => solveWithFactor(factor, row)));
  }

  /** The unweighted kernel of two rows. `slopes`, [columns], gets its gradient in the second. */
  between(first: number, second: number, slopes: Float64Array): number {
    const { columns, points } = this;
    const pushed = this.#pushed;
    let distance = 0;
    for (
      let column = 0, left = first * columns, right = second * columns;
      column < columns;
      column++, left++, right++
    ) {
      slopes[column] = pushed[left] - pushed[right];
      distance += slopes[column] * (points[left] - points[right]);
    }
    const value = 1 / Math.sqrt(1 + distance);
    for (let column = 0; column < columns; column++) slopes[column] *= value * value * value;
    return value;
  }
}

/** Values drawn in to a generous distance from their median. */
function clipped(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => sortedQuantile(sorted, share));
  const reach = FARTHEST * (upper - lower) || Infinity;
  return values.map((value) => clamp(value, median - reach, median + reach));
}

function clippedCovariance(points: Float64Array, columns: number): Float64Array {
  const series = Array.from({ length: columns }, (_, column) => clipped(takeColumn(points, columns, column)));
  return new Float64Array(columns * columns).map((_, index) => {
    const [row, column] = [Math.floor(index / columns), index % columns];
    const entry = covariance(series[row], series[column]);
    return row === column ? entry * (1 + RIDGE) || 1 : entry;
  });
}
