/** Affine coordinates x = centre + L z. A frame is also the Gaussian that is standard in z. */
import type { Density } from '../../../numeric/density.ts';
import { dot, multiplyTransposed, multiplyVector, solveLower } from '../../../numeric/linear-algebra.ts';
import type { Random } from '../../../numeric/random.ts';
import { sum } from '../../../numeric/statistics.ts';

export interface Frame {
  /** [dimension] */
  centre: Float64Array;
  /** L: lower triangular, [dimension, dimension]; or its diagonal alone, [dimension]. */
  factor: Float64Array;
}

/** Above this, a full factor would cost more than most gradients, and too much to fit. */
export const MOST_DENSE_DIMENSIONS = 100;

export function roundFrame(centre: Float64Array, scale: number): Frame {
  const size = centre.length;
  const scales = new Float64Array(size).fill(scale);
  return { centre, factor: size > MOST_DENSE_DIMENSIONS ? scales : diagonalMatrix(scales) };
}

export function diagonalMatrix(diagonal: Float64Array): Float64Array {
  const matrix = new Float64Array(diagonal.length ** 2);
  for (const [axis, value] of diagonal.entries()) matrix[axis * (diagonal.length + 1)] = value;
  return matrix;
}

export function isDiagonal({ centre, factor }: Frame): boolean {
  return factor.length === centre.length;
}

export function standardNormals(random: Random, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) values[index] = random.normal();
  return values;
}

/** From z to x. */
export function outOf(frame: Frame, point: Float64Array): Float64Array {
  const { centre, factor } = frame;
  const position = isDiagonal(frame) ? point.map((value, axis) => value * factor[axis]) : multiplyVector(factor, point);
  for (let axis = 0; axis < centre.length; axis++) position[axis] += centre[axis];
  return position;
}

/** From x to z. */
export function into(frame: Frame, position: Float64Array): Float64Array {
  const { centre, factor } = frame;
  const offset = position.map((value, axis) => value - centre[axis]);
  return isDiagonal(frame)
    ? offset.map((value, axis) => value / factor[axis])
    : solveLower(factor, centre.length, offset);
}

export function squaredDistance(frame: Frame, position: Float64Array): number {
  const point = into(frame, position);
  return dot(point, point);
}

/** The diagonal of L. */
export function scalesOf(frame: Frame): Float64Array {
  const stride = isDiagonal(frame) ? 1 : frame.centre.length + 1;
  return frame.centre.map((_, axis) => frame.factor[axis * stride]);
}

/** log det L */
export function logVolume(frame: Frame): number {
  return sum(scalesOf(frame).map(Math.log));
}

/** A frame that is given in the coordinates of `outer`, in the coordinates that `outer` is given in. */
export function compose(outer: Frame, inner: Frame): Frame {
  const size = outer.centre.length;
  const centre = outOf(outer, inner.centre);
  if (isDiagonal(outer)) return { centre, factor: outer.factor.map((scale, axis) => scale * inner.factor[axis]) };
  const factor = new Float64Array(size * size);
  for (let top = 0; top < factor.length; top += size)
    factor.set(multiplyTransposed(inner.factor, outer.factor.subarray(top, top + size)), top);
  return { centre, factor };
}

/** The inverse of `compose`: `frame` in the coordinates of `outer`. */
export function relativeTo(outer: Frame, frame: Frame): Frame {
  const size = outer.centre.length;
  const centre = into(outer, frame.centre);
  if (isDiagonal(outer)) return { centre, factor: frame.factor.map((scale, axis) => scale / outer.factor[axis]) };
  return { centre, factor: transposed(solveLower(outer.factor, size, transposed(frame.factor, size)), size) };
}

export function transposed(square: Float64Array, size: number): Float64Array {
  return square.map((_, index) => square[(index % size) * size + Math.floor(index / size)]);
}

/** The density of z, which has the same integral. */
export function densityIn(frame: Frame, { dimension, operations, logDensity }: Density): Density {
  const { centre, factor } = frame;
  const volume = logVolume(frame);
  const [position, slope] = [new Float64Array(dimension), new Float64Array(dimension)];
  // Row r of the factor holds its columns from r * skip to r, and starts at r * stride.
  const [stride, skip] = isDiagonal(frame) ? [0, 1] : [dimension, 0];
  return {
    dimension,
    operations: operations + 2 * factor.length,
    logDensity(point, gradient): number {
      for (let row = 0; row < dimension; row++) {
        let offset = 0;
        for (let column = row * skip; column <= row; column++) offset += factor[row * stride + column] * point[column];
        position[row] = centre[row] + offset;
      }
      const height = logDensity(position, gradient && slope) + volume;
      if (!gradient) return height;
      gradient.fill(0);
      for (let row = 0; row < dimension; row++) {
        for (let column = row * skip; column <= row; column++)
          gradient[column] += factor[row * stride + column] * slope[row];
      }
      return height;
    },
  };
}

/** Writes the gradient, and gives -Infinity if it or the density is not finite. */
export function usableLogDensity(density: Density, position: Float64Array, gradient: Float64Array): number {
  const height = density.logDensity(position, gradient);
  return Number.isFinite(height + dot(gradient, gradient)) ? height : Number.NEGATIVE_INFINITY;
}
