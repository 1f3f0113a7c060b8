/** A dataset and a request's own rows, behind one face. */
import type { Cell, Field } from '../contracts/columns.ts';
import type { PolicyRequest } from '../contracts/policy-request.ts';
import { CredenceError } from '../errors.ts';
import type { Storage } from '../storage/storage.ts';
import { convertCell, readCell, tryReadCell } from '../tables/cells.ts';
import type { Table } from '../tables/table.ts';
import { inRow } from './cells.ts';

/** A log is read whole, first at submission. */
const MOST_ROWS = 500_000;
const MOST_CELLS = 5_000_000;

export interface Log {
  names: string[];
  rows: number;
  /** As a message calls it. */
  rowName(row: number): string;
  holdsNumbers(name: string): boolean;
  /** [rows]: the column of the field's name, which must be there. */
  read(field: Field): Cell[];
}

/** That of a request, if it has one. */
export async function openLog(
  project: string,
  { dataset, transitions }: PolicyRequest,
  { datasets }: Storage,
): Promise<Log | undefined> {
  if (dataset !== undefined) return logOfTable(await datasets.open({ project, id: dataset }));
  return transitions && logOfRecords(transitions);
}

async function logOfTable(table: Table): Promise<Log> {
  checkSize(table.rows, table.columns.length);
  const rows: Cell[][] = [];
  for await (const batch of table.batches()) for (const row of batch) rows.push(row);
  const names = table.columns.map(({ name }) => name);
  const rowName = (row: number): string => `Row ${row + 1}`;
  return {
    names,
    rows: rows.length,
    rowName,
    holdsNumbers: (name) => table.columns[names.indexOf(name)].type === 'number',
    read(field): Cell[] {
      const place = names.indexOf(field.name);
      return mapRows(rows, rowName, (cells) => convertCell(cells[place], table.columns[place], field));
    },
  };
}

export function logOfRecords(records: Record<string, unknown>[]): Log {
  const rows = records.map((record) => new Map(flatten(record)));
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  checkSize(rows.length, names.length);
  const rowName = (row: number): string => `transitions[${row}]`;
  const isNumber = (value: unknown, name: string): boolean =>
    typeof value === 'string'
      ? typeof tryReadCell(value, { name, type: 'number' }) === 'number'
      : typeof value !== 'boolean';
  const isBlank = (value: unknown, name: string): boolean => tryReadCell(value, { name, type: 'category' }) === null;
  return {
    names,
    rows: rows.length,
    rowName,
    holdsNumbers: (name) => rows.every((row) => isNumber(row.get(name), name) || isBlank(row.get(name), name)),
    read: (field) => mapRows(rows, rowName, (row) => readCell(row.get(field.name), field)),
  };
}

/** A fault is told with the name of its row. */
export function mapRows<Row, Value>(
  rows: Row[],
  rowName: Log['rowName'],
  read: (row: Row, index: number) => Value,
): Value[] {
  let at = 0;
  const readAt = (row: Row, index: number): Value => {
    at = index;
    return read(row, index);
  };
  return inRow(
    () => rowName(at),
    () => rows.map(readAt),
  );
}

/** As in an upload, `{ "next": { "x": 1 } }` is the column `next.x`. */
function flatten(record: object, prefix = ''): [string, unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? flatten(value, `${prefix}${key}.`)
      : [[prefix + key, value]],
  );
}

function checkSize(rows: number, columns: number): void {
  if (rows <= MOST_ROWS && rows * columns <= MOST_CELLS) return;
  throw new CredenceError(
    'limit-exceeded',
    `The log has ${rows} rows of ${columns} columns, and a batch may have ${MOST_ROWS} rows and ${MOST_CELLS} cells. ` +
      'Send it in parts, each with the last one\'s model as "parent".',
  );
}
