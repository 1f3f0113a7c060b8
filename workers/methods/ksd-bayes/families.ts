/** The built-in exponential families, log p = θ · t(x) + b(x) + a constant, on standardised rows (section 8.6). */
import { rowOf } from '../../numeric/linear-algebra.ts';
import { mean as meanOf } from '../../numeric/statistics.ts';
import type { GaussianPrior } from '../gvi/contract.ts';
import { BY_CELL, type WeightedKernel, type Weighting } from './kernel.ts';
import type { LinearScores } from './quadratic.ts';

export interface Family {
  prior: GaussianPrior;
  /** Whether the prior is cut to θ ≥ 0. */
  isPositive?: boolean;
  /** The weighting under which no row's pull is unbounded. */
  robust: Weighting;
  /** For each column, the parameters that its score depends on: as many for each. */
  places: number[][];
  /** The slopes in one cell: of t, at that column's places, and of b. */
  slopesAt(row: Float64Array, column: number): { statistics: ArrayLike<number>; base: number };
}

export function scoresOf(family: Family, { columns, points, weights, weightSlopes }: WeightedKernel): LinearScores {
  const reach = family.places[0].length;
  const slopes = new Float64Array(points.length * reach);
  const offsets = weights.map((weight, cell) => {
    const { statistics, base } = family.slopesAt(rowOf(points, columns, Math.floor(cell / columns)), cell % columns);
    for (let index = 0; index < reach; index++) slopes[cell * reach + index] = weight * statistics[index];
    return weight * base + weightSlopes[cell];
  });
  return { dimension: family.prior.mean.length, reach, places: Int32Array.from(family.places.flat()), slopes, offsets };
}

function standardPrior(dimension: number): GaussianPrior {
  return { mean: new Float64Array(dimension), std: new Float64Array(dimension).fill(1) };
}

export function normalLocation(columns: number, prior = standardPrior(columns)): Family {
  return {
    prior,
    robust: BY_CELL,
    places: Array.from({ length: columns }, (_, column) => [column]),
    slopesAt: (row, column) => ({ statistics: [1], base: -row[column] }),
  };
}

const BASIS_SIZE = 25;
/** Of the Gaussian that the basis functions reshape. */
export const BASE_VARIANCE = 9;

/** xⁱ exp(-x² / 2) / √i!, for i from 0. */
export function basisAt(x: number, size = BASIS_SIZE): Float64Array {
  const basis = new Float64Array(size);
  basis[0] = Math.exp((-x * x) / 2);
  for (let index = 1; index < size; index++) basis[index] = (basis[index - 1] * x) / Math.sqrt(index);
  return basis;
}

export function kernelExpFamily(): Family {
  const { mean, std } = standardPrior(BASIS_SIZE);
  return {
    prior: { mean, std: std.map((_, index) => Math.sqrt(100 * (index + 1) ** -1.1)) },
    robust: BY_CELL,
    places: [[...mean.keys()]],
    slopesAt([x]): ReturnType<Family['slopesAt']> {
      const basis = basisAt(x, BASIS_SIZE + 1);
      const statistics = mean.map(
        (_, index) => Math.sqrt(index) * (basis[index - 1] ?? 0) - Math.sqrt(index + 1) * basis[index + 1],
      );
      return { statistics, base: -x / BASE_VARIANCE };
    },
  };
}

/** Where the parameter of two columns stands. The columns' own rates come first, as those of a column with itself. */
export function pairPlace(first: number, second: number, columns: number): number {
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  return low === high ? low : columns + (low * (2 * columns - low - 1)) / 2 + high - low - 1;
}

/**
 * 2 / (1 + y_c (1 + the mean of the other y)), which is near 1 in a usual row. The thesis has 1 / y_c, which leaves the
 * other cells' pull unbounded, and whose sum rests on the few smallest cells.
 */
const byProducts: Weighting = (row, column) => {
  const others = row.filter((_, other) => other !== column).map(Math.exp);
  const weight = 2 / (1 + Math.exp(row[column]) * (1 + (meanOf(others) || 0)));
  return [weight, weight * (weight / 2 - 1)];
};

/** p(y) ∝ exp(-Σ θ_c y_c - Σ θ_cd y_c y_d) for positive y, whose logarithms are the rows. Their Jacobian is b. */
export function expGraphical(columns: number): Family {
  const all = [...Array(columns).keys()];
  return {
    prior: standardPrior((columns * (columns + 1)) / 2),
    isPositive: true,
    robust: byProducts,
    places: all.map((column) => all.map((other) => pairPlace(column, other, columns))),
    slopesAt: (row, column) => ({
      statistics: row.map((value, other) => -Math.exp(row[column] + (other === column ? 0 : value))),
      base: 1,
    }),
  };
}
