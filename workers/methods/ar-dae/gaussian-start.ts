/**
 * The Gaussian that comes nearest to solving a maximum-entropy problem, by projected natural gradients on fixed noise.
 * With no density to whiten, this is what gives the generator its location and scale, and the multipliers their start.
 */
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import { dot, gram, multiplyTransposed, multiplyVector, rowOf, solveWithFactor } from '../../numeric/linear-algebra.ts';
import type { Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { lowerFactor } from '../sampling/frame/curvature.ts';
import { type Frame, logVolume, outOf, usableLogDensity } from '../sampling/frame/frame.ts';
import type { Constraints } from './constraints.ts';
import { decorrelate } from './decorrelate.ts';
import { balancedNoise, frameSlope, moved, placeOf } from './frame-moves.ts';

export type GaussianStart = Record<keyof Frame, Float64Array> & {
  /** [constraints, constraints]: its rows combine the gaps into uncorrelated ones of unit variance. */
  mixing: Float64Array;
  /** Of those combinations. */
  multipliers: Float64Array;
};

const MOST_STEPS = 150;
/** The share of the way that a step goes, and its greatest length in units of the frame. */
const [PACE, LONGEST_STEP] = [0.5, 0.5];
const SETTLED = 0.01;
/** Leaves to the generator a constraint on which a Gaussian has little hold, such as a skewness. */
const DAMPING = 0.02;
/** A frame whose log volume changed by this much over the last third of the steps is running away. */
const RUNAWAY = 5;
/** In standard deviations. No change of shape would close such a gap. */
const HOPELESS_MISS = 10;

export function* gaussianStart(
  base: Density,
  constraints: Constraints,
  first: Frame,
  random: Random,
): Work<GaussianStart> {
  const noise = balancedNoise(base.dimension, random);
  const volumes: number[] = [];
  for (let frame = first, step = 1; ; step++) {
    const { move, miss, ...fit } = yield* project(base, constraints, frame, noise);
    volumes[step] = logVolume(frame);
    const growth = volumes[step] - volumes[Math.ceil((2 * step) / 3)];
    const isRunaway = step === MOST_STEPS && Math.abs(growth) > RUNAWAY;
    if (isRunaway || !move.every(Number.isFinite)) throw noSolution(growth > 0);
    if (step === MOST_STEPS || Math.sqrt(dot(move, move)) < SETTLED) {
      if (miss > HOPELESS_MISS) throw noSolution(false);
      return { ...frame, ...fit };
    }
    frame = moved(frame, move);
  }
}

/** A step that raises the entropy as far as the constraints allow, and closes their gaps. */
function* project(
  base: Density,
  constraints: Constraints,
  frame: Frame,
  noise: Float64Array[],
): Work<Omit<GaussianStart, keyof Frame> & { move: Float64Array; miss: number }> {
  const size = constraints.names.length;
  const positions = noise.map((point) => outOf(frame, point));
  const { mixing, residuals, miss } = decorrelate(positions.map(constraints.gapsAt));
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
  return { mixing, multipliers, miss, move: free.map((value, index) => value - closing[index]) };
}

function shortened(move: Float64Array, longest: number): Float64Array {
  const factor = Math.min(PACE, longest / Math.sqrt(dot(move, move)));
  return move.map((value) => factor * value);
}

function noSolution(isGrowing: boolean): CredenceError {
  return new CredenceError(
    'invalid-data',
    isGrowing
      ? 'The constraints let the entropy grow without limit. Bound every parameter, give it a prior, or constrain its square.'
      : 'No distribution with a density seems to meet the constraints. Check that they agree with each other and with the bounds.',
  );
}
