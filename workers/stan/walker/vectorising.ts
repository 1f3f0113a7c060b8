/** The arguments of a distribution of one number: each is a scalar, or has an element for each case. */
import type { DistributionName } from '../../../shared/stan/distributions.ts';
import type { Univariate } from '../distributions/contract.ts';
import { Mistake } from '../faults.ts';
import { spend } from '../limits.ts';
import { demand } from '../tape/control.ts';
import type { Real } from '../tape/trace.ts';
import { Container, type Value } from '../values.ts';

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
export function checker(
  name: DistributionName,
  expected: Univariate['arguments'],
): (values: Value[]) => number | undefined {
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
