import type { Cell } from '../../contracts/columns.ts';
import type { ReadOptions } from '../../contracts/read-options.ts';
import { CredenceError, quote } from '../../errors.ts';
import type { TableLimits } from '../table.ts';

/** What every stage of reading one file shares. */
export interface Reading {
  options: ReadOptions;
  limits: TableLimits;
  /** Each stage adds its guesses. */
  warnings: string[];
}

/** A row before its columns have types. Text is trimmed, an empty cell is null, and cells at the end may be absent. */
export interface RawRow {
  /** Where a user finds it in the file, from 1. */
  line: number;
  cells: Cell[];
}

/** The data rows of a file in any format, to be read once. */
export interface Source {
  /** As the file has them, so possibly empty or repeated. The list may grow while the rows are read. */
  names: string[];
  /** What `RawRow.line` counts. */
  place: 'line' | 'row';
  /** What the format suggests about a number such as 1,234 or 1.234 when no other number settles it. */
  decimalHint: 'point' | 'weak-point' | 'none';
  batches: AsyncIterable<RawRow[]>;
}

/** In characters. Bounds the memory that one endless line or cell can take. */
export const LONGEST_ROW = 2 ** 20;

export function invalidData(detail: string, cause?: unknown): CredenceError {
  return new CredenceError('invalid-data', detail, { cause });
}

/** Turns a library's complaint about the bytes into a refusal. Rethrows our own errors and those of the disk. */
export function damaged(format: string, error: unknown): CredenceError {
  if (error instanceof CredenceError || (error instanceof Error && 'syscall' in error)) throw error;
  const reason = error instanceof Error ? error.message.slice(0, 120) : String(error);
  return invalidData(
    `The ${format} is damaged or cut short (${reason}). Save it again and upload the new file.`,
    error,
  );
}

export function tooLarge(limits: TableLimits): CredenceError {
  return new CredenceError(
    'too-large',
    `The table unpacks to more than the limit of ${limits.unpackedBytes} bytes. Upload fewer rows or columns.`,
  );
}

/** Real tables shrink about tenfold, and deflate's best is 1,032-fold. */
const MOST_COMPRESSION = 500;
const SMALL_BYTES = 2 ** 26;

/** Refuses a compression bomb long before it reaches the limit on size. */
export function checkUnpackedSize(unpacked: number, packed: number, limits: TableLimits): void {
  if (unpacked > limits.unpackedBytes) throw tooLarge(limits);
  if (unpacked <= Math.max(SMALL_BYTES, packed * MOST_COMPRESSION)) return;
  throw new CredenceError(
    'too-large',
    `The file unpacks to more than ${MOST_COMPRESSION} times its size. If it is a table, upload it uncompressed.`,
  );
}

export function checkColumnCount(columns: number, limits: TableLimits): void {
  if (columns <= limits.columns) return;
  throw new CredenceError(
    'limit-exceeded',
    `The table has more than the limit of ${limits.columns} columns. Leave out the columns that you do not need.`,
  );
}

export function checkTableSize(rows: number, columns: number, limits: TableLimits): void {
  checkColumnCount(columns, limits);
  if (rows > limits.rows) {
    throw new CredenceError(
      'limit-exceeded',
      `The table has more than the limit of ${limits.rows} rows. Split it, or upload a sample.`,
    );
  }
  // A sparse file need not spell out its empty cells, but the table holds them all.
  if (rows * columns > limits.unpackedBytes) throw tooLarge(limits);
}

export function textCell(text: string): string | null {
  return text.trim() || null;
}

export function listsWarning(column: string): string {
  return `Lists, as in column ${quote(column)}, were kept as JSON text.`;
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
