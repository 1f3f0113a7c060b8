/** How a pass over a series is stored: in a model, and in a checkpoint. */
import type { Arrays } from '../../../shared/arrays.ts';
import { type ChangepointPlan, LARGEST_VALUE } from '../../../shared/contracts/changepoints.ts';
import type { Cell, Field } from '../../../shared/contracts/columns.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import { Filter } from '../../methods/changepoints/filter.ts';
import { restore, type StoredState } from '../../methods/changepoints/stored.ts';

export const KIND = 'changepoints';

/** Sums over the rows of one series that were forecast. */
export interface Totals {
  rows: number;
  squaredError: number;
  absoluteError: number;
  logDensity: number;
  covered: number;
}

export interface Saved {
  filter: StoredState;
  /** [series] */
  totals: Totals[];
  /** The latest number or date in the `time` column. */
  lastTime: number | null;
}

/** The state is ragged, so it is JSON. It goes among the arrays because a model's settings are read far more often. */
export function encode(value: unknown): Arrays {
  return { json: new TextEncoder().encode(JSON.stringify(value)) };
}

export function decode<Value>({ json }: Arrays): Value {
  return JSON.parse(new TextDecoder().decode(json));
}

export function filterOf(plan: ChangepointPlan, saved?: Saved): Filter {
  return new Filter(plan.filter, saved && restore(saved.filter));
}

/** @param place names the row in an error */
export function numbersOf(cells: Cell[], fields: Field[], place: () => string): (number | null)[] {
  return fields.map(({ name }, column) => {
    if (cells[column] === null) return null;
    // JSON has no -0, so a stored state would differ from the one in memory.
    const value = Number(cells[column]) + 0;
    if (Math.abs(value) <= LARGEST_VALUE) return value;
    throw new CredenceError(
      'invalid-data',
      `${place()}: Column ${quote(name)} holds ${value}, and the limit is ±${LARGEST_VALUE}. Rescale it, or leave the cell empty.`,
    );
  });
}
