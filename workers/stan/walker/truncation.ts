import type { DistributionName } from '../../../shared/stan/distributions.ts';
import { logDiffExp } from '../../numeric/logarithms.ts';
import { demandBounds } from '../constraints.ts';
import type { Univariate } from '../distributions/contract.ts';
import { LAWS } from '../distributions/index.ts';
import { multiply, select, subtract, sum } from '../tape/arithmetic.ts';
import { isInside } from '../tape/control.ts';
import type { Kernel } from '../tape/operations.ts';
import { apply } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { itemsOf, tabulate, type Value } from '../values.ts';
import { commonSize, elementOf } from './vectorising.ts';

interface Limits {
  lower?: Real;
  upper?: Real;
}

const LOG_DIFFERENCE: Kernel = {
  evaluate(x, slopes): number {
    slopes[1] = -1 / Math.expm1(x[0] - x[1]);
    slopes[0] = 1 - slopes[1];
    return logDiffExp(x[0], x[1]);
  },
};

/** The log probability of the limits, summed over all elements. It rejects a variate that lies outside them. */
export function logTruncatedMass(name: DistributionName, values: Value[], limits: Limits): Real {
  const [variate, ...parameters] = values;
  for (const item of itemsOf(variate)) demandBounds(item, limits, () => `The truncated variate of ${name}`);
  const size = commonSize(name, values) ?? 1;
  if (size === 0) return 0;
  const count = commonSize(name, parameters) ?? 1;
  const masses = tabulate([count], (index) => {
    const own = parameters.map((parameter) => elementOf(parameter, index));
    return logMass(LAWS[name] as Univariate, own, limits);
  });
  return multiply(sum(masses.items), size / count);
}

function logMass(law: Univariate, parameters: Real[], { lower = -Infinity, upper = Infinity }: Limits): Real {
  const below = (limit: Real): Real => apply(law.logCdf as Kernel, [limit, ...parameters]);
  const above = (limit: Real): Real => apply(law.logCcdf as Kernel, [limit, ...parameters]);
  if (lower === -Infinity) return upper === Infinity ? 0 : below(upper);
  // The lower limit is itself allowed.
  const excluded = law.discrete ? subtract(lower, 1) : lower;
  if (upper === Infinity) return above(excluded);
  // Far to the right both CDFs round to 1, and only their complements differ.
  const start = below(excluded);
  return select(
    isInside(start, -Infinity, -Math.LN2),
    apply(LOG_DIFFERENCE, [below(upper), start]),
    apply(LOG_DIFFERENCE, [above(excluded), above(upper)]),
  );
}
