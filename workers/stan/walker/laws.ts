/** The forms of a distribution as functions of Stan's values: vectorised, and with their arguments checked. */
import type { DistributionName, Form } from '../../../shared/stan/distributions.ts';
import type { Random } from '../../numeric/random.ts';
import type { Multivariate, Univariate } from '../distributions/contract.ts';
import { LAWS } from '../distributions/index.ts';
import { Mistake, Rejection } from '../faults.ts';
import { spend } from '../limits.ts';
import { exp } from '../tape/arithmetic.ts';
import { demand, settle } from '../tape/control.ts';
import { type Kernel, NOT_NAN } from '../tape/operations.ts';
import { apply, linear } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, mapValue, tabulate, type Value } from '../values.ts';
import type { Run } from './run.ts';

type LawFunction = (values: Value[], run: Run) => Value;

export function lawFunction(name: DistributionName, form: Form): LawFunction {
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

export function elementOf(value: Value, index: number): Real {
  return value instanceof Container ? value.items[index] : value;
}

/** The size that the containers among the values share, if there are any. */
export function commonSize(name: DistributionName, values: readonly Value[]): number | undefined {
  let size: number | undefined;
  for (const value of values) {
    if (!(value instanceof Container)) continue;
    size ??= value.items.length;
    if (size !== value.items.length)
      throw new Mistake(`The arguments of ${name} have sizes ${size} and ${value.items.length}, which must be equal.`);
  }
  return size;
}

/** Gives a function that demands the domain of each argument, and returns their common size. */
function checker(name: DistributionName, expected: Univariate['arguments']): (values: Value[]) => number | undefined {
  const subjects = expected.map((argument) => `The ${argument.name} of ${name}`);
  return (values) => {
    const size = commonSize(name, values);
    spend((size ?? 1) * values.length);
    for (let place = 0; place < values.length; place++) {
      const value = values[place];
      const { domain } = expected[place];
      if (value instanceof Container) for (const item of value.items) demand(item, domain, subjects[place]);
      else demand(value, domain, subjects[place]);
    }
    return size;
  };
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

function vectorisedDraw(name: DistributionName, law: Univariate): LawFunction {
  const check = checker(name, law.arguments.slice(1));
  const parameters = new Float64Array(law.arguments.length - 1);
  function draw(values: Value[], index: number, random: Random): number {
    for (let place = 0; place < values.length; place++) parameters[place] = settle(elementOf(values[place], index));
    const drawn = law.draw(random, parameters);
    if (Number.isNaN(drawn))
      throw new Rejection(`${name}_rng cannot draw with the arguments ${parameters.join(', ')}.`);
    return drawn;
  }
  return (values, run) => {
    const size = check(values);
    const random = run.random as Random;
    return size === undefined ? draw(values, 0, random) : tabulate([size], (index) => draw(values, index, random));
  };
}

function jointDraw(law: Multivariate): LawFunction {
  return (values, run) => {
    const parameters = values.map((value) => mapValue(value, settle));
    return law.draw?.(run.random as Random, parameters) as Value;
  };
}
