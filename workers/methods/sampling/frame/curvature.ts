/** The shape of a density around a point. */
import type { Density } from '../../../numeric/density.ts';
import { symmetricEigen } from '../../../numeric/eigen.ts';
import { cholesky, gram, rowOf } from '../../../numeric/linear-algebra.ts';
import type { Work } from '../../../numeric/minimise.ts';
import type { Random } from '../../../numeric/random.ts';
import { clamp } from '../../../numeric/statistics.ts';
import {
  compose,
  densityIn,
  diagonalMatrix,
  type Frame,
  isDiagonal,
  MOST_DENSE_DIMENSIONS,
  transposed,
  usableLogDensity,
} from './frame.ts';

/** In the frame's units, so it suits the density better with each refit. */
const DIFFERENCE = 1e-3;
/** One refit changes a scale by a bounded factor, which keeps a singular or unreliable Hessian harmless. */
const [FLATTEST, SHARPEST] = [1e-4, 1e8];
const PROBES = 16;

export interface Refit {
  frame: Frame;
  /** Whether some direction was too flat to measure, so that the next refit will widen it further. */
  isFlat: boolean;
}

/** The frame with the same centre in which the curvature is 1 in size. Its sign is dropped, as off a peak it varies. */
export function* refit(density: Density, frame: Frame, random: Random): Work<Refit> {
  const local = densityIn(frame, density);
  const { factor, curvatures } = yield* isDiagonal(frame) ? diagonalShape(local, random) : denseShape(local);
  return {
    frame: compose(frame, { centre: new Float64Array(density.dimension), factor }),
    isFlat: curvatures.some((curvature) => Math.abs(curvature) < FLATTEST),
  };
}

type Shape = { factor: Float64Array; curvatures: Float64Array };

function* denseShape(density: Density): Work<Shape> {
  const size = density.dimension;
  const rows = new Float64Array(size * size);
  for (let axis = 0; axis < size; axis++)
    rows.set(yield* hessianTimes(density, new Float64Array(size).fill(1, axis, axis + 1)), axis * size);
  const hessian = transposed(rows, size).map((value, index) => (value + rows[index]) / 2);
  const { values, vectors } = symmetricEigen(hessian, size);
  const axes = vectors.map((value, index) => value * widthOf(values[Math.floor(index / size)]));
  yield 10 * size ** 3;
  return { factor: factorOfAxes(axes, size), curvatures: values };
}

/** The lengths of the Hessian's rows (Dauphin and others, "Equilibrated adaptive learning rates for non-convex optimization"). */
function* diagonalShape(density: Density, random: Random): Work<Shape> {
  const squares = new Float64Array(density.dimension);
  for (let probe = 0; probe < PROBES; probe++) {
    const signs = squares.map(() => 2 * random.integer(2) - 1);
    for (const [axis, value] of (yield* hessianTimes(density, signs)).entries()) squares[axis] += value ** 2 / PROBES;
  }
  const curvatures = squares.map(Math.sqrt);
  return { factor: curvatures.map(widthOf), curvatures };
}

/** @param axes [size, size]: an orthogonal direction in each row, as long as its standard deviation */
function factorOfAxes(axes: Float64Array, size: number): Float64Array {
  return lowerFactor(gram(transposed(axes, size), size), size);
}

function widthOf(curvature: number): number {
  return clamp(Math.abs(curvature), FLATTEST, SHARPEST) ** -0.5;
}

/** At the origin, for the negative log density. Beside an edge of the support, the frame's own curvature stands in. */
function* hessianTimes(density: Density, direction: Float64Array): Work<Float64Array> {
  const [ahead, behind] = [direction.slice(), direction.slice()];
  for (let step = DIFFERENCE; step > DIFFERENCE ** 4; step /= 100) {
    const at = (distance: number, gradient: Float64Array): number =>
      usableLogDensity(
        density,
        direction.map((value) => value * distance),
        gradient,
      );
    yield 2 * density.operations;
    if (Number.isFinite(at(step, ahead) + at(-step, behind)))
      return behind.map((value, axis) => (value - ahead[axis]) / (2 * step));
  }
  return direction;
}

/** The Cholesky factor, with zeros above. The diagonal is raised as far as rounding makes necessary. */
export function lowerFactor(covariance: Float64Array, size: number): Float64Array {
  for (let ridge = 0; ridge < 1; ridge = 100 * ridge + 1e-14) {
    const factor = covariance.map((value, index) => (index % (size + 1) === 0 ? value * (1 + ridge) : value));
    if (cholesky(factor, size)) return factor.map((value, index) => (index % size > index / size ? 0 : value));
  }
  return diagonalMatrix(new Float64Array(size).fill(1));
}

/**
 * Stretches each principal axis until the log density falls by about 2 over two units, as a Gaussian's does. The curvature at
 * a peak says nothing of its width if the peak is a kink or a plateau.
 */
export function* calibrate(density: Density, frame: Frame): Work<Frame> {
  if (density.dimension > MOST_DENSE_DIMENSIONS) return frame;
  const { dimension, operations, logDensity } = densityIn(frame, density);
  const origin = new Float64Array(dimension);
  const top = logDensity(origin);
  const shape = gram(transposed(frame.factor, dimension), dimension);
  // A direction with no bound can have been widened until it overflows.
  if (!shape.every(Number.isFinite)) return frame;
  // Along the frame's own axes, a sharp direction would be mixed with a flat one, and shrunk with it.
  const axes = symmetricEigen(shape, dimension).vectors;
  yield 10 * dimension ** 3;
  for (let axis = 0; axis < dimension; axis++) {
    const direction = rowOf(axes, dimension, axis);
    const fallAt = (distance: number): number => top - logDensity(direction.map((value) => value * distance));
    let logStretch = 0;
    for (let tries = 0, move = 1, lastSign = 0; tries < 30; tries++) {
      const falls = [fallAt(2 * Math.exp(logStretch)), fallAt(-2 * Math.exp(logStretch))];
      yield 2 * operations;
      // At an edge of the support only one side has a width.
      const fall = Number.isFinite(falls[0] + falls[1]) ? (falls[0] + falls[1]) / 2 : Math.min(...falls);
      if (Math.abs(fall - 2) < 0.4) break;
      const sign = fall < 2 ? 1 : -1;
      if (sign === -lastSign) move /= 2;
      logStretch += sign * move;
      lastSign = sign;
    }
    direction.set(direction.map((value) => value * Math.exp(logStretch)));
  }
  return compose(frame, { centre: origin, factor: factorOfAxes(axes, dimension) });
}
