import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { read, refusal } from './reading.ts';
import { sheetRows, workbook, zip } from './writers.ts';

const LONG = 'x'.repeat(2 ** 20 + 2 ** 17);
const MANY_ROWS = `a,b\n${'1,2\n'.repeat(5000)}`;
const repeatedText = workbook([{ rows: sheetRows([['a'], ...Array(200).fill(['<c t="s"><v>0</v></c>'])]) }], {
  strings: [`<t>${'x'.repeat(1000)}</t>`],
});
const gzipBomb = Buffer.concat(Array(100).fill(gzipSync(Buffer.alloc(2 ** 20, 'a'))));

it.each([
  ['rows', MANY_ROWS, { rows: 4999 }, /^422 .*4999 rows/],
  ['columns', 'a,b,c\n1,2,3\n', { columns: 2 }, /^422 .*2 columns/],
  ['JSON keys', '{"a":1}\n{"b":1}\n{"c":1}', { columns: 2 }, /^422 .*2 columns/],
  ['columns of a sheet', workbook([{ rows: '<row><c r="XFD1"><v>1</v></c></row>' }]), {}, /^422 .*columns/],
  ['the size under gzip', gzipSync(MANY_ROWS), { unpackedBytes: 20_000 }, /^413 .*20000 bytes/],
  ['the size under zip', zip({ 'a.csv': MANY_ROWS }), { unpackedBytes: 20_000 }, /^413 .*20000 bytes/],
  ['text that a workbook repeats', repeatedText, { unpackedBytes: 100_000 }, /^413 /],
  ['compression', gzipBomb, {}, /^413 .*500 times/],
  ['nesting', `{"a":${'['.repeat(40)}${']'.repeat(40)}}`, {}, /^422 .*32 levels/],
  ['a CSV cell', `a,b\n1,${LONG}\n`, {}, /^422 .*1048576 characters/],
  ['a JSON cell', `{"a":"${LONG}"}`, {}, /^422 .*1048576 characters/],
  ['a cell of a sheet', workbook([{ rows: sheetRows([['a'], [LONG]]) }]), {}, /^422 .*1048576 characters/],
  ['a name', `${'n'.repeat(1001)},b\n1,2\n`, {}, /^422 .*1000 characters/],
])('limits %s', async (_, content, limits, answer) => {
  expect(await refusal(content, {}, limits)).toMatch(answer);
});

it('accepts a table at its limits', async () => {
  const limits = { rows: 5000, columns: 2, unpackedBytes: MANY_ROWS.length };
  expect((await read(gzipSync(MANY_ROWS), {}, limits)).rows).toHaveLength(5000);
});

it('refuses a zip entry that is larger than it declares', async () => {
  const file = Buffer.from(zip({ 'a.csv': MANY_ROWS }));
  file.writeUInt32LE(100, file.indexOf('PK\x01\x02') + 24);
  expect(await refusal(file)).toMatch(/^422 .*too many bytes/);
});
