/** Checks that the distributions of several numbers make on their own arguments. */
import { rowsOf } from '../functions/matrices.ts';
import { spend } from '../limits.ts';
import { demand } from '../tape/control.ts';
import { type Domain, type Kernel, NON_NEGATIVE } from '../tape/operations.ts';
import { apply, MOST_KERNEL_ARGUMENTS } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { Container, itemsOf, requireSameShape, shapeOf, type Value } from '../values.ts';

/** With Stan's own tolerance. */
const ONE: Domain = { lowest: 1 - 1e-8, highest: 1 + 1e-8, text: '1' };

/** Unlike `sum`, a kernel is shared, so a simplex that serves every row of a loop is added up once. */
const PARTIAL_SUM: Kernel = {
  evaluate(x, slopes): number {
    let total = 0;
    for (let index = 0; index < MOST_KERNEL_ARGUMENTS; index++) {
      total += x[index];
      slopes[index] = 1;
    }
    return total;
  },
};

export function demandEach(items: readonly Real[], domain: Domain, subject: string): void {
  spend(items.length);
  for (const item of items) demand(item, domain, subject);
}

/** @param name such as "theta of categorical" */
export function demandSimplex(items: readonly Real[], name: string): void {
  demandEach(items, NON_NEGATIVE, `An element of ${name}`);
  let total: Real = 0;
  for (let from = 0; from < items.length; from += MOST_KERNEL_ARGUMENTS - 1) {
    const operands: Real[] = [total, ...items.slice(from, from + MOST_KERNEL_ARGUMENTS - 1)];
    while (operands.length < MOST_KERNEL_ARGUMENTS) operands.push(0);
    total = apply(PARTIAL_SUM, operands);
  }
  demand(total, ONE, `The sum of ${name}`);
}

/**
 * Lines arguments up by case. Each has `ranks[i]` axes for one case, 0 or 1, and one more if it varies among the cases.
 * @returns for each case, the items of each argument
 */
export function casesOf(values: Value[], ranks: number[], name: string): Real[][][] {
  const lists = values.map((value, index) => {
    if (shapeOf(value).length === ranks[index]) return undefined;
    const { shape, items } = value as Container;
    return rowsOf(new Container([shape[0], shape[1] ?? 1], items));
  });
  const lengths = lists.flatMap((list) => (list ? [list.length] : []));
  for (const length of lengths) requireSameShape([lengths[0]], [length], `The arguments of ${name}`);
  return Array.from({ length: lengths[0] ?? 1 }, (_, row) =>
    values.map((value, index) => lists[index]?.[row] ?? itemsOf(value)),
  );
}
