import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CredenceError } from '../../../shared/errors.ts';
import { HOUSE_OBJECTS, HOUSES_CSV, read } from './reading.ts';
import { HOUSE_COLUMNS, HOUSE_SHEET, parquet, workbookParts, zip } from './writers.ts';

/** CREDENCE_FUZZ=50 runs fifty times as many cases. */
const SCALE = Number(process.env.CREDENCE_FUZZ ?? 1);
const JS_TYPES = { number: 'number', date: 'number', boolean: 'boolean', category: 'string', text: 'string' };

const TOKENS = [
  ...',,,;\t|\n\n\n\r""\' .-+%$(){}[]:#\\/<>=01239eaé\0\ufeff',
  ...['NA', 'Total', 'true', 'null', '1e999', '1,234', '007', '2024-01-31', '13/01/24', '__proto__', 'sep=', '{"a":'],
];
const token = fc.constantFrom(...TOKENS);
const piece = fc.oneof(
  fc.uint8Array({ maxLength: 2 }),
  token.map((text) => Buffer.from(text)),
);

/** The file with a few pieces written over it, or put in place of some of its bytes. */
function mutated(file, { keepLength = false } = {}) {
  const edit = fc.tuple(fc.noBias(fc.nat(Buffer.from(file).length)), fc.nat(4), piece);
  const apply = (bytes, [at, cut, added]) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + (keepLength ? added.length : cut))]);
  return fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) => edits.reduce(apply, Buffer.from(file)));
}

const parts = workbookParts([HOUSE_SHEET], { formats: [14, 'yyyy'], strings: ['<t>a</t>'] });
const mutatedPart = fc
  .constantFrom(...Object.keys(parts))
  .chain((name) => mutated(parts[name]).map((bytes) => zip({ ...parts, [name]: bytes.toString() })));

const options = fc.record(
  {
    encoding: fc.constantFrom('utf-8', 'utf-16', 'shift_jis', '__proto__', 'constructor', ''),
    delimiter: fc.constantFrom('comma', 'space', 'none'),
    quote: fc.constantFrom('single', 'none'),
    header: fc.boolean(),
    skipRows: fc.nat(3),
    footerRows: fc.nat(3),
    decimal: fc.constantFrom('point', 'comma'),
    dateOrder: fc.constantFrom('ymd', 'dmy'),
    missing: fc.array(token, { maxLength: 2 }),
    keep: fc.array(token, { maxLength: 2 }),
    columnType: fc.subarray(['price:date', 'price:boolean', 'sold:number', 'rooms:text'], { maxLength: 1 }),
  },
  { requiredKeys: [] },
);

async function readsOrRefuses(content, readOptions) {
  const table = await read(content, readOptions).catch((error) => {
    if (!(error instanceof CredenceError)) throw error;
    expect([413, 422]).toContain(error.toProblem().status);
  });
  if (!table) return;
  const { columns, names, rows } = table;
  expect(new Set(names).size).toBe(columns.length);
  for (const [index, { type, missing }] of columns.entries()) {
    const present = rows.map((row) => row[index]).filter((cell) => cell !== null);
    expect(present.length).toBe(rows.length - missing);
    const isSound = (cell) => typeof cell === JS_TYPES[type] && (typeof cell !== 'number' || Number.isFinite(cell));
    expect(present.every(isSound)).toBe(true);
  }
}

it.each([
  ['arbitrary bytes', fc.uint8Array({ maxLength: 200, size: 'max' }), 30],
  ['arbitrary text', fc.string({ unit: token, maxLength: 60, size: 'max' }), 60],
  ['arbitrary JSON', fc.array(fc.jsonValue()).map((rows) => JSON.stringify(rows.map((a) => ({ a })))), 20],
  ['mutated CSV', mutated(HOUSES_CSV), 60],
  ['mutated UTF-16', mutated(Buffer.from(`\ufeff${HOUSES_CSV}`, 'utf16le')), 20],
  ['mutated JSON', mutated(JSON.stringify({ rows: HOUSE_OBJECTS })), 30],
  ['mutated JSON Lines', mutated(HOUSE_OBJECTS.map((house) => JSON.stringify(house)).join('\n')), 30],
  ['mutated gzip', mutated(gzipSync(HOUSES_CSV)), 20],
  ['mutated zip', mutated(zip(parts), { keepLength: true }), 30],
  ['mutated workbook XML', mutatedPart, 30],
  // Each of these starts a process.
  ['mutated Parquet', mutated(parquet({ columnData: HOUSE_COLUMNS }), { keepLength: true }), 3],
])(
  'gives a sound table or a 4xx for %s',
  async (_, files, runs) => {
    const property = fc.asyncProperty(files, fc.oneof(fc.constant({}), options), readsOrRefuses);
    await fc.assert(property, { seed: 7, numRuns: runs * SCALE });
  },
  60_000 * SCALE,
);
