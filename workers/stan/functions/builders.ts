/** Functions that make containers, join them, or change their type. */
import type { StanType } from '../../../shared/stan/types.ts';
import { Mistake } from '../faults.ts';
import { settle } from '../tape/control.ts';
import { linear } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { type Container, itemsOf, requireSameShape, shapeOf, tabulate, type Value, vectorOf } from '../values.ts';
import type { Builtin, Call } from './contract.ts';
import { asMatrix, asType, identity, matrixOf, transposed } from './matrices.ts';
import { withInts } from './slices.ts';

function repeat(value: Value, sizes: number[]): Container {
  const items = itemsOf(value);
  return tabulate([...sizes, ...shapeOf(value)], (index) => items[index % items.length]);
}

function repeatMatrix([value, ...counts]: Value[], { argumentTypes: [{ base }] }: Call): Container {
  const repeated = repeat(value, (counts as Real[]).map(settle));
  return base === 'vector' ? transposed(repeated) : repeated;
}

function linspaced(args: Value[]): Container {
  const [count, low, high] = args as Real[];
  const last = settle(count) - 1;
  return tabulate([last + 1], (index) =>
    index === last ? high : linear([low, high], [1 - index / last, index / last]),
  );
}

/** A matrix is read column by column, and an array row by row. */
function flatten(value: Value, { base }: StanType): Container {
  return vectorOf(base === 'matrix' ? transposed(value as Container).items : itemsOf(value));
}

const toList: Builtin = ([value], { argumentTypes }) => flatten(value, argumentTypes[0]);

function toMatrix([value, ...sizes]: Value[], { argumentTypes: [type] }: Call): Container {
  if (sizes.length === 0) return asMatrix(value, type);
  const [rows, columns] = (sizes as Real[]).map(settle);
  const { items } = flatten(value, type);
  if (rows * columns !== items.length)
    throw new Mistake(`to_matrix cannot arrange ${items.length} numbers as ${rows} by ${columns}.`);
  return matrixOf(rows, columns, (row, column) => items[column * rows + row]);
}

/** Along the first dimension. */
function join(first: Container, second: Container, subject: string): Container {
  const [length, ...rest] = first.shape;
  requireSameShape(rest, second.shape.slice(1), subject);
  const { length: count } = first.items;
  return tabulate([length + second.shape[0], ...rest], (index) =>
    index < count ? first.items[index] : second.items[index - count],
  );
}

function appendRow(args: Value[], { type, argumentTypes }: Call): Value {
  const [top, bottom] = args.map((value, place) => asMatrix(value, argumentTypes[place]));
  return asType(join(top, bottom, 'The rows of append_row'), type);
}

function appendColumn(args: Value[], { type, argumentTypes }: Call): Value {
  const [left, right] = args.map((value, place) => transposed(asMatrix(value, argumentTypes[place])));
  return asType(transposed(join(left, right, 'The columns of append_col')), type);
}

function diagonalMatrix([vector]: Value[]): Container {
  const items = itemsOf(vector);
  return matrixOf(items.length, items.length, (row, column) => (row === column ? items[row] : 0));
}

export const BUILDERS = {
  rep_array: withInts(repeat),
  rep_vector: withInts(repeat),
  rep_row_vector: withInts(repeat),
  rep_matrix: repeatMatrix,
  zeros_vector: ([size]) => repeat(0, [settle(size as Real)]),
  ones_vector: ([size]) => repeat(1, [settle(size as Real)]),
  linspaced_vector: linspaced,
  identity_matrix: ([size]) => identity(settle(size as Real)),
  diag_matrix: diagonalMatrix,
  to_vector: toList,
  to_row_vector: toList,
  to_array_1d: toList,
  to_array_2d: ([matrix]) => matrix,
  to_matrix: toMatrix,
  append_array: ([first, second]) => join(first as Container, second as Container, 'The elements of append_array'),
  append_row: appendRow,
  append_col: appendColumn,
} satisfies Record<string, Builtin>;
