/** The sizes and parts of containers. */
import type { StanType } from '../../../shared/stan/types.ts';
import { Mistake } from '../faults.ts';
import { settle } from '../tape/control.ts';
import type { Real } from '../tape/trace.ts';
import { type Container, itemsOf, shapeOf, sizeOf, tabulate, type Value, vectorOf } from '../values.ts';
import type { Builtin } from './contract.ts';
import { asType, diagonalOf, entry, matrixOf } from './matrices.ts';

/** A function whose arguments after the first are ints. */
export function withInts(build: (first: Value, ints: number[], type: StanType) => Value): Builtin {
  return ([first, ...rest], { type }) => build(first, (rest as Real[]).map(settle), type);
}

function requireRange(first: number, count: number, length: number, name: string): void {
  if (count >= 0 && first >= 1 && first + count - 1 <= length) return;
  throw new Mistake(`${name} takes ${count} from index ${first} on, but the indices run from 1 to ${length}.`);
}

/** Along the first dimension. `first` counts from 1. */
export function slice(value: Value, first: number, count: number, name: string): Container {
  const [length, ...rest] = shapeOf(value);
  requireRange(first, count, length, name);
  const offset = (first - 1) * sizeOf(rest);
  return tabulate([count, ...rest], (index) => itemsOf(value)[offset + index]);
}

function reverse([value]: Value[]): Container {
  const [length, ...rest] = shapeOf(value);
  const width = sizeOf(rest);
  const source = (index: number): number => (length - 1 - Math.floor(index / width)) * width + (index % width);
  return tabulate(shapeOf(value), (index) => itemsOf(value)[source(index)]);
}

/** @param extent the first row, the first column, and how many of each */
function blockFunction(name: string, extent: (ints: number[], shape: readonly number[]) => number[]): Builtin {
  return withInts((value, ints, type) => {
    const matrix = value as Container;
    const [top, left, rows, columns] = extent(ints, matrix.shape);
    requireRange(top, rows, matrix.shape[0], name);
    requireRange(left, columns, matrix.shape[1], name);
    const block = matrixOf(rows, columns, (row, column) => entry(matrix, top - 1 + row, left - 1 + column));
    return asType(block, type);
  });
}

/** As Stan counts them: a vector has one column, and a row vector one row. */
function dimensions(value: Value, { base, arrays }: StanType): number[] {
  const sizes = [...shapeOf(value)];
  if (base === 'vector') sizes.push(1);
  if (base === 'row_vector') sizes.splice(arrays, 0, 1);
  return sizes;
}

export const SLICES = {
  size: ([value], { argumentTypes }) => (argumentTypes[0].arrays > 0 ? shapeOf(value)[0] : itemsOf(value).length),
  num_elements: ([value]) => itemsOf(value).length,
  rows: ([value], { argumentTypes }) => dimensions(value, argumentTypes[0])[0],
  cols: ([value], { argumentTypes }) => dimensions(value, argumentTypes[0])[1],
  dims: ([value], { argumentTypes }) => vectorOf(dimensions(value, argumentTypes[0])),
  reverse,
  head: withInts((value, [count]) => slice(value, 1, count, 'head')),
  tail: withInts((value, [count]) => slice(value, shapeOf(value)[0] - count + 1, count, 'tail')),
  segment: withInts((value, [first, count]) => slice(value, first, count, 'segment')),
  col: blockFunction('col', ([column], [rows]) => [1, column, rows, 1]),
  row: blockFunction('row', ([row], [, columns]) => [row, 1, 1, columns]),
  block: blockFunction('block', (ints) => ints),
  sub_col: blockFunction('sub_col', ([row, column, count]) => [row, column, count, 1]),
  sub_row: blockFunction('sub_row', ([row, column, count]) => [row, column, 1, count]),
  diagonal: ([matrix]) => vectorOf(diagonalOf(matrix as Container)),
} satisfies Record<string, Builtin>;
