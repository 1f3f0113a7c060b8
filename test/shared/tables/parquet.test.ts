import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { HOUSES, read, refusal } from './reading.ts';
import { HOUSE_COLUMNS, parquet } from './writers.ts';

it('keeps long ids, shortens float32 values and flattens structs', async () => {
  const optional = (name, type, more) => ({ name, type, repetition_type: 'OPTIONAL', ...more });
  const file = parquet({
    codec: 'GZIP',
    compressors: { GZIP: (bytes) => gzipSync(bytes) },
    schema: [
      { name: 'root', num_children: 5 },
      optional('id', 'INT64'),
      optional('key', 'FIXED_LEN_BYTE_ARRAY', { type_length: 16, converted_type: 'DECIMAL', precision: 38, scale: 0 }),
      optional('__proto__', 'FLOAT'),
      optional('price', 'INT32', { converted_type: 'DECIMAL', precision: 5, scale: 2 }),
      optional('home', undefined, { num_children: 1 }),
      optional('town', 'BYTE_ARRAY', { converted_type: 'UTF8' }),
    ],
    columnData: [
      { name: 'id', data: [9007199254740993n, 1n] },
      { name: 'key', data: [123456789012345678901n, -2n] },
      { name: '__proto__', data: [5.1, Number.NaN] },
      { name: 'price', data: [0.3, null] },
      { name: 'home', data: [{ town: 'Bath' }, null] },
    ],
  });
  expect(await read(file)).toMatchObject({
    names: ['id', 'key', '__proto__', 'price', 'home.town'],
    rows: [
      ['9007199254740993', '123456789012345678901', 5.1, 0.3, 'Bath'],
      ['1', '-2', null, null, null],
    ],
  });
});

it('reads the same table as from CSV across row groups, after waiting its turn behind two that it refuses', async () => {
  const file = parquet({ columnData: HOUSE_COLUMNS, rowGroupSize: 3 });
  const answers = await Promise.all([refusal(file.subarray(0, 200)), refusal(file, {}, { rows: 3 }), read(file)]);
  expect(answers).toMatchObject([
    expect.stringMatching(/^422 .*damaged/),
    expect.stringMatching(/3 rows/),
    { ...HOUSES, warnings: [] },
  ]);
});

it('does not take a CSV column named PAR1 for the format', async () => {
  expect((await read('PAR1,PAR2\n1,2\n')).rows).toEqual([[1, 2]]);
});
