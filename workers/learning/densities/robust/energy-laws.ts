/** The two built-in families whose normalising constant has no formula. */
import { BASE_VARIANCE, basisAt, pairPlace } from '../../../methods/ksd-bayes/families.ts';
import { logTotalWeight, normalisedWeights } from '../../../methods/sampling/weights.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import { drawIndex } from '../../../numeric/sampling.ts';
import type { Law } from './law.ts';
import { type Scaling, standardise } from './rows.ts';

/** Six standard deviations of the base Gaussian each way. */
const GRID = { reach: 18, spacing: 0.04 };
const SWEEPS = 30;

/** It is normalised on a grid. */
export function kernelFamilyLaw(scaling: Scaling, positions: Float64Array[]): Law {
  const { centres, scales } = scaling;
  const { reach, spacing } = GRID;
  const grid = new Float64Array((2 * reach) / spacing + 1).map((_, index) => index * spacing - reach);
  const bases = Array.from(grid, (x) => basisAt(x));
  const heightOf = (position: Float64Array, x: number, basis: Float64Array): number =>
    dot(position, basis) - x ** 2 / (2 * BASE_VARIANCE);
  const heights = positions.map((position) => grid.map((x, index) => heightOf(position, x, bases[index])));
  const logTotals = Float64Array.from(heights, (own) => logTotalWeight(own) + Math.log(spacing * scales[0]));
  const masses: Float64Array[] = [];
  return {
    isNormalised: true,
    logDensities(row): Float64Array {
      const [x] = standardise(row, scaling);
      const basis = basisAt(x);
      return logTotals.map((logTotal, draw) => heightOf(positions[draw], x, basis) - logTotal);
    },
    draw(random): number[] {
      const draw = random.integer(positions.length);
      masses[draw] ??= normalisedWeights(heights[draw]);
      return [centres[0] + scales[0] * (grid[drawIndex(random, masses[draw])] + spacing * (random.uniform() - 0.5))];
    },
  };
}

export function graphicalLaw(scaling: Scaling, positions: Float64Array[]): Law {
  const { scales } = scaling;
  const columns = scales.length;

  /** A column is exponential, given the others. With `share` a half, each pair counts once in the whole row. */
  function rateOf(position: Float64Array, point: Float64Array, column: number, share = 1): number {
    let rate = position[column];
    for (let other = 0; other < columns; other++) {
      if (other !== column) rate += share * position[pairPlace(column, other, columns)] * point[other];
    }
    return rate;
  }

  return {
    isNormalised: false,
    logDensities(row): Float64Array {
      const point = standardise(row, scaling);
      if (point.some((value) => value < 0)) return new Float64Array(positions.length).fill(-Infinity);
      return Float64Array.from(
        positions,
        (position) =>
          -dot(
            point,
            point.map((_, column) => rateOf(position, point, column, 0.5)),
          ),
      );
    },
    draw(random): Float64Array {
      const position = positions[random.integer(positions.length)];
      const point = new Float64Array(columns).fill(1);
      for (let turn = 0; turn < SWEEPS * columns; turn++)
        point[turn % columns] = -Math.log(random.uniform()) / rateOf(position, point, turn % columns);
      return point.map((value, column) => value * scales[column]);
    },
  };
}
