import { describe, expect, it } from 'vitest';
import { symmetricEigen } from '../../../workers/numeric/eigen.ts';
import { dot, gram, multiplyVector, rowOf } from '../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../workers/numeric/random.ts';

const matrixOf = (size: number, entry: (row: number, column: number) => number) =>
  Float64Array.from({ length: size * size }, (_, index) => entry(Math.floor(index / size), index % size));
const randomGram = (size: number, rank: number) => gram(Float64Array.from(new Random(1).normals(size * rank)), size);

describe('symmetricEigen', () => {
  it('finds the known spectrum of min(i, j), largest first', () => {
    const size = 30;
    const { values } = symmetricEigen(
      matrixOf(size, (row, column) => Math.min(row, column) + 1),
      size,
    );
    for (const [rank, value] of values.entries()) {
      expect(value).toBeCloseTo(1 / (2 * Math.sin(((2 * rank + 1) * Math.PI) / (4 * size + 2))) ** 2, 10);
    }
  });

  it.each([
    ['one number', Float64Array.of(-3)],
    ['zeros', new Float64Array(9)],
    ['a diagonal with repeats', matrixOf(5, (row, column) => (row === column ? row % 2 : 0))],
    ['an indefinite matrix', matrixOf(6, (row, column) => (row + column === 5 ? 1 : 0))],
    ['ones', matrixOf(40, () => 1)],
    ['full rank', randomGram(41, 60)],
    ['low rank', randomGram(40, 3)],
    ['a Hilbert matrix', matrixOf(40, (row, column) => 1 / (row + column + 1))],
    ['huge entries', randomGram(7, 7).map((entry) => entry * 1e200)],
    ['tiny entries', randomGram(7, 7).map((entry) => entry * 1e-200)],
  ])('gives orthonormal vectors with A v = λ v for %s', (_, matrix) => {
    const size = Math.sqrt(matrix.length);
    const { values, vectors } = symmetricEigen(matrix, size);
    const norm = Math.max(...values.map(Math.abs));
    for (const [rank, value] of values.entries()) {
      const vector = rowOf(vectors, size, rank);
      const residual = multiplyVector(matrix, vector).map((entry, index) => Math.abs(entry - value * vector[index]));
      const overlap = values.map((_, other) => Math.abs(dot(vector, rowOf(vectors, size, other)) - +(other === rank)));
      expect(Math.max(...residual)).toBeLessThanOrEqual(1e-13 * norm);
      expect(Math.max(...overlap)).toBeLessThan(1e-13);
    }
  });

  it('refuses entries that are not finite', () => {
    expect(() => symmetricEigen([1, Number.NaN, Number.NaN, 1], 2)).toThrow('not finite');
  });
});
