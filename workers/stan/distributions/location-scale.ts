/** Distributions on the whole line, and the lognormal. Throughout, z is (y - location) / scale. */
import { logSigmoid, sigmoid } from '../../numeric/logarithms.ts';
import type { Random } from '../../numeric/random.ts';
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';
import { normalHazard, normalLogCdf } from '../../numeric/tails.ts';
import { LOG, SQUARE } from '../tape/arithmetic.ts';
import { FINITE, type Kernel, NON_NEGATIVE, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import type { Term, Univariate } from './contract.ts';
import { drawExponential, drawLogistic } from './draws.ts';
import { continuous, hazardTails, kernelOf, type Tails } from './parts.ts';

type Curve = (z: number) => number;

const LOG_SCALE: Term = { of: [2], kernel: LOG, weight: -1 };

/** A function of z as a kernel of y, the location and the scale. */
function standardised(value: Curve, slope: Curve): Kernel {
  return {
    evaluate(x, slopes): number {
      const z = (x[0] - x[1]) / x[2];
      const isInside = Number.isFinite(z);
      slopes[0] = isInside ? slope(z) / x[2] : 0;
      slopes[1] = -slopes[0];
      slopes[2] = isInside ? -z * slopes[0] : 0;
      return value(z);
    },
  };
}

function symmetricTails(logCdf: Curve, slope: Curve): Required<Tails> {
  const logCcdf = standardised(
    (z) => logCdf(-z),
    (z) => -slope(-z),
  );
  return { logCdf: standardised(logCdf, slope), logCcdf };
}

/** @param standard has location 0 and scale 1 */
function family(
  standard: { logDensity: Kernel; constant?: number; tails: Tails; draw(random: Random): number },
  scale = 'sigma',
): Univariate {
  return continuous(
    { y: NOT_NAN, mu: FINITE, [scale]: POSITIVE },
    {
      terms: [{ of: [0, 1, 2], kernel: standard.logDensity }, LOG_SCALE],
      constant: standard.constant,
      ...standard.tails,
      draw: (random, parameters) => parameters[0] + parameters[1] * standard.draw(random),
    },
  );
}

/** -z² / 2 */
const NORMAL_EXPONENT: Kernel = {
  evaluate(x, slopes): number {
    const inverse = 1 / x[2];
    const z = (x[0] - x[1]) * inverse;
    const pull = z * inverse;
    slopes[0] = -pull;
    slopes[1] = pull;
    slopes[2] = z * pull;
    return -0.5 * z * z;
  },
};
const NORMAL_TAILS = symmetricTails(normalLogCdf, (z) => normalHazard(-z));

export const normal = family({
  logDensity: NORMAL_EXPONENT,
  constant: -LOG_SQRT_TWO_PI,
  tails: NORMAL_TAILS,
  draw: (random) => random.normal(),
});

export const stdNormal = continuous(
  { y: NOT_NAN },
  {
    terms: [{ of: [0], kernel: SQUARE, weight: -0.5 }],
    constant: -LOG_SQRT_TWO_PI,
    logCdf: kernelOf(normalLogCdf, (z) => normalHazard(-z)),
    logCcdf: kernelOf(
      (z) => normalLogCdf(-z),
      (z) => -normalHazard(z),
    ),
    draw: (random) => random.normal(),
  },
);

/** The same kernel, with log y in place of y. */
function ofLogarithm(kernel: Kernel): Kernel {
  const logged = new Float64Array(3);
  return {
    evaluate(x, slopes, wanted): number {
      logged[0] = Math.log(Math.max(x[0], 0));
      logged[1] = x[1];
      logged[2] = x[2];
      const value = kernel.evaluate(logged, slopes, wanted);
      slopes[0] = x[0] > 0 ? slopes[0] / x[0] : 0;
      return value;
    },
  };
}

const LOG_JACOBIAN = kernelOf(
  (y) => (y > 0 ? -Math.log(y) : -Infinity),
  (y) => -1 / y,
);

export const lognormal = continuous(
  { y: NON_NEGATIVE, mu: FINITE, sigma: POSITIVE },
  {
    terms: [{ of: [0, 1, 2], kernel: ofLogarithm(NORMAL_EXPONENT) }, { of: [0], kernel: LOG_JACOBIAN }, LOG_SCALE],
    constant: -LOG_SQRT_TWO_PI,
    logCdf: ofLogarithm(NORMAL_TAILS.logCdf),
    logCcdf: ofLogarithm(NORMAL_TAILS.logCcdf),
    draw: (random, [mu, sigma]) => Math.exp(mu + sigma * random.normal()),
  },
);

export const cauchy = family({
  logDensity: standardised(
    (z) => -Math.log1p(z * z),
    (z) => (-2 * z) / (1 + z * z),
  ),
  constant: -Math.log(Math.PI),
  tails: symmetricTails(
    (z) => (z < 0 ? Math.log(Math.atan2(1, -z) / Math.PI) : Math.log1p(-Math.atan2(1, z) / Math.PI)),
    (z) => 1 / ((1 + z * z) * Math.atan2(1, -z)),
  ),
  draw: (random) => Math.tan(Math.PI * (random.uniform() - 0.5)),
});

export const doubleExponential = family({
  logDensity: standardised(
    (z) => -Math.abs(z),
    (z) => -Math.sign(z),
  ),
  constant: -Math.LN2,
  tails: symmetricTails(
    (z) => (z < 0 ? z - Math.LN2 : Math.log1p(-0.5 * Math.exp(-z))),
    (z) => (z < 0 ? 1 : 1 / (2 * Math.exp(z) - 1)),
  ),
  draw: (random) => drawExponential(random) - drawExponential(random),
});

export const logistic = family({
  logDensity: standardised(
    (z) => 2 * logSigmoid(Math.abs(z)) - Math.abs(z),
    (z) => -Math.tanh(z / 2),
  ),
  tails: symmetricTails(logSigmoid, (z) => sigmoid(-z)),
  draw: drawLogistic,
});

const MINUS_Z = standardised(
  (z) => -z,
  () => -1,
);

export const gumbel = family(
  {
    logDensity: standardised(
      (z) => (z === -Infinity ? z : -z - Math.exp(-z)),
      (z) => Math.expm1(-z),
    ),
    tails: hazardTails('lower', 3, MINUS_Z),
    draw: (random) => -Math.log(drawExponential(random)),
  },
  'beta',
);
