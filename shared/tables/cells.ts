import type { Cell, CellFormat, ColumnType, Field } from '../contracts/columns.ts';
import { CredenceError, quote } from '../errors.ts';
import { arrayOf, describeShape, fitsShape, parseArray } from './spellings/arrays.ts';
import { parseBoolean } from './spellings/booleans.ts';
import { countedDate, dateValue, formatDate, parseCompactDate, parseDate } from './spellings/dates.ts';
import { isMissingMarker, isPlaceholder } from './spellings/missing.ts';
import { couldBeThousands, numberValue, parseNumber, plainValue } from './spellings/numbers.ts';

const NO_FORMAT: CellFormat = {};

const EXPECTED: Record<Exclude<ColumnType, 'array'>, string> = {
  number: 'a finite number',
  boolean: 'true or false',
  date: 'a date such as "2024-01-31"',
  category: 'a string, a number or a boolean',
  text: 'a string, a number or a boolean',
};

/** Reads a JSON value as the cells of the column were read from its file. */
export function readCell(value: unknown, field: Field): Cell {
  const cell = tryReadCell(value, field);
  if (cell !== undefined) return cell;
  const expected = field.type === 'array' ? describeShape(field.shape ?? []) : EXPECTED[field.type];
  const found = (field.type === 'array' && describeList(value)) || describe(value);
  throw new CredenceError(
    'invalid-data',
    `Column ${quote(field.name)} needs ${expected}, not ${found}. Use null for a missing value.`,
  );
}

/** As `readCell`, but undefined for a value that does not fit the column. */
export function tryReadCell(value: unknown, { type, format = NO_FORMAT, shape }: Field): Cell | undefined {
  if (type === 'array') return toArray(value, shape ?? [], format);
  if (typeof value === 'string') return fromText(value.trim(), type, format);
  if (typeof value === 'number') return Number.isFinite(value) ? fromScalar(value, type, format) : undefined;
  if (typeof value === 'boolean') return fromScalar(value, type, format);
  return value === null || value === undefined ? null : undefined;
}

/** Carries a cell over from one dataset's column to a column that was given another type or format. */
export function convertCell(cell: Cell, from: Field, to: Field): Cell {
  if (cell === null || (from.type === 'date' && to.type === 'date')) return cell;
  if (typeof cell === 'boolean' && holdsWords(to.type)) return readCell(spellingOf(cell, from.format) ?? cell, to);
  return readCell(displayCell(cell, from), to);
}

/** A cell as it goes into an output file: a date becomes ISO 8601 text. */
export function displayCell(cell: Cell, field: Field): Cell {
  return field.type === 'date' && typeof cell === 'number' ? formatDate(cell) : cell;
}

/** A value as a label, in which a boolean has its file's spelling, such as "yes". */
export function cellLabel(cell: NonNullable<Cell>, field: Field): string {
  return (typeof cell === 'boolean' && spellingOf(cell, field.format)) || String(displayCell(cell, field));
}

/** Whether every plain number, written or not, stands for itself in the column. */
export function readsPlainNumbers({ type, format = NO_FORMAT }: Field): boolean {
  return type === 'number' && format.decimal !== 'comma' && !format.missing;
}

function holdsWords(type: ColumnType): boolean {
  return type === 'category' || type === 'text';
}

function fromText(text: string, type: ColumnType, format: CellFormat): Cell | undefined {
  if (text === '' || format.missing?.includes(text)) return null;
  // An accented letter is one character on Windows and often two on macOS.
  if (holdsWords(type)) return isMissingMarker(text) && !format.keep?.includes(text) ? null : text.normalize();
  const cell = type === 'number' ? toNumber(text, format) : type === 'date' ? toDate(text, format) : parseBoolean(text);
  return cell === undefined && isPlaceholder(text) ? null : cell;
}

function fromScalar(value: number | boolean, type: ColumnType, format: CellFormat): Cell | undefined {
  if (type === 'number') return unlessMissing(Number(value), format);
  return fromText((holdsWords(type) && spellingOf(value, format)) || String(value), type, format);
}

function toArray(value: unknown, shape: number[], format: CellFormat): Cell | undefined {
  if (Array.isArray(value)) {
    const array = arrayOf(value);
    return array && fitsShape(array, shape) ? JSON.stringify(value) : undefined;
  }
  if (value !== null && typeof value === 'object') return undefined;
  const text = String(value ?? '').trim();
  if (text === '' || format.missing?.includes(text)) return null;
  const array = parseArray(text);
  if (array) return fitsShape(array, shape) ? text : undefined;
  return isPlaceholder(text) ? null : undefined;
}

function toNumber(text: string, format: CellFormat): number | null | undefined {
  const plain = plainValue(text);
  if (!Number.isNaN(plain) && !(format.decimal === 'comma' && couldBeThousands(text))) {
    return Number.isFinite(plain) ? unlessMissing(plain, format) : undefined;
  }
  const written = parseNumber(text);
  const value = written && fitsUnit(written.unit, format) ? numberValue(written, format.decimal) : undefined;
  return value === undefined ? undefined : unlessMissing(value, format);
}

/** In a column of bare numbers, $5 can only be 5, but 5% could be 0.05, and 5 kg could be 5,000. */
function fitsUnit(unit: string | undefined, format: CellFormat): boolean {
  return unit === undefined || unit === format.unit || (format.unit === undefined && /\p{Sc}/u.test(unit));
}

/** A marker such as -999 also stands for -999.0. Adding zero turns -0 into the 0 that JSON would store. */
function unlessMissing(value: number, format: CellFormat): number | null {
  return format.missing?.some((marker) => plainValue(marker) === value) ? null : value + 0;
}

function toDate(text: string, format: CellFormat): number | undefined {
  const written = parseDate(text);
  if (written) return dateValue(written, format.dateOrder);
  return format.dateCount ? countedDate(plainValue(text.replace(',', '.')), format.dateCount) : parseCompactDate(text);
}

/** How the file wrote a number or a boolean, if not as JSON does: "007", "1.50", "Yes". */
function spellingOf(value: number | boolean, { spellings, digits }: CellFormat = NO_FORMAT): string | undefined {
  if (typeof value === 'boolean') return spellings?.find((text) => parseBoolean(text) === value);
  if (digits && Number.isInteger(value) && value >= 0) return String(value).padStart(digits, '0');
  return spellings?.find((text) => Number(text.replace(',', '.')) === value);
}

function describeList(value: unknown): string | undefined {
  if (typeof value !== 'string' && !Array.isArray(value)) return undefined;
  const array = typeof value === 'string' ? parseArray(value.trim()) : arrayOf(value);
  if (array) return describeShape(array.shape);
  return typeof value === 'string' ? undefined : 'a list that is empty, uneven or holds something else';
}

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'an object';
  return String(value);
}
