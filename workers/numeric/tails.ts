/** The normal distribution's tail to full precision, however far out, from Mills's ratio R(z) = Φ(-z) / φ(z). */
import { LOG_SQRT_TWO_PI } from './special.ts';

const NODES_PER_UNIT = 32;
/** From here on, `FRACTION_DEPTH` levels of the continued fraction are exact to rounding. */
const LAST_NODE = 16;
const FRACTION_DEPTH = 10;
const TAYLOR_DEGREE = 8;
const RECIPROCALS = Float64Array.from({ length: TAYLOR_DEGREE + 1 }, (_, degree) => 1 / degree);

const RATIO_AT_NODE = tabulateRatios();

/** log Φ(z) */
export function normalLogCdf(z: number): number {
  const logDensity = -0.5 * z * z - LOG_SQRT_TWO_PI;
  return z < 0 ? logDensity + Math.log(millsRatio(-z)) : Math.log1p(-Math.exp(logDensity) * millsRatio(z));
}

/** φ(z) / Φ(-z). The derivative of `normalLogCdf` at z is the hazard at -z. */
export function normalHazard(z: number): number {
  if (z >= 0) return 1 / millsRatio(z);
  const density = Math.exp(-0.5 * z * z - LOG_SQRT_TWO_PI);
  return density / (1 - density * millsRatio(-z));
}

/** R(z), for z ≥ 0. */
function millsRatio(z: number): number {
  if (!(z < LAST_NODE)) return ratioByFraction(z);
  const index = (z * NODES_PER_UNIT + 0.5) | 0;
  const node = index / NODES_PER_UNIT;
  return ratioNear(node, RATIO_AT_NODE[index], z - node);
}

/** Laplace's continued fraction (DLMF 7.9.1). */
function ratioByFraction(z: number): number {
  let denominator = z;
  for (let level = FRACTION_DEPTH; level > 0; level--) denominator = z + level / denominator;
  return 1 / denominator;
}

/** R(node + step) by a Taylor series, whose coefficients follow from R′ = z R - 1. */
function ratioNear(node: number, ratio: number, step: number): number {
  let earlier = ratio;
  let term = (node * ratio - 1) * step;
  let change = term;
  for (let degree = 2; degree <= TAYLOR_DEGREE; degree++) {
    const next = (node * term + step * earlier) * (step * RECIPROCALS[degree]);
    earlier = term;
    term = next;
    change += term;
  }
  return ratio + change;
}

/** Solves R′ = z R - 1 towards zero, the direction in which errors die out. */
function tabulateRatios(): Float64Array {
  const ratios = new Float64Array(LAST_NODE * NODES_PER_UNIT + 1);
  ratios[ratios.length - 1] = ratioByFraction(LAST_NODE);
  for (let index = ratios.length - 1; index > 0; index--) {
    ratios[index - 1] = ratioNear(index / NODES_PER_UNIT, ratios[index], -1 / NODES_PER_UNIT);
  }
  return ratios;
}
