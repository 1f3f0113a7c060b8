import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { ArraySample } from './array-sample.ts';

/** Values beyond this many different ones are not counted, and so are unknown to the model. */
const MOST_LEVELS_COUNTED = 20_000;

/** What one pass over the training rows learns about a column, in bounded memory. */
export class Profile {
  readonly field: Field;
  rows = 0;
  missing = 0;
  /** For categories and booleans: the rows with each value, `null` included. */
  readonly counts = new Map<Cell, number>();
  /** For numbers and dates: the values of the sampled rows. */
  readonly sample: number[] = [];
  readonly arrays = new ArraySample();
  lowest = Number.POSITIVE_INFINITY;
  highest = Number.NEGATIVE_INFINITY;
  /** Whether every value is a whole number above the one before. */
  countsUp = true;

  constructor(field: Field) {
    this.field = field;
  }

  add(cell: Cell, isSampled: boolean): void {
    this.rows++;
    if (cell === null) this.missing++;
    const { type } = this.field;
    if (type === 'category' || type === 'boolean') this.#count(cell);
    else if (type === 'array' && cell !== null) this.arrays.add(cell as string);
    else if (typeof cell === 'number') this.#measure(cell, isSampled);
  }

  #count(cell: Cell): void {
    const count = this.counts.get(cell) ?? 0;
    if (count > 0 || this.counts.size < MOST_LEVELS_COUNTED) this.counts.set(cell, count + 1);
  }

  #measure(value: number, isSampled: boolean): void {
    // The first two different values are always kept, so that a column that varies has a sample that varies.
    const isNews = !(this.lowest < this.highest) && value !== this.lowest;
    if (isSampled || isNews) this.sample.push(value);
    this.countsUp &&= value > this.highest && Number.isInteger(value);
    this.lowest = Math.min(this.lowest, value);
    this.highest = Math.max(this.highest, value);
  }
}
