/** The two integrals of variational expectation propagation: over a row's logit, and over a weight's prior precision. */
import { gaussHermite } from '../../numeric/quadrature.ts';

/** log Z = log E[σ(a)] for a Gaussian logit a, and its derivatives by the moments of a. */
export interface Tilt {
  logNormaliser: number;
  byMean: number;
  byVariance: number;
}

export type Integration = (mean: number, variance: number) => Tilt;

export function logSigmoid(logit: number): number {
  return Math.min(0, logit) - Math.log1p(Math.exp(-Math.abs(logit)));
}

/** By the heat equation, the derivative by the variance follows from the first two by the mean. */
function tiltOf(logNormaliser: number, slope: number, curvature: number): Tilt {
  return { logNormaliser, byMean: slope, byVariance: (slope * slope + curvature) / 2 };
}

const BOUND_ITERATIONS = 5;

/**
 * With σ replaced by the Gaussian lower bound that touches it at ±ζ (Jaakkola and Jordan, "Bayesian parameter
 * estimation via variational methods"). The best ζ² is the second moment of the tilted logit.
 */
export const byBound: Integration = (mean, variance) => {
  let touch = Math.sqrt(mean * mean + variance);
  for (let iteration = 0; iteration < BOUND_ITERATIONS; iteration++) {
    const narrowing = 1 + boundPrecision(touch) * variance;
    touch = Math.sqrt(variance / narrowing + ((mean + variance / 2) / narrowing) ** 2);
  }
  const precision = boundPrecision(touch);
  const narrowing = 1 + precision * variance;
  const atZero = logSigmoid(touch) - touch / 2 + (precision * touch * touch) / 2;
  const exponent = (mean + variance / 4 - precision * mean * mean) / (2 * narrowing);
  const slope = (0.5 - precision * mean) / narrowing;
  return tiltOf(atZero + exponent - Math.log(narrowing) / 2, slope, -precision / narrowing);
};

/** 2λ(ζ) */
function boundPrecision(touch: number): number {
  return touch < 1e-4 ? 1 / 4 : Math.tanh(touch / 2) / (2 * touch);
}

const HERMITE = gaussHermite(32);

export const byQuadrature: Integration = (mean, variance) => {
  // σ(a) = exp(a) σ(-a) turns a row that is far on the wrong side, whose mass lies beyond the nodes, into an easy one.
  const isReflected = mean < -variance / 2;
  const centre = isReflected ? -mean - variance : mean;
  const std = Math.sqrt(variance);
  let [mass, first, second] = [0, 0, 0];
  for (let index = 0; index < HERMITE.nodes.length; index++) {
    const node = HERMITE.nodes[index];
    const weight = HERMITE.weights[index] / (1 + Math.exp(-centre - std * node));
    mass += weight;
    first += weight * node;
    second += weight * node * node;
  }
  const slope = first / mass / std;
  const curvature = (second / mass - 1) / variance - slope * slope;
  if (isReflected) return tiltOf(mean + variance / 2 + Math.log(mass), 1 - slope, curvature);
  return tiltOf(Math.log(mass), slope, curvature);
};

/** Even in the logarithm, from -12 to 4. */
const PRECISION_GRID = Float64Array.from({ length: 81 }, (_, index) => Math.exp(index / 5 - 12));

/**
 * The mean of q(τ) ∝ √τ exp(-τ E[w²] / 2 - τ² / 2 scale²) over τ > 0.
 * @param scale of the half-normal prior on τ
 */
export function expectedPrecision(meanSquare: number, scale: number): number {
  const unit = 1 / (meanSquare / 2 + 1 / scale);
  let [mass, first] = [0, 0];
  for (const point of PRECISION_GRID) {
    const precision = unit * point;
    const weight = point * Math.sqrt(point) * Math.exp(-(precision * meanSquare + (precision / scale) ** 2) / 2);
    mass += weight;
    first += weight * precision;
  }
  return first / mass;
}
