/** Distributions of the successes in a known number of trials. */
import { logIncompleteBeta, type Side } from '../../numeric/incomplete.ts';
import { digammaDifference, logChoose, logRisingFactorial } from '../../numeric/log-gamma.ts';
import { multiplyLog, sigmoid } from '../../numeric/logarithms.ts';
import { type Domain, FINITE, type Kernel, NON_NEGATIVE, NOT_NAN, POSITIVE, PROBABILITY } from '../tape/operations.ts';
import type { Term } from './contract.ts';
import { drawBeta, drawBinomial } from './draws.ts';
import { bothTails, certain, discrete, flat, kernelOf, opposite, ratio } from './parts.ts';

const BINARY: Domain = { lowest: 0, highest: 1, text: '0 or 1' };

const LOG_CHANCE: Kernel = {
  evaluate(x, slopes): number {
    const theta = x[1];
    slopes[0] = 0;
    slopes[1] = 1 / (x[0] === 1 ? theta : theta - 1);
    return x[0] === 1 ? Math.log(theta) : Math.log1p(-theta);
  },
};

function bernoulliTail(side: Side): Kernel {
  const outcome = Float64Array.of(side === 'lower' ? 0 : 1, 0);
  return {
    evaluate(x, slopes, wanted): number {
      if (x[0] < 0 || x[0] >= 1) return certain((side === 'lower') === x[0] > 0, slopes);
      outcome[1] = x[1];
      return LOG_CHANCE.evaluate(outcome, slopes, wanted);
    },
  };
}

export const bernoulli = discrete(
  { n: BINARY, theta: PROBABILITY },
  {
    terms: [{ of: [0, 1], kernel: LOG_CHANCE }],
    ...bothTails(bernoulliTail),
    draw: (random, [theta]) => Number(random.uniform() < theta),
  },
);

const LOG_CHANCE_OF_LOGIT: Kernel = {
  evaluate(x, slopes): number {
    const sign = 2 * x[0] - 1;
    const margin = sign * x[1];
    const odds = Math.exp(-Math.abs(margin));
    slopes[0] = 0;
    slopes[1] = (sign * (margin > 0 ? odds : 1)) / (1 + odds);
    return Math.min(margin, 0) - Math.log1p(odds);
  },
};

export const bernoulliLogit = discrete(
  { n: BINARY, alpha: NOT_NAN },
  {
    terms: [{ of: [0, 1], kernel: LOG_CHANCE_OF_LOGIT }],
    draw: (random, [logit]) => Number(random.uniform() < sigmoid(logit)),
  },
);

/** @param beyond the value where there are more successes than trials */
function arrangements(beyond: number): Term {
  return { of: [0, 1], kernel: kernelOf((n, trials) => (n <= trials ? logChoose(trials, n) : beyond), flat, flat) };
}

const LOG_SEQUENCE: Kernel = {
  evaluate(x, slopes): number {
    const failures = x[1] - x[0];
    const theta = x[2];
    slopes[0] = slopes[1] = 0;
    slopes[2] = ratio(x[0], theta) - ratio(failures, 1 - theta);
    return multiplyLog(x[0], theta) + (failures === 0 ? 0 : failures * Math.log1p(-theta));
  },
};

/** P(X > n) is I_θ(n + 1, N - n). */
function binomialTail(side: Side): Kernel {
  return {
    evaluate(x, slopes): number {
      if (x[0] < 0 || x[0] >= x[1]) return certain((side === 'lower') === x[0] >= 0, slopes);
      const { value, byX } = logIncompleteBeta(opposite(side), x[2], 1 - x[2], x[0] + 1, x[1] - x[0]);
      slopes[0] = slopes[1] = 0;
      slopes[2] = byX;
      return value;
    },
  };
}

export const binomial = discrete(
  { n: NON_NEGATIVE, N: NON_NEGATIVE, theta: PROBABILITY },
  {
    terms: [arrangements(Number.NaN), { of: [0, 1, 2], kernel: LOG_SEQUENCE }],
    ...bothTails(binomialTail),
    draw: (random, [trials, theta]) => drawBinomial(random, trials, theta),
  },
);

const LOG_SEQUENCE_OF_LOGIT: Kernel = {
  evaluate(x, slopes): number {
    const trials = x[1];
    const logit = x[2];
    const odds = Math.exp(-Math.abs(logit));
    // The count of the rarer outcome, negative if that is failure.
    const surprises = logit > 0 ? x[0] - trials : x[0];
    slopes[0] = slopes[1] = 0;
    slopes[2] = surprises + ((logit > 0 ? trials : -trials) * odds) / (1 + odds);
    return surprises * logit - trials * Math.log1p(odds);
  },
};

export const binomialLogit = discrete(
  { n: NON_NEGATIVE, N: NON_NEGATIVE, alpha: FINITE },
  {
    terms: [arrangements(Number.NaN), { of: [0, 1, 2], kernel: LOG_SEQUENCE_OF_LOGIT }],
    draw: (random, [trials, logit]) => drawBinomial(random, trials, sigmoid(logit)),
  },
);

/** log B(n + α, N - n + β) - log B(α, β), in a form that does not cancel when α and β are large. */
const LOG_MEAN_SEQUENCE: Kernel = {
  evaluate(x, slopes, wanted): number {
    const [n, trials, alpha, beta] = [x[0], x[1], x[2], x[3]];
    if (n > trials) return certain(false, slopes);
    if (wanted) {
      const byTotal = digammaDifference(alpha + beta, trials);
      slopes[0] = slopes[1] = 0;
      slopes[2] = digammaDifference(alpha, n) - byTotal;
      slopes[3] = digammaDifference(beta, trials - n) - byTotal;
    }
    return (
      logRisingFactorial(alpha, n) + logRisingFactorial(beta, trials - n) - logRisingFactorial(alpha + beta, trials)
    );
  },
};

export const betaBinomial = discrete(
  { n: NON_NEGATIVE, N: NON_NEGATIVE, alpha: POSITIVE, beta: POSITIVE },
  {
    terms: [arrangements(-Infinity), { of: [0, 1, 2, 3], kernel: LOG_MEAN_SEQUENCE }],
    draw: (random, [trials, alpha, beta]) => drawBinomial(random, trials, drawBeta(random, alpha, beta)),
  },
);
