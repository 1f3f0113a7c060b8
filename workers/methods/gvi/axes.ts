/** The coordinates in which the posterior is independent Gaussians. */
import { CredenceError } from '../../../shared/errors.ts';
import type { Density } from '../../numeric/density.ts';
import { symmetricEigen } from '../../numeric/eigen.ts';
import { dot, gram, inverseRoot, multiplyVector, rowOf } from '../../numeric/linear-algebra.ts';
import { finish } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import { type Frame, isDiagonal, roundFrame, transposed } from '../sampling/frame/frame.ts';
import { climbFrom, isFlat } from '../sampling/frame/peaks.ts';
import type { GaussianPrior } from './contract.ts';

/** A position is `outOf` these, whose factor need not be triangular. A unit is about a posterior standard deviation. */
export interface Axes extends Frame {
  /** If the prior is Gaussian: `offset + scale × point` is standard normal under it. */
  prior?: { offset: Float64Array; scale: Float64Array };
}

/** Eigenvalues under this share of the largest are rounding. */
const LEAST_RATIO = 1e-15;
/** In the log density, two standard deviations from the mode. */
const GAUSSIAN_TOLERANCE = 0.05;

/** Turned to the posterior's principal axes. A standardised prior looks the same from every side, so it stays independent. */
export function principalAxes(mode: Frame, prior?: GaussianPrior): Axes {
  if (!prior) return mode;
  if (isDiagonal(mode)) return plainAxes(mode, prior);
  const size = mode.centre.length;
  const standardised = mode.factor.map((entry, index) => entry / prior.std[Math.floor(index / size)]);
  const { values, vectors } = symmetricEigen(gram(standardised, size), size);
  const scale = values.map((value) => Math.sqrt(Math.max(value, LEAST_RATIO * values[0])));
  const factor = transposed(vectors, size).map(
    (entry, index) => entry * prior.std[Math.floor(index / size)] * scale[index % size],
  );
  return { centre: mode.centre, factor, prior: { offset: multiplyVector(vectors, offsetOf(mode, prior)), scale } };
}

/** Along the parameters themselves. */
export function plainAxes(mode: Frame, prior?: GaussianPrior): Axes {
  const factor = widthsOf(mode).conditional;
  const scale = prior && factor.map((width, axis) => width / prior.std[axis]);
  return { centre: mode.centre, factor, prior: prior && scale && { offset: offsetOf(mode, prior), scale } };
}

/** Each parameter's standard deviation: with the others free, and with the others fixed. */
export function widthsOf(frame: Frame): Record<'marginal' | 'conditional', Float64Array> {
  const { centre, factor } = frame;
  if (isDiagonal(frame)) return { marginal: factor, conditional: factor };
  const lengthsOf = (matrix: Float64Array): Float64Array =>
    centre.map((_, axis) => Math.sqrt(dot(rowOf(matrix, centre.length, axis), rowOf(matrix, centre.length, axis))));
  return {
    marginal: lengthsOf(factor),
    conditional: lengthsOf(inverseRoot(factor, centre.length)).map((length) => 1 / length),
  };
}

function offsetOf({ centre }: Frame, { mean, std }: GaussianPrior): Float64Array {
  return centre.map((value, axis) => (value - mean[axis]) / std[axis]);
}

/** Independent Gaussians with a prior's mode and widths, and whether they are that prior. */
export function asGaussian(prior: Density, start: Float64Array, random: Random): GaussianPrior & { isExact: boolean } {
  const peak = finish(climbFrom(prior, roundFrame(start, 1), random));
  const [mean, std] = [peak.centre, widthsOf(peak).marginal];
  const top = prior.logDensity(mean);
  const fallTo = (direction: Float64Array): number =>
    top - prior.logDensity(mean.map((value, axis) => value + direction[axis] * std[axis]));
  const falls = [...mean.keys()].flatMap((axis) =>
    [-2, 2].map((step) => fallTo(new Float64Array(mean.length).fill(step, axis, axis + 1))),
  );
  if (isFlat(peak) || !falls.every((fall) => fall > GAUSSIAN_TOLERANCE)) {
    throw new CredenceError(
      'invalid-data',
      'This divergence needs a proper prior. Give every parameter one, or set "options.divergence" to "kl".',
    );
  }
  return { mean, std, isExact: falls.every((fall) => Math.abs(fall - 2) < GAUSSIAN_TOLERANCE) };
}
