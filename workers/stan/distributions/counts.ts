/** Distributions of counts with no upper limit. */
import { logIncompleteBeta, logIncompleteGamma, type Side } from '../../numeric/incomplete.ts';
import { digammaDifference, logRisingFactorial } from '../../numeric/log-gamma.ts';
import { multiplyLog } from '../../numeric/logarithms.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma } from '../../numeric/sampling.ts';
import { FINITE, type Kernel, NON_NEGATIVE, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import type { Term } from './contract.ts';
import { drawCount } from './draws.ts';
import { bothTails, certain, discrete, flat, kernelOf, LOG_FACTORIAL, opposite, ratio } from './parts.ts';

const ORDERINGS: Term = { of: [0], kernel: LOG_FACTORIAL, weight: -1 };

/** n log λ - λ */
const ARRIVALS: Kernel = {
  evaluate(x, slopes): number {
    const rate = x[1];
    slopes[0] = 0;
    slopes[1] = ratio(x[0], rate) - 1;
    return rate === Infinity ? -rate : multiplyLog(x[0], rate) - rate;
  },
};

/** P(X > n) is P(n + 1, λ). */
function poissonTail(side: Side): Kernel {
  return {
    evaluate(x, slopes): number {
      if (x[0] < 0) return certain(side === 'upper', slopes);
      const { value, byX } = logIncompleteGamma(opposite(side), x[1], x[0] + 1);
      slopes[0] = 0;
      slopes[1] = byX;
      return value;
    },
  };
}

export const poisson = discrete(
  { n: NON_NEGATIVE, lambda: NON_NEGATIVE },
  {
    terms: [{ of: [0, 1], kernel: ARRIVALS }, ORDERINGS],
    ...bothTails(poissonTail),
    draw: (random, [rate]) => drawCount(random, rate),
  },
);

const ARRIVALS_OF_LOG: Kernel = {
  evaluate(x, slopes): number {
    const n = x[0];
    const rate = Math.exp(x[1]);
    slopes[0] = 0;
    slopes[1] = n - rate;
    return n === 0 || rate === Infinity ? -rate : n * x[1] - rate;
  },
};

export const poissonLog = discrete(
  { n: NON_NEGATIVE, alpha: NOT_NAN },
  {
    terms: [{ of: [0, 1], kernel: ARRIVALS_OF_LOG }, ORDERINGS],
    draw: (random, [logRate]) => drawCount(random, Math.exp(logRate)),
  },
);

// A negative binomial with shape r and odds o has the mass Γ(n + r) / (Γ(r) n!) · oⁿ / (1 + o)^(n + r).

const RISING = kernelOf(
  (n, shape) => logRisingFactorial(shape, n),
  flat,
  (n, shape) => digammaDifference(shape, n),
);

/** Its slopes are by n, the shape and the log odds. */
function logOverdispersed(n: number, shape: number, logOdds: number, slopes: Float64Array): number {
  const lesser = Math.exp(-Math.abs(logOdds));
  const logTotal = Math.log1p(lesser);
  const logStop = -Math.max(logOdds, 0) - logTotal;
  slopes[0] = 0;
  slopes[1] = logStop;
  slopes[2] = (logOdds > 0 ? n * lesser - shape : n - shape * lesser) / (1 + lesser);
  return n * (Math.min(logOdds, 0) - logTotal) + shape * logStop;
}

/** P(X ≤ n) is I_p(r, n + 1), where p = 1 / (1 + o). Its slopes are as above. */
function logOverdispersedTail(side: Side): typeof logOverdispersed {
  return (n, shape, logOdds, slopes) => {
    if (n < 0) return certain(side === 'upper', slopes);
    const stop = 1 / (1 + Math.exp(logOdds));
    const rest = 1 / (1 + Math.exp(-logOdds));
    const { value, byX, byA } = logIncompleteBeta(side, stop, rest, shape, n + 1);
    slopes[0] = 0;
    slopes[1] = byA;
    slopes[2] = -byX * stop * rest;
    return value;
  };
}

function byShapeAndRate(formula: typeof logOverdispersed): Kernel {
  return {
    evaluate(x, slopes): number {
      const value = formula(x[0], x[1], -Math.log(x[2]), slopes);
      slopes[2] /= -x[2];
      return value;
    },
  };
}

function byMeanAndShape(formula: typeof logOverdispersed, mean: 'plain' | 'log'): Kernel {
  return {
    evaluate(x, slopes): number {
      const shape = x[2];
      const value = formula(x[0], shape, mean === 'log' ? x[1] - Math.log(shape) : Math.log(x[1] / shape), slopes);
      const byLogOdds = slopes[2];
      slopes[2] = slopes[1] - byLogOdds / shape;
      slopes[1] = mean === 'log' ? byLogOdds : byLogOdds / x[1];
      return value;
    },
  };
}

function drawOverdispersed(random: Random, shape: number, odds: number): number {
  return drawCount(random, odds * drawGamma(random, shape));
}

export const negBinomial = discrete(
  { n: NON_NEGATIVE, alpha: POSITIVE, beta: POSITIVE },
  {
    terms: [{ of: [0, 1, 2], kernel: byShapeAndRate(logOverdispersed) }, { of: [0, 1], kernel: RISING }, ORDERINGS],
    ...bothTails((side) => byShapeAndRate(logOverdispersedTail(side))),
    draw: (random, [shape, rate]) => drawOverdispersed(random, shape, 1 / rate),
  },
);

function termsByMean(mean: 'plain' | 'log'): Term[] {
  return [{ of: [0, 1, 2], kernel: byMeanAndShape(logOverdispersed, mean) }, { of: [0, 2], kernel: RISING }, ORDERINGS];
}

export const negBinomial2 = discrete(
  { n: NON_NEGATIVE, mu: POSITIVE, phi: POSITIVE },
  {
    terms: termsByMean('plain'),
    ...bothTails((side) => byMeanAndShape(logOverdispersedTail(side), 'plain')),
    draw: (random, [mean, shape]) => drawOverdispersed(random, shape, mean / shape),
  },
);

export const negBinomial2Log = discrete(
  { n: NON_NEGATIVE, eta: FINITE, phi: POSITIVE },
  {
    terms: termsByMean('log'),
    draw: (random, [logMean, shape]) => drawOverdispersed(random, shape, Math.exp(logMean) / shape),
  },
);
