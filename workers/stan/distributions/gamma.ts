/** The gamma distribution, its inverse, and their special cases. */
import { logIncompleteGamma } from '../../numeric/incomplete.ts';
import { multiplyLog } from '../../numeric/logarithms.ts';
import { drawGamma } from '../../numeric/sampling.ts';
import { digamma, logGamma } from '../../numeric/special.ts';
import { PRODUCT } from '../tape/arithmetic.ts';
import { NON_NEGATIVE, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import {
  bothTails,
  certain,
  continuous,
  kernelOf,
  LOG_GAMMA,
  LOG_POWER,
  opposite,
  ratio,
  type Tails,
} from './parts.ts';

/**
 * The tails of a law under which u = factor · Π xᵢ^powersᵢ is gamma with rate 1 and shape factor · x₁.
 * @param powers one for each argument, the variate first
 */
function gammaTails(factor: number, powers: number[]): Tails {
  return bothTails((side) => ({
    evaluate(x, slopes): number {
      if (x[0] <= 0 || x[0] === Infinity) return certain((side === 'lower') === x[0] > 0, slopes);
      const u = powers.reduce((product, power, index) => product * x[index] ** power, factor);
      const { value, byX, byA } = logIncompleteGamma(powers[0] > 0 ? side : opposite(side), u, factor * x[1]);
      for (const [index, power] of powers.entries()) slopes[index] = (byX * u * power) / x[index];
      slopes[1] += factor * byA;
      return value;
    },
  }));
}

const SHAPE_LOG_RATE = kernelOf(
  (shape, rate) => shape * Math.log(rate),
  (_, rate) => Math.log(rate),
  (shape, rate) => shape / rate,
);

export const gamma = continuous(
  { y: POSITIVE, alpha: POSITIVE, beta: POSITIVE },
  {
    terms: [
      { of: [0, 1], kernel: LOG_POWER },
      { of: [0, 2], kernel: PRODUCT, weight: -1 },
      { of: [1, 2], kernel: SHAPE_LOG_RATE },
      { of: [1], kernel: LOG_GAMMA, weight: -1 },
    ],
    ...gammaTails(1, [1, 0, 1]),
    draw: (random, [shape, rate]) => drawGamma(random, shape) / rate,
  },
);

/** The part of the inverse gamma's log density that has y in it. */
function inverseDecay(y: number, shape: number, scale: number): number {
  return y > 0 ? -(shape + 1) * Math.log(y) - scale / y : -Infinity;
}

function inverseDecayByY(y: number, shape: number, scale: number): number {
  return (scale / y - shape - 1) / y;
}

const INVERSE_DECAY = kernelOf(
  inverseDecay,
  inverseDecayByY,
  (y) => -Math.log(y),
  (y) => -1 / y,
);

export const invGamma = continuous(
  { y: NOT_NAN, alpha: POSITIVE, beta: POSITIVE },
  {
    terms: [
      { of: [0, 1, 2], kernel: INVERSE_DECAY },
      { of: [1, 2], kernel: SHAPE_LOG_RATE },
      { of: [1], kernel: LOG_GAMMA, weight: -1 },
    ],
    ...gammaTails(1, [-1, 0, 1]),
    draw: (random, [shape, scale]) => scale / drawGamma(random, shape),
  },
);

const CHI_NORMALISER = kernelOf(
  (nu) => -0.5 * nu * Math.LN2 - logGamma(nu / 2),
  (nu) => -0.5 * (Math.LN2 + digamma(nu / 2)),
);

const CHI_DECAY = kernelOf(
  (y, nu) => (y === Infinity ? -y : multiplyLog(nu / 2 - 1, y) - y / 2),
  (y, nu) => ratio(nu / 2 - 1, y) - 0.5,
  (y) => 0.5 * Math.log(y),
);

export const chiSquare = continuous(
  { y: NON_NEGATIVE, nu: POSITIVE },
  {
    terms: [
      { of: [0, 1], kernel: CHI_DECAY },
      { of: [1], kernel: CHI_NORMALISER },
    ],
    ...gammaTails(0.5, [1, 0]),
    draw: (random, [nu]) => 2 * drawGamma(random, nu / 2),
  },
);

const INVERSE_CHI_DECAY = kernelOf(
  (y, nu) => inverseDecay(y, nu / 2, 0.5),
  (y, nu) => inverseDecayByY(y, nu / 2, 0.5),
  (y) => -0.5 * Math.log(y),
);

export const invChiSquare = continuous(
  { y: NOT_NAN, nu: POSITIVE },
  {
    terms: [
      { of: [0, 1], kernel: INVERSE_CHI_DECAY },
      { of: [1], kernel: CHI_NORMALISER },
    ],
    ...gammaTails(0.5, [-1, 0]),
    draw: (random, [nu]) => 0.5 / drawGamma(random, nu / 2),
  },
);

const SCALED_CHI_DECAY = kernelOf(
  (y, nu, sigma) => inverseDecay(y, nu / 2, 0.5 * nu * sigma * sigma) + 0.5 * nu * Math.log(nu * sigma * sigma),
  (y, nu, sigma) => inverseDecayByY(y, nu / 2, 0.5 * nu * sigma * sigma),
  (y, nu, sigma) => 0.5 * (Math.log((nu * sigma * sigma) / y) + 1 - (sigma * sigma) / y),
  (y, nu, sigma) => nu * (1 / sigma - sigma / y),
);

export const scaledInvChiSquare = continuous(
  { y: NOT_NAN, nu: POSITIVE, sigma: POSITIVE },
  {
    terms: [
      { of: [0, 1, 2], kernel: SCALED_CHI_DECAY },
      { of: [1], kernel: CHI_NORMALISER },
    ],
    ...gammaTails(0.5, [-1, 1, 2]),
    draw: (random, [nu, sigma]) => (0.5 * nu * sigma * sigma) / drawGamma(random, nu / 2),
  },
);
