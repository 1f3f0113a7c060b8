/**
 * The Gaussian that comes nearest to solving a maximum-entropy problem, by projected natural gradients on fixed noise.
 * With no density to whiten, this is what gives the generator its location and scale, and the multipliers their start.
 */
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import {
  dot,
  gram,
  multiplyTransposed,
  multiplyVector,
  rowOf,
  solveLower,
  solveWithFactor,
} from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean, variance } from '../../numeric/statistics.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import { compose, type Frame, logVolume, outOf, standardNormals, usableLogDensity } from '../sampling/frame/frame.ts';
import type { Constraints } from './constraints.ts';

export type GaussianStart = Record<keyof Frame, Float64Array> & {
  /** [constraints, constraints]: its rows combine the gaps into uncorrelated ones of unit variance. */
  mixing: Float64Array;
  /** Of those combinations. */
  multipliers: Float64Array;
};

const PAIRS = 128;
const MOST_STEPS = 150;
/** The share of the way that a step goes, and its greatest length in units of the frame. */
const [PACE, LONGEST_STEP] = [0.5, 0.5];
const SETTLED = 0.01;
/** Leaves to the generator a constraint on which a Gaussian has little hold, such as a skewness. */
const DAMPING = 0.02;
/** A frame whose log volume changed by this much over the last third of the steps is running away. */
const RUNAWAY = 5;
/** An eigenvalue of the gaps' correlations under this marks a constraint that the others imply. */
const REDUNDANT = 1e-12;

export function* gaussianStart(
  base: Density,
  constraints: Constraints,
  first: Frame,
  random: Random,
): Work<GaussianStart> {
  const noise = balancedNoise(base.dimension, random);
  const volumes: number[] = [];
  for (let frame = first, step = 1; ; step++) {
    const { move, ...fit } = yield* project(base, constraints, frame, noise);
    volumes[step] = logVolume(frame);
    const growth = volumes[step] - volumes[Math.ceil((2 * step) / 3)];
    if (!move.every(Number.isFinite) || (step === MOST_STEPS && Math.abs(growth) > RUNAWAY)) throw noSolution(growth);
    if (step === MOST_STEPS || Math.sqrt(dot(move, move)) < SETTLED) return { ...frame, ...fit };
    frame = moved(frame, move);
  }
}

/** Points whose mean and covariance are exactly those of a standard Gaussian. */
function balancedNoise(dimension: number, random: Random): Float64Array[] {
  const columns = standardNormals(random, dimension * PAIRS);
  const covariance = gram(columns, dimension).map((total) => total / PAIRS);
  const factor = lowerFactor(covariance, dimension);
  return Array.from({ length: PAIRS }).flatMap((_, pair) => {
    const drawn = Float64Array.from({ length: dimension }, (_, axis) => columns[axis * PAIRS + pair]);
    const point = solveLower(factor, dimension, drawn);
    return [point, point.map((value) => -value)];
  });
}

/** A step that raises the entropy as far as the constraints allow, and closes their gaps. */
function* project(
  base: Density,
  constraints: Constraints,
  frame: Frame,
  noise: Float64Array[],
): Work<Omit<GaussianStart, keyof Frame> & { move: Float64Array }> {
  const size = constraints.names.length;
  const positions = noise.map((point) => outOf(frame, point));
  const { mixing, residuals } = decorrelate(positions.map(constraints.gapsAt));
  const slopeOf = (write: (position: Float64Array, gradient: Float64Array) => boolean): Work<Float64Array> =>
    frameSlope(frame, noise, base.operations, (row, gradient) => write(positions[row], gradient));

  const ascent = yield* slopeOf((position, gradient) => Number.isFinite(usableLogDensity(base, position, gradient)));
  // The entropy is the sum of the logarithms of the factor's diagonal.
  for (let axis = 0; axis < base.dimension; axis++) ascent[placeOf(axis, axis)] += 1;
  const rows: Float64Array[] = [];
  for (let row = 0; row < size; row++) {
    const weights = rowOf(mixing, size, row);
    rows.push(
      yield* slopeOf((position, gradient) => constraints.pull(position, weights, gradient).every(Number.isFinite)),
    );
  }
  const jacobian = concatenate(rows);
  const damped = gram(jacobian, size).map((value, index) => value + (index % (size + 1) === 0 ? DAMPING : 0));
  const factor = lowerFactor(damped, size);
  const multipliers = solveWithFactor(factor, multiplyVector(jacobian, ascent));
  const held = multiplyTransposed(jacobian, multipliers);
  const free = shortened(
    ascent.map((slope, index) => slope - held[index]),
    LONGEST_STEP / 2,
  );
  const closing = shortened(multiplyTransposed(jacobian, solveWithFactor(factor, residuals)), LONGEST_STEP);
  return { mixing, multipliers, move: free.map((value, index) => value - closing[index]) };
}

/** @param rows the gaps at each point */
function decorrelate(rows: Float64Array[]): { mixing: Float64Array; residuals: Float64Array } {
  const size = rows[0].length;
  const usable = rows.filter((gaps) => gaps.every(Number.isFinite));
  const columns = Array.from({ length: size }, (_, term) => Float64Array.from(usable, (gaps) => gaps[term]));
  const means = Float64Array.from(columns, mean);
  const spreads = columns.map((column) => Math.sqrt(variance(column)) || 1);
  if (!Number.isFinite(dot(means, spreads))) throw notFinite();
  const scaled = columns.map((column, term) => column.map((gap) => (gap - means[term]) / spreads[term]));
  const { values, vectors } = symmetricEigen(gram(concatenate(scaled), size), size);
  const mixing = vectors.map((entry, index) => {
    const spread = values[Math.floor(index / size)] / usable.length;
    return spread > REDUNDANT ? entry / Math.sqrt(spread) / spreads[index % size] : 0;
  });
  return { mixing, residuals: multiplyVector(mixing, means) };
}

/**
 * The gradient of a function's mean, with respect to a change of the frame that is stated in its own coordinates.
 * @param write gives the function's gradient at a point, and whether it has one
 */
function* frameSlope(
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
function placeOf(row: number, column: number): number {
  return (row * (row + 3)) / 2 + column + 1;
}

function moved(frame: Frame, move: Float64Array): Frame {
  const size = frame.centre.length;
  const factor = frame.factor.map((_, index) => {
    const [row, column] = [Math.floor(index / size), index % size];
    if (column > row) return 0;
    return column === row ? Math.exp(move[placeOf(row, row)]) : move[placeOf(row, column)];
  });
  return compose(frame, { centre: frame.centre.map((_, row) => move[placeOf(row, -1)]), factor });
}

function shortened(move: Float64Array, longest: number): Float64Array {
  const factor = Math.min(PACE, longest / Math.sqrt(dot(move, move)));
  return move.map((value) => factor * value);
}

function noSolution(growth: number): CredenceError {
  return new CredenceError(
    'invalid-data',
    growth > 0
      ? 'The constraints let the entropy grow without limit. Bound every parameter, give it a prior, or constrain its square.'
      : 'No distribution with a density seems to meet the constraints. Check that they agree with each other and with the bounds.',
  );
}

function notFinite(): CredenceError {
  return new CredenceError(
    'invalid-data',
    'The constrained quantities are not finite numbers. Declare each parameter with the bounds that they need, and check ' +
      'that the constraints limit its spread.',
  );
}
