/** Distributions on an interval. */
import { logIncompleteBeta, type Side } from '../../numeric/incomplete.ts';
import { FINITE, type Kernel, NOT_NAN, POSITIVE, PROBABILITY } from '../tape/operations.ts';
import { drawBeta } from './draws.ts';
import { bothTails, certain, continuous, flat, kernelOf, LOG_BETA, LOG_POWER, ratio } from './parts.ts';

/** (shape - 1) log(1 - y) */
const LOG_POWER_OF_REST = kernelOf(
  (y, shape) => (shape === 1 ? 0 : (shape - 1) * Math.log1p(-y)),
  (y, shape) => ratio(1 - shape, 1 - y),
  (y) => Math.log1p(-y),
);

function betaTail(side: Side): Kernel {
  return {
    evaluate(x, slopes): number {
      const { value, byX, byA, byB } = logIncompleteBeta(side, x[0], 1 - x[0], x[1], x[2]);
      slopes[0] = byX;
      slopes[1] = byA;
      slopes[2] = byB;
      return value;
    },
  };
}

export const beta = continuous(
  { theta: PROBABILITY, alpha: POSITIVE, beta: POSITIVE },
  {
    terms: [
      { of: [0, 1], kernel: LOG_POWER },
      { of: [0, 2], kernel: LOG_POWER_OF_REST },
      { of: [1, 2], kernel: LOG_BETA, weight: -1 },
    ],
    ...bothTails(betaTail),
    draw: (random, [a, b]) => drawBeta(random, a, b),
  },
);

const WITHIN = kernelOf((y, lower, upper) => (y >= lower && y <= upper ? 0 : -Infinity), flat, flat, flat);

const LOG_WIDTH = kernelOf(
  (lower, upper) => (lower < upper ? Math.log(upper - lower) : Number.NaN),
  (lower, upper) => -1 / (upper - lower),
  (lower, upper) => 1 / (upper - lower),
);

function uniformTail(side: Side): Kernel {
  const [near, far] = side === 'lower' ? [1, 2] : [2, 1];
  return {
    evaluate(x, slopes): number {
      if (!(x[1] < x[2])) return Number.NaN;
      const part = x[0] - x[near];
      const whole = x[far] - x[near];
      const share = part / whole;
      if (share <= 0 || share >= 1) return certain(share > 0, slopes);
      slopes[0] = 1 / part;
      slopes[near] = 1 / whole - 1 / part;
      slopes[far] = -1 / whole;
      return Math.log(share);
    },
  };
}

export const uniform = continuous(
  { y: NOT_NAN, alpha: FINITE, beta: FINITE },
  {
    terms: [
      { of: [0, 1, 2], kernel: WITHIN },
      { of: [1, 2], kernel: LOG_WIDTH, weight: -1 },
    ],
    ...bothTails(uniformTail),
    draw: (random, [lower, upper]) => (lower < upper ? lower + (upper - lower) * random.uniform() : Number.NaN),
  },
);
