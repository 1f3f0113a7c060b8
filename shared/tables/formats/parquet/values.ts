import { type SchemaTree, toJson } from 'hyparquet';
import type { Cell } from '../../../contracts/columns.ts';
import { formatDate } from '../../spellings/dates.ts';
import { textCell } from '../source.ts';

/** One column of the table: a top-level field, or a field of a struct. */
export interface Leaf {
  path: string[];
  isList: boolean;
  isFloat32: boolean;
  /** Whether its bytes are a big-endian whole number. */
  isWholeDecimal: boolean;
}

/** Structs become columns such as `address.town`, as in JSON. Changes the schema so that long ids keep their digits. */
export function leavesOf({ element, children, path }: SchemaTree): Leaf[] {
  const isRepeated = element.repetition_type === 'REPEATED';
  const isStruct = children.length > 0 && !isRepeated && !element.converted_type && !element.logical_type;
  if (isStruct) return children.flatMap(leavesOf);
  // Warehouses export ids as DECIMAL(38, 0), which the library would round to a double.
  const isWholeDecimal = element.converted_type === 'DECIMAL' && !element.scale && element.type !== 'BYTE_ARRAY';
  if (isWholeDecimal) element.converted_type = undefined;
  return [{ path, isList: isRepeated || children.length > 0, isFloat32: element.type === 'FLOAT', isWholeDecimal }];
}

/** @param field the value of the top-level field that holds the leaf */
export function cellOf(field: unknown, leaf: Leaf): Cell {
  let value = field;
  for (let depth = 1; depth < leaf.path.length; depth++) {
    value = (value as Record<string, unknown> | undefined)?.[leaf.path[depth]];
  }
  if (typeof value === 'number') return numberCell(leaf.isFloat32 ? asTyped(value) : value);
  if (typeof value === 'string') return textCell(value);
  if (typeof value === 'bigint') return wholeCell(value);
  if (value === null || value === undefined || typeof value === 'boolean') return value ?? null;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? String(value) : formatDate(value.getTime());
  if (!(value instanceof Uint8Array)) return JSON.stringify(toJson(value));
  const hex = Buffer.from(value).toString('hex');
  return leaf.isWholeDecimal ? wholeCell(BigInt.asIntN(8 * value.length, BigInt(`0x0${hex}`))) : textCell(hex);
}

function numberCell(value: number): Cell {
  if (Number.isNaN(value)) return null;
  return Number.isFinite(value) ? value : String(value);
}

function wholeCell(value: bigint): Cell {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** The short decimal that a float32 stands for: 5.1, where the nearest double is 5.099999904632568. */
function asTyped(value: number): number {
  if (Number.isInteger(value)) return value;
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : value;
}
