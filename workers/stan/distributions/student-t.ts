import { logIncompleteBeta, type Side } from '../../numeric/incomplete.ts';
import { digammaDifference } from '../../numeric/log-gamma.ts';
import { drawStudentT } from '../../numeric/sampling.ts';
import { logBeta } from '../../numeric/special.ts';
import { LOG } from '../tape/arithmetic.ts';
import { FINITE, type Kernel, NOT_NAN, POSITIVE } from '../tape/operations.ts';
import { bothTails, certain, continuous, kernelOf } from './parts.ts';

function logNormaliser(nu: number): number {
  return -logBeta(nu / 2, 0.5) - 0.5 * Math.log(nu);
}

const NORMALISER = kernelOf(logNormaliser, (nu) => 0.5 * (digammaDifference(nu / 2, 0.5) - 1 / nu));

/** -(ν + 1) / 2 · log(1 + z² / ν) */
const DECAY: Kernel = {
  evaluate(x, slopes): number {
    const nu = x[1];
    const inverse = 1 / x[3];
    const z = (x[0] - x[2]) * inverse;
    const logSpread = Math.log1p((z * z) / nu);
    const pull = ((nu + 1) * z) / (nu + z * z);
    slopes[0] = -pull * inverse;
    slopes[1] = 0.5 * ((pull * z) / nu - logSpread);
    slopes[2] = pull * inverse;
    slopes[3] = pull * z * inverse;
    return -0.5 * (nu + 1) * logSpread;
  },
};

/** The mass beyond |z| on one side is half of I_u(ν / 2, 1 / 2), where u = ν / (ν + z²). */
function tail(side: Side): Kernel {
  const sign = side === 'lower' ? 1 : -1;
  return {
    evaluate(x, slopes): number {
      const nu = x[1];
      const z = (sign * (x[0] - x[2])) / x[3];
      const total = nu + z * z;
      if (total === Infinity) return certain(z > 0, slopes);
      const rest = (z * z) / total;
      const outer = logIncompleteBeta('lower', nu / total, rest, nu / 2, 0.5);
      const beyond = 0.5 * Math.exp(outer.value);
      const value = z < 0 ? outer.value - Math.LN2 : Math.log1p(-beyond);
      const byZ = Math.exp(logNormaliser(nu) - 0.5 * (nu + 1) * Math.log1p((z * z) / nu) - value);
      slopes[0] = (sign * byZ) / x[3];
      slopes[1] = (0.5 * outer.byA + (outer.byX * rest) / total) * (z < 0 ? 1 : -beyond / (1 - beyond));
      slopes[2] = -slopes[0];
      slopes[3] = (-z * byZ) / x[3];
      return value;
    },
  };
}

export const studentT = continuous(
  { y: NOT_NAN, nu: POSITIVE, mu: FINITE, sigma: POSITIVE },
  {
    terms: [
      { of: [0, 1, 2, 3], kernel: DECAY },
      { of: [1], kernel: NORMALISER },
      { of: [3], kernel: LOG, weight: -1 },
    ],
    ...bothTails(tail),
    draw: (random, [nu, mu, sigma]) => mu + sigma * drawStudentT(random, nu),
  },
);
