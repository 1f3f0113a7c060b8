import { parseArray, type WrittenArray } from '../../shared/tables/spellings/arrays.ts';

const MOST_VALUES = 2e6;
/** A short array takes far more memory than its values do. */
const MOST_ARRAYS = 20_000;

/** An even sample of the arrays of a column, in bounded memory. */
export class ArraySample {
  /** A missing element is NaN. */
  arrays: Float64Array[] = [];
  hasMissing = false;
  varies = false;
  #first = '';
  #seen = 0;
  #stride = 1;

  add(text: string): void {
    this.#first ||= text;
    this.varies ||= text !== this.#first;
    // Only "null" and "NaN" have the letter.
    this.hasMissing ||= /n/i.test(text);
    if (this.#seen++ % this.#stride !== 0) return;
    const { values } = parseArray(text) as WrittenArray;
    this.arrays.push(Float64Array.from(values, (value) => value ?? Number.NaN));
    if (this.arrays.length <= Math.min(MOST_ARRAYS, MOST_VALUES / values.length)) return;
    this.arrays = this.arrays.filter((_, index) => index % 2 === 0);
    this.#stride *= 2;
  }
}
