/** From input tensors to the rows that `/predict` takes. */
import type { ColumnType, Field } from '../../shared/contracts/columns.ts';
import type { Datatype, InputTensor, TensorMetadata } from '../../shared/contracts/open-inference.ts';
import { CredenceError, quote } from '../../shared/errors.ts';

type Column = [name: string, cells: unknown[]];

const DATATYPES: Record<ColumnType, Datatype> = {
  number: 'FP64',
  array: 'FP64',
  boolean: 'BOOL',
  category: 'BYTES',
  date: 'BYTES',
  text: 'BYTES',
};

export function describeInputs(features: Field[]): TensorMetadata[] {
  return features.map(({ name, type, shape = [] }) => ({ name, datatype: DATATYPES[type], shape: [-1, ...shape] }));
}

/** @param fields the model's features, and the columns that it may get beside them */
export function rowsOf(inputs: InputTensor[], features: Field[], fields: Field[]): Record<string, unknown>[] {
  const [first] = inputs;
  const odd = inputs.find(({ shape }) => shape[0] !== first.shape[0]);
  if (odd)
    refuse(
      `Input ${quote(odd.name)} has ${odd.shape[0]} rows, and ${quote(first.name)} has ${first.shape[0]}. Give all the same number.`,
    );
  const byName = new Map(inputs.map((input) => [input.name, input]));
  if (byName.size < inputs.length) refuse('Two inputs have the same name. Send each once.');
  const sent = fields.filter(({ name }) => byName.has(name));
  const columns =
    sent.length === 0
      ? splitMatrix(inputs, features)
      : sent.map((field) => columnOf(byName.get(field.name) as InputTensor, field));
  return columns[0][1].map((_, row) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])));
}

function columnOf(input: InputTensor, { name, shape }: Field): Column {
  const values = valuesOf(input);
  const width = product(shape ?? []);
  if (values.length !== input.shape[0] * width)
    refuse(`Input ${quote(name)} has the shape [${input.shape}], and needs [${[input.shape[0], ...(shape ?? [])]}].`);
  return [name, shape ? nest(values, shape) : values];
}

/** One tensor that has every feature, as clients of scikit-learn models send it. */
function splitMatrix(inputs: InputTensor[], features: Field[]): Column[] {
  const [input] = inputs;
  if (inputs.length === 1 && features.length === 1) return [columnOf(input, features[0])];
  if (inputs.length > 1 || input.shape.length !== 2 || input.shape[1] !== features.length)
    refuse(
      `No input is named for a feature of the model. Name one for each, or send one of shape [rows, ${features.length}].`,
    );
  const rows = nest(valuesOf(input), [features.length]) as unknown[][];
  return features.map(({ name }, place) => [name, rows.map((row) => row[place])]);
}

function valuesOf({ name, shape, data = [] }: InputTensor): unknown[] {
  const values = data.flat(shape.length);
  if (values.length === product(shape)) return values;
  return refuse(`Input ${quote(name)} has ${values.length} values, and its shape [${shape}] needs ${product(shape)}.`);
}

/** A list of arrays of this shape. */
function nest(values: unknown[], shape: number[]): unknown[] {
  return shape.reduceRight(
    (items, size) =>
      Array.from({ length: items.length / size }, (_, index) => items.slice(index * size, (index + 1) * size)),
    values,
  );
}

function product(sizes: number[]): number {
  return sizes.reduce((total, size) => total * size, 1);
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
