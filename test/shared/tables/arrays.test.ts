import { describe, expect, it } from 'vitest';
import { convertCell, readCell } from '../../../shared/tables/cells.ts';
import { parseList } from '../../../shared/tables/spellings/arrays.ts';
import { read, readColumn, refusal } from './reading.ts';
import { parquet } from './writers.ts';

const LISTS = [[1, 2.5, -3], [4, null, 6], null];
const records = LISTS.map((signal, label) => ({ signal, label }));

describe('a column of lists of numbers is an array', () => {
  it.each([
    ['JSON', JSON.stringify(records)],
    ['JSON Lines from Python', records.map((row) => JSON.stringify(row).replace('4,null', '4,NaN')).join('\n')],
    ['CSV', 'signal,label\n"[1, 2.5, -3]",0\n"[4, nan, 6]",1\nNA,2\n'],
    ['TSV', 'signal\tlabel\n[1,2.5,-3]\t0\n[4,null,6]\t1\n\t2\n'],
    [
      'Parquet',
      parquet({
        schema: [
          { name: 'root', num_children: 1 },
          { name: 'signal', repetition_type: 'OPTIONAL', converted_type: 'LIST', num_children: 1 },
          { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
          { name: 'element', repetition_type: 'OPTIONAL', type: 'FLOAT' },
        ],
        columnData: [{ name: 'signal', data: LISTS }],
      }),
    ],
  ])('in %s', async (_, content) => {
    const { columns, rows, warnings } = await read(content);
    expect(warnings).toEqual([]);
    expect(columns[0]).toMatchObject({ name: 'signal', type: 'array', shape: [3], missing: 1 });
    expect(rows.map(([cell]) => cell && parseList(cell))).toEqual(LISTS);
  });

  it('with the shape of its nesting', async () => {
    expect(await readColumn(['[[1,2,3],[4,5,6]]', '[[0,0,0],[0,0,1]]'])).toMatchObject({ shape: [2, 3], warnings: [] });
  });
});

it('keeps a few pairs, such as the bounds of bins, as a category', async () => {
  expect((await readColumn(['[0, 10]', '[10, 20]', '[0, 10]'])).type).toBe('category');
});

it.each([
  ['[1,2,3,4]', '2 of its 3 values are a list of 3 numbers, but line 4 has a list of 4 numbers'],
  ['[1,2,', 'but not "[1,2," on line 4'],
  ['[1,2,1e999]', 'but not "[1,2,1e999]" on line 4'],
  ['7', 'but not "7" on line 4'],
])('names the stray %s, and makes it missing only when told to', async (stray, warning) => {
  const texts = ['[1,2,3]', '[4,5,6]', stray];
  expect(await readColumn(texts)).toMatchObject({ type: 'category', warnings: [expect.stringContaining(warning)] });
  expect(await readColumn(texts, { columnType: ['x:array'] })).toMatchObject({
    shape: [3],
    cells: texts.with(2, null),
  });
});

it('refuses to make arrays of a column that has none', async () => {
  expect(await refusal('x,y\na,1\nb,2\n', { columnType: ['x:array'] })).toMatch(
    /^422 No value .* is a list of numbers/,
  );
});

describe('a cell sent for prediction', () => {
  const image = { name: 'image', type: 'array', shape: [2, 3] };

  it('may be nested or flat, and a list or its text', () => {
    const flat = [1, 2, 3, 4, 5, null];
    for (const value of [flat, [flat.slice(0, 3), flat.slice(3)], ' [1, 2, 3, 4, 5, NaN] ']) {
      expect(parseList(readCell(value, image)).flat()).toEqual(flat);
    }
    expect([null, '', 'NA'].map((value) => readCell(value, image))).toEqual([null, null, null]);
    expect(convertCell('[1,2,3,4,5,6]', { name: 'image', type: 'text' }, image)).toBe('[1,2,3,4,5,6]');
  });

  it.each([
    [[1, 2, 3], 'a list of 3 numbers'],
    ['[[1,2],[3,4],[5,6]]', 'a list of 3 × 2 numbers'],
    [[[1, 2, 3], [4]], 'a list that is empty, uneven or holds something else'],
    [[1, 2, 3, 4, 5, '6'], 'a list that is empty, uneven or holds something else'],
    [{ length: 6 }, 'an object'],
    [6, '6'],
  ])('cannot be %j', (value, found) => {
    expect(() => readCell(value, image)).toThrow(`Column "image" needs a list of 2 × 3 numbers, not ${found}.`);
  });
});
