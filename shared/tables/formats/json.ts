import type { Cell } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { findTable } from '../layout/find-table.ts';
import { checkedName } from '../layout/names.ts';
import { inBatches } from './batches.ts';
import { JSON_SHAPES, type JsonRecord, parseJson, RecordSplitter } from './json-records.ts';
import {
  checkColumnCount,
  invalidData,
  listsWarning,
  type RawRow,
  type Reading,
  type Source,
  textCell,
} from './source.ts';
import { countLineEnds, type Text } from './text.ts';

/** Where the rows of a JSON file are. */
interface RowsLocation {
  /** The index after the bracket that opens their array, or 0 in JSON Lines. */
  start: number;
  /** The field that holds the array, if an object wraps it. */
  key?: string;
}

/** A CSV header may start with a bracket too, as in `[id],[name]`. */
export function looksLikeJson(head: string): boolean {
  // JSON under a comment or a code fence is refused as such, rather than misread as CSV.
  const start = head.trimStart().replace(/^(?:(?:\/\/|```|#).*\n\s*){1,5}/, '');
  return /^(?:\{\s*(?:["'}]|$)|\[\s*(?:[{[\]"]|$|-?[\d.]+\s*[,\]]))/.test(start);
}

/** An array of rows, an object that holds one, or JSON Lines. A row is an object, or an array as in CSV. */
export async function openJson(text: Text, reading: Reading): Promise<Source> {
  const location = locateRows(text.head);
  const records = readRecords(text, location, reading);
  if (/^\s*\[/.test(text.head.slice(location.start))) {
    return { ...(await findTable(arrayRows(records), 'line', reading)), decimalHint: 'point' };
  }
  const names: string[] = [];
  return { names, place: 'line', decimalHint: 'point', batches: objectRows(records, names, reading) };
}

function locateRows(head: string): RowsLocation {
  const array = /^\s*\[(?=\s*(?:[{[\]]|$))/.exec(head);
  if (array) return { start: array[0].length };
  const arrays: RowsLocation[] = [];
  let depth = 0;
  let key = '';
  for (const { 0: token, index } of head.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[{}[\]]/g)) {
    if (token[0] === '"') key = token.slice(1, -1);
    else if (token === '{' || token === '[') {
      const holdsRows = depth === 1 && token === '[' && (key === 'rows' || /^\s*\{/.test(head.slice(index + 1)));
      if (holdsRows) arrays.push({ start: index + 1, key });
      depth++;
    } else if (--depth === 0 && head.slice(index + 1).trim() !== '') return { start: 0 };
  }
  return arrays.find((found) => found.key === 'rows') ?? arrays[0] ?? { start: 0 };
}

async function* readRecords(text: Text, { start, key }: RowsLocation, reading: Reading): AsyncGenerator<JsonRecord[]> {
  const before = text.head.slice(0, start);
  const splitter = new RecordSplitter(1 + countLineEnds(before));
  let offset = 0;
  for await (const chunk of text.chunks()) {
    yield splitter.push(chunk.slice(Math.max(0, start - offset)));
    offset += chunk.length;
  }
  if (splitter.isInsideRecord || (start > 0 && splitter.rest === undefined)) throw splitter.cutShort();
  if (splitter.rest === undefined) return;
  // What surrounds the rows must be JSON too, or a second array of rows would be dropped unseen.
  const wrapper = parseJson(`${before}]${splitter.rest}`, splitter.line);
  if (key !== undefined && (key !== 'rows' || Object.keys(wrapper).length > 1)) {
    reading.warnings.push(`The rows were taken from the field ${quote(key)}, and any other fields were ignored.`);
  }
}

async function* arrayRows(batches: AsyncIterable<JsonRecord[]>): AsyncGenerator<RawRow[]> {
  for await (const records of batches) {
    yield records.map(({ line, value }) => {
      if (Array.isArray(value)) return { line, cells: value.map(toCell) };
      throw invalidData(`The row on line ${line} is an object, but earlier rows are arrays. ${JSON_SHAPES}`);
    });
  }
}

/** Nested objects become columns such as `address.town`. Each new key is added to `names`. */
async function* objectRows(
  batches: AsyncIterable<JsonRecord[]>,
  names: string[],
  { limits, warnings }: Reading,
): AsyncGenerator<RawRow[]> {
  const positions = new Map<string, number>();
  let listColumn: string | undefined;
  let rows = 0;

  function fill(row: RawRow, object: object, prefix: string): RawRow {
    for (const key of Object.keys(object)) {
      const value: unknown = object[key as keyof object];
      const name = checkedName(prefix + key);
      if (Array.isArray(value)) listColumn ??= name;
      else if (typeof value === 'object' && value !== null) {
        fill(row, value, `${name}.`);
        continue;
      }
      const position = positions.get(name) ?? addColumn(name);
      while (row.cells.length < position) row.cells.push(null);
      if ((row.cells[position] ?? null) !== null) {
        throw invalidData(`The row on line ${row.line} has two values for column ${quote(name)}. Rename one key.`);
      }
      row.cells[position] = toCell(value);
    }
    return row;
  }

  // Row by row, since a short record with a late key becomes a wide row.
  function* toRows(records: JsonRecord[]): Generator<RawRow> {
    for (const { line, value } of records) {
      if (!Array.isArray(value)) yield fill({ line, cells: [] }, value, '');
      else throw invalidData(`The row on line ${line} is an array, but earlier rows are objects. ${JSON_SHAPES}`);
    }
  }

  function addColumn(name: string): number {
    checkColumnCount(names.push(name), limits);
    positions.set(name, names.length - 1);
    return names.length - 1;
  }

  for await (const records of batches) {
    rows += records.length;
    yield* inBatches(toRows(records), names.length);
  }
  // Columns as lists, or as objects keyed by row number, would otherwise pass for one very wide row.
  if (rows === 1 && (listColumn !== undefined || names.some((name) => /\.\d+$/.test(name)))) {
    throw invalidData(`The JSON is one object that holds no list of rows. ${JSON_SHAPES}`);
  }
  if (listColumn !== undefined) warnings.push(listsWarning(listColumn));
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string') return textCell(value);
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Cell);
}
