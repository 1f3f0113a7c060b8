/** The forms of a distribution as functions of Stan's values: vectorised, and with their arguments checked. */
import type { DistributionName, Form } from '../../../shared/stan/distributions.ts';
import type { Univariate } from '../distributions/contract.ts';
import { LAWS } from '../distributions/index.ts';
import { exp } from '../tape/arithmetic.ts';
import { type Kernel, NOT_NAN } from '../tape/operations.ts';
import { apply, linear } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, type Value } from '../values.ts';
import { jointDraw, vectorisedDraw } from './draws.ts';
import type { Compute } from './run.ts';
import { checker, elementOf } from './vectorising.ts';

export function lawFunction(name: DistributionName, form: Form): Compute {
  const law = LAWS[name];
  if (law.kind === 'multivariate') return form === 'rng' ? jointDraw(law) : (values) => law.logDensity(values);
  if (form === 'rng') return vectorisedDraw(name, law);
  if (form === 'density') return vectorised(name, law.arguments, law);
  // A CDF has a value outside the support too.
  const [variate, ...parameters] = law.arguments;
  const kernel = (form === 'lccdf' ? law.logCcdf : law.logCdf) as Kernel;
  const terms = [{ of: law.arguments.map((_, place) => place), kernel }];
  const logProbability = vectorised(name, [{ ...variate, domain: NOT_NAN }, ...parameters], { terms });
  return form === 'cdf' ? (values) => exp(logProbability(values)) : logProbability;
}

/** The sum of the terms over all elements. A term of scalars alone is computed once. */
function vectorised(
  name: DistributionName,
  expected: Univariate['arguments'],
  { terms, constant = 0 }: Pick<Univariate, 'terms' | 'constant'>,
): (values: Value[]) => Real {
  const check = checker(name, expected);
  // `apply` keeps none of its operands, so each term can fill the same list every time.
  const lists = terms.map(({ of }): Real[] => of.map(() => 0));
  return (values) => {
    const size = check(values) ?? 1;
    if (size === 0) return 0;
    const parts: Real[] = [];
    const weights: number[] = [];
    let offset = size * constant;
    for (let term = 0; term < terms.length; term++) {
      const { of, kernel, weight = 1 } = terms[term];
      const operands = lists[term];
      const count = size > 1 && of.some((place) => values[place] instanceof Container) ? size : 1;
      for (let index = 0; index < count; index++) {
        for (let place = 0; place < of.length; place++) operands[place] = elementOf(values[of[place]], index);
        const part = apply(kernel, operands);
        if (typeof part === 'number') offset += weight * (size / count) * part;
        else {
          parts.push(part);
          weights.push(weight * (size / count));
        }
      }
      for (let place = 0; place < of.length; place++) operands[place] = 0;
    }
    return parts.length === 0 ? offset : linear(parts, weights, offset);
  };
}
