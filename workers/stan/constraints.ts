/** Checks that values obey their declarations. */
import type { Constraint } from '../../shared/stan/tree.ts';
import { subtract, sum } from './tape/arithmetic.ts';
import { demand, isInside } from './tape/control.ts';
import { type Domain, NON_NEGATIVE } from './tape/operations.ts';
import type { Real } from './tape/trace.ts';

/** Those of one number. */
export interface Bounds {
  lower?: Real;
  upper?: Real;
  offset?: Real;
  multiplier?: Real;
}

const TRUE: Domain = { lowest: 1, highest: 1, text: 'true' };
const ABOVE_ZERO: Domain = { lowest: Number.MIN_VALUE, highest: Infinity, text: 'positive' };
/** With Stan's own tolerance. */
const ONE: Domain = { lowest: 1 - 1e-8, highest: 1 + 1e-8, text: '1' };

/** @param subject is called only if the bounds are broken or traced */
export function demandBounds(item: Real, { lower = -Infinity, upper = Infinity }: Bounds, subject: () => string): void {
  if (typeof lower !== 'number' || typeof upper !== 'number') demand(isInside(item, lower, upper), TRUE, subject());
  else if (typeof item !== 'number' || !(item >= lower && item <= upper))
    demand(item, { lowest: lower, highest: upper, text: describe(lower, upper) }, subject());
}

function describe(lower: number, upper: number): string {
  if (upper === Infinity) return `at least ${lower}`;
  return lower === -Infinity ? `at most ${upper}` : `between ${lower} and ${upper}`;
}

/** @param name the variable's, in quotes */
export function demandConstraint(vector: readonly Real[], constraint: Constraint, name: string): void {
  if (constraint === 'simplex') {
    for (const item of vector) demand(item, NON_NEGATIVE, `An element of the simplex ${name}`);
    demand(sum(vector), ONE, `The sum of the simplex ${name}`);
    return;
  }
  if (constraint === 'positive_ordered' && vector.length > 0)
    demand(vector[0], NON_NEGATIVE, `The first element of ${name}`);
  for (let index = 1; index < vector.length; index++)
    demand(subtract(vector[index], vector[index - 1]), ABOVE_ZERO, `A step in the ordered vector ${name}`);
}
