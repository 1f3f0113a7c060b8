import { describe, expect, it } from 'vitest';
import {
  cholesky,
  gram,
  inverseFromFactor,
  logDeterminant,
  solveLower,
} from '../../../workers/numeric/linear-algebra.ts';

function matrix(rows, columns, entry) {
  return Float64Array.from({ length: rows * columns }, (_, index) =>
    entry(Math.floor(index / columns), index % columns),
  );
}

const lower = (values, size) => matrix(size, size, (row, column) => (column <= row ? values[row * size + column] : 0));
const choose = (n, k) => (k > n ? 0 : k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

// On either side of a whole number of tiles.
describe.each([1, 3, 4, 9, 14])('at size %i', (size) => {
  const pascal = () => matrix(size, size, (row, column) => choose(row + column, row));

  it("factorises Pascal's matrix into the binomial coefficients", () => {
    const factor = pascal();
    expect(cholesky(factor, size)).toBe(true);
    expect(lower(factor, size)).toEqual(matrix(size, size, choose));
  });

  it('gives the same factor a few rows at a time', () => {
    const factor = pascal();
    for (let from = 0; from < size; from += 3) cholesky(factor, size, { from, to: Math.min(size, from + 3) });
    expect(lower(factor, size)).toEqual(matrix(size, size, choose));
  });

  it("inverts Brownian motion's covariance to a second difference", () => {
    const factor = matrix(size, size, (row, column) => 4 * (1 + Math.min(row, column)));
    cholesky(factor, size);
    const diagonal = (row) => (row === size - 1 ? 0.25 : 0.5);
    const expected = matrix(size, size, (row, column) =>
      row === column ? diagonal(row) : Math.abs(row - column) === 1 ? -0.25 : 0,
    );
    expect(inverseFromFactor(factor, size)).toEqual(expected);
    expect(logDeterminant(factor, size)).toBeCloseTo(size * Math.log(4), 12);
  });

  it('undoes a running sum in each of several rows', () => {
    const ones = matrix(size, size, () => 1);
    const sums = matrix(6, size, (row, column) => (column + 1) ** 2 + row);
    expect(solveLower(ones, size, sums)).toEqual(
      matrix(6, size, (row, column) => 2 * column + 1 + (column === 0 ? row : 0)),
    );
  });

  it('multiplies a matrix by its transpose', () => {
    // The squares of 0 to 4 sum to 30.
    const product = gram(
      matrix(size, 5, (row, column) => (row + 1) * column),
      size,
    );
    expect(product).toEqual(matrix(size, size, (row, column) => 30 * (row + 1) * (column + 1)));
  });
});

it('says when a matrix is not positive definite', () => {
  expect(cholesky(Float64Array.of(1, 2, 2, 1), 2)).toBe(false);
  expect(cholesky(Float64Array.of(Number.NaN), 1)).toBe(false);
});
