/** Small changes to a Gaussian, stated in its own coordinates, where a plain gradient is close to the natural one. */
import { gram, multiplyTransposed, solveLower } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import { compose, type Frame, standardNormals } from '../sampling/frame/frame.ts';

const PAIRS = 128;

/** Points whose mean and covariance are exactly those of a standard Gaussian. */
export function balancedNoise(dimension: number, random: Random): Float64Array[] {
  const columns = standardNormals(random, dimension * PAIRS);
  const covariance = gram(columns, dimension).map((total) => total / PAIRS);
  const factor = lowerFactor(covariance, dimension);
  return Array.from({ length: PAIRS }).flatMap((_, pair) => {
    const drawn = Float64Array.from({ length: dimension }, (_, axis) => columns[axis * PAIRS + pair]);
    const point = solveLower(factor, dimension, drawn);
    return [point, point.map((value) => -value)];
  });
}

/**
 * The gradient of a function's mean, with respect to a change of the frame that is stated in its own coordinates.
 * @param write gives the function's gradient at a point, and whether it has one
 */
export function* frameSlope(
  { centre, factor }: Frame,
  noise: Float64Array[],
  operations: number,
  write: (row: number, gradient: Float64Array) => boolean,
): Work<Float64Array> {
  const slope = new Float64Array(placeOf(centre.length, -1));
  const gradient = new Float64Array(centre.length);
  for (const [index, point] of noise.entries()) {
    yield operations + 3 * factor.length;
    if (!write(index, gradient) || !gradient.every(Number.isFinite)) continue;
    const local = multiplyTransposed(factor, gradient);
    for (let row = 0; row < centre.length; row++) {
      slope[placeOf(row, -1)] += local[row] / noise.length;
      for (let column = 0; column <= row; column++)
        slope[placeOf(row, column)] += (local[row] * point[column]) / noise.length;
    }
  }
  return slope;
}

/** A change of frame lists, row by row, the centre's (column -1) and then the factor's up to the diagonal. */
export function placeOf(row: number, column: number): number {
  return (row * (row + 3)) / 2 + column + 1;
}

export function moved(frame: Frame, move: Float64Array): Frame {
  const size = frame.centre.length;
  const factor = frame.factor.map((_, index) => {
    const [row, column] = [Math.floor(index / size), index % size];
    if (column > row) return 0;
    return column === row ? Math.exp(move[placeOf(row, row)]) : move[placeOf(row, column)];
  });
  return compose(frame, { centre: frame.centre.map((_, row) => move[placeOf(row, -1)]), factor });
}
