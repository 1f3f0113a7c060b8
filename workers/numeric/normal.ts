import { LOG_SQRT_TWO_PI, upperGamma } from './special.ts';

const NODES_PER_UNIT = 64;
/** Beyond this many standard deviations the tail underflows. */
const LAST_NODE = 38;

const NODES = Float64Array.from({ length: LAST_NODE * NODES_PER_UNIT + 1 }, (_, index) => index / NODES_PER_UNIT);
const TAIL_AT_NODE = NODES.map((z) => 0.5 * upperGamma(0.5, 0.5 * z * z));
const DENSITY_AT_NODE = NODES.map(normalDensity);

export function normalDensity(z: number): number {
  return Math.exp(normalLogDensity(z));
}

export function normalLogDensity(z: number): number {
  return -0.5 * z * z - LOG_SQRT_TWO_PI;
}

/**
 * Φ(z), by a Taylor series from the nearest tabulated node, which needs no exponential.
 * The relative error in the lower tail is below 1e-10 out to z = -8, and below 1e-5 until it underflows.
 */
export function normalCdf(z: number): number {
  const distance = Math.abs(z);
  if (!(distance < LAST_NODE)) return 0.5 + 0.5 * Math.sign(z);
  const index = (distance * NODES_PER_UNIT + 0.5) | 0;
  const node = index / NODES_PER_UNIT;
  const step = distance - node;
  const square = node * node;
  // The derivatives of the density are Hermite polynomials times the density.
  const higher = (square - 1) / 6 - step * ((node * (square - 3)) / 24 - (step * (square * (square - 6) + 3)) / 120);
  const tail = TAIL_AT_NODE[index] - DENSITY_AT_NODE[index] * step * (1 - step * (node / 2 - step * higher));
  return z < 0 ? tail : 1 - tail;
}

/** Φ⁻¹(p): Hastings's approximation (Abramowitz and Stegun 26.2.23), refined by two steps of Halley's method. */
export function normalQuantile(probability: number): number {
  const tail = Math.min(probability, 1 - probability);
  if (tail <= 0) return (probability - 0.5) * Number.POSITIVE_INFINITY;
  const t = Math.sqrt(-2 * Math.log(tail));
  let z = (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
  for (let refinement = 0; refinement < 2 && z > 1 - LAST_NODE; refinement++) {
    const newtonStep = (normalCdf(z) - tail) / normalDensity(z);
    z -= newtonStep / (1 + 0.5 * z * newtonStep);
  }
  return probability < 0.5 ? z : -z;
}
