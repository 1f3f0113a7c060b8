/** Vectors, row vectors and scalars, seen as matrices so that one function serves them all. */
import { BASE_RANKS, type StanType } from '../../../shared/stan/types.ts';
import { Mistake } from '../faults.ts';
import { spend } from '../limits.ts';
import type { Real } from '../tape/trace.ts';
import { Container, itemsOf, shapeOf, tabulate, type Value, vectorOf } from '../values.ts';

export function asMatrix(value: Value, { base }: StanType): Container {
  if (shapeOf(value).length === 2) return value as Container;
  const items = itemsOf(value);
  return new Container(base === 'row_vector' ? [1, items.length] : [items.length, 1], items);
}

/** Undoes `asMatrix`. */
export function asType(matrix: Container, { base }: StanType): Value {
  return [matrix.items[0], vectorOf(matrix.items), matrix][BASE_RANKS[base]];
}

export function matrixOf(rows: number, columns: number, item: (row: number, column: number) => Real): Container {
  return tabulate([rows, columns], (index) => item(Math.floor(index / columns), index % columns));
}

export function entry({ shape, items }: Container, row: number, column: number): Real {
  return items[row * shape[1] + column];
}

export function rowsOf({ shape: [rows, columns], items }: Container): Real[][] {
  spend(rows);
  return Array.from({ length: rows }, (_, row) => items.slice(row * columns, (row + 1) * columns));
}

export function transposed(matrix: Container): Container {
  return matrixOf(matrix.shape[1], matrix.shape[0], (row, column) => entry(matrix, column, row));
}

export function identity(size: number): Container {
  return matrixOf(size, size, (row, column) => Number(row === column));
}

export function diagonalOf(matrix: Container): Real[] {
  return tabulate([Math.min(...matrix.shape)], (index) => entry(matrix, index, index)).items;
}

/** The number of rows of a matrix that must be square. */
export function squareSize({ shape: [rows, columns] }: Container, purpose: string): number {
  if (rows !== columns) throw new Mistake(`The matrix is ${rows} by ${columns}, but ${purpose} needs a square one.`);
  return rows;
}
