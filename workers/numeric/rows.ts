import type { NumericArray } from '../../shared/arrays.ts';

/** The given rows, in the given order, of a row-major array with `width` numbers a row. */
export function takeRows<Values extends NumericArray>(values: Values, width: number, rows: ArrayLike<number>): Values {
  const taken = allocateLike(values, rows.length * width);
  for (let index = 0; index < rows.length; index++) {
    const start = rows[index] * width;
    for (let column = 0; column < width; column++) taken[index * width + column] = values[start + column];
  }
  return taken;
}

/** One column of a row-major array. */
export function takeColumn<Values extends NumericArray>(values: Values, width: number, column: number): Values {
  const taken = allocateLike(values, values.length / width);
  for (let row = 0; row < taken.length; row++) taken[row] = values[row * width + column];
  return taken;
}

/** One or more arrays, end to end. */
export function concatenate<Values extends NumericArray>(parts: Values[]): Values {
  const length = parts.reduce((total, part) => total + part.length, 0);
  const joined = allocateLike(parts[0], length);
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** The numbers below `count` that pass the test, in rising order. */
export function rowsWhere(count: number, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(count);
  let found = 0;
  for (let row = 0; row < count; row++) if (test(row)) rows[found++] = row;
  return rows.slice(0, found);
}

function allocateLike<Values extends NumericArray>(values: Values, length: number): Values {
  return new (values.constructor as new (length: number) => Values)(length);
}
