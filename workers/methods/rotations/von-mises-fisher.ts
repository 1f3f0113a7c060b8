// The density exp⟨F, X⟩ on SO(2) and SO(3), relative to the uniform distribution. For spinors it is a Bingham density.
import { dot } from '../../numeric/linear-algebra.ts';
import type { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';
import { type Matrix, multiply, sizeOf } from './group.ts';
import { signedSvd } from './projection.ts';
import { fromSpinor, spiral, unit } from './spinors.ts';

/** Rotations at which to sum a function, in place of its mean over the group. */
export interface Nodes {
  /** [nodes, N, N] */
  points: Float64Array;
  /** [nodes]: the logarithm of the share of the group that each stands for. */
  logVolumes: Float64Array;
}

/** The angular central Gaussian that best covers the density (Kent, Ganeiber and Mardia's envelope). */
interface Envelope {
  /** The log density of a spinor q is -Σ penalties q², and a constant. */
  penalties: number[];
  precisions: number[];
  /** The greatest log ratio of that density to (Σ precisions q²)^(-length / 2). */
  logBound: number;
  rotationOf(spinor: number[]): Matrix;
}

const BISECTIONS = 40;
/** The trapezoid rule over logits from -REACH to REACH, and further down for a narrow density. */
const LOGITS = { step: 0.6, reach: 18 };

/** exp(-x) I₀(x) for x ≥ 0, by its series (DLMF 10.25.2) or its asymptotic one (10.40.1). */
function scaledBessel(x: number): number {
  const isSmall = x < 15;
  let total = 1;
  for (let k = 1, term = 1; term > 1e-11 * total; k++) {
    term *= isSmall ? (x * x) / (4 * k * k) : (2 * k - 1) ** 2 / (8 * k * x);
    total += term;
  }
  return isSmall ? total * Math.exp(-x) : total / Math.sqrt(2 * Math.PI * x);
}

/** The logarithm of the mean of exp⟨F, X⟩ over the group. For SO(3) that is an integral of two Bessel functions. */
export function logNormaliser(matrix: Matrix): number {
  const { values } = signedSvd(matrix);
  const peak = sum(values);
  if (values.length === 2) return peak + Math.log(scaledBessel(Math.abs(peak)));
  const [first, second, third] = values;
  const { step, reach } = LOGITS;
  let total = 0;
  for (let logit = reach; logit > -reach - Math.log1p(first); logit -= step) {
    const rest = 1 / (1 + Math.exp(logit));
    const share = 1 - rest;
    const bessels = scaledBessel(Math.abs(first - second) * share) * scaledBessel((first + second) * rest);
    total += step * share * rest * bessels * Math.exp(-2 * (second + third) * share);
  }
  return peak + Math.log(total);
}

function envelopeOf(matrix: Matrix): Envelope {
  const { left, values, right } = signedSvd(matrix);
  const peak = sum(values);
  const penalties = [0, ...(values.length === 2 ? [0] : values).map((value) => Math.max(0, 2 * (peak - value)))];
  const { length } = penalties;
  let [low, high] = [1, length];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    if (sum(penalties.map((penalty) => 1 / (middle + 2 * penalty))) > 1) low = middle;
    else high = middle;
  }
  return {
    penalties,
    precisions: penalties.map((penalty) => 1 + (2 * penalty) / high),
    logBound: (length * Math.log(length / high) - length + high) / 2,
    rotationOf: (spinor) => multiply(multiply(left, fromSpinor(spinor)), right),
  };
}

function quadratic(factors: number[], spinor: number[]): number {
  return dot(
    factors,
    spinor.map((value) => value * value),
  );
}

/** Exact draws, by rejection from the envelope. */
export function samplerOf(matrix: Matrix): (random: Random) => Matrix {
  const { penalties, precisions, logBound, rotationOf } = envelopeOf(matrix);
  return (random) => {
    for (;;) {
      const spinor = unit(precisions.map((precision) => random.normal() / Math.sqrt(precision)));
      const logRatio = (spinor.length / 2) * Math.log(quadratic(precisions, spinor)) - quadratic(penalties, spinor);
      if (Math.log(random.uniform()) < logRatio - logBound) return rotationOf(spinor);
    }
  };
}

/** The even spiral, squeezed into the envelope: dense where exp⟨F, X⟩ is high, and reaching everywhere. */
export function nodesAround(matrix: Matrix, count: number): Nodes {
  const { precisions, rotationOf } = envelopeOf(matrix);
  const spinors = spiral(sizeOf(matrix), count).map((even) =>
    unit(even.map((value, axis) => value / Math.sqrt(precisions[axis]))),
  );
  const logScale = sum(precisions.map(Math.log)) / 2 + Math.log(count);
  return {
    points: concatenate(spinors.map(rotationOf)),
    logVolumes: Float64Array.from(spinors, (q) => (q.length / 2) * Math.log(quadratic(precisions, q)) - logScale),
  };
}
