import { describe, expect, it } from 'vitest';
import { day, read, readColumn, refusal } from './reading.ts';

const warning = (pattern) => [expect.stringMatching(pattern)];

describe('numbers', () => {
  it.each([
    [
      ['1e3', '-.5', '+2', '3.'],
      [1000, -0.5, 2, 3],
    ],
    [
      ['1,234,567.5', '1,234'],
      [1234567.5, 1234],
    ],
    [
      ['1.234.567,5', '1.234'],
      [1234567.5, 1234],
    ],
    [
      ['1 234,5', '1\u202f000'],
      [1234.5, 1000],
    ],
    [
      ["1'234.5", '12,34,567'],
      [1234.5, 1234567],
    ],
    [
      ['(12.5)', '3-', '−4'],
      [-12.5, -3, -4],
    ],
    [
      ['$1,200.50', '-$3', '($4)'],
      [1200.5, -3, -4],
    ],
    [
      ['12%', '0.5 %'],
      [12, 0.5],
    ],
    [
      ['12 kg', '7.5kg'],
      [12, 7.5],
    ],
    [
      ['９２．５', '1'],
      [92.5, 1],
    ],
    [
      ['1000000000.5', '9007199254740991'],
      [1e9 + 0.5, 2 ** 53 - 1],
    ],
    [
      ['1', 'NA', 'n/a', '#DIV/0!', '-', '?', 'None', 'null', ''],
      [1, ...Array(8).fill(null)],
    ],
  ])('reads %j', async (texts, cells) => {
    expect(await readColumn(texts)).toMatchObject({ type: 'number', cells });
  });

  it('describes a column', async () => {
    const column = await readColumn(['3', '-1', '', '3.0']);
    expect(column).toMatchObject({ missing: 1, distinct: 2, min: -1, max: 3, integer: true, warnings: [] });
  });

  it('asks about 1.234 unless another number settles it', async () => {
    expect(await refusal('a;b\n1.234;1\n')).toMatch(/"1.234" on line 2.*decimal=point or decimal=comma/);
    expect((await read('a;b\n1.234;1\n', { decimal: 'point' })).rows).toEqual([[1.234, 1]]);
    expect((await read('a;b\n1.234;1,5\n')).rows).toEqual([[1234, 1.5]]);
    expect((await read('a;b\n1.234;1.5\n')).rows).toEqual([[1.234, 1.5]]);
  });

  it('reports a stray word, and keeps it on request', async () => {
    const texts = ['31', '45', 'refused', '27', '60'];
    expect(await readColumn(texts)).toMatchObject({
      cells: [31, 45, null, 27, 60],
      warnings: warning(/"refused" on line 4.*columnType=x:category/),
    });
    expect(await readColumn(texts, { columnType: ['x:category'] })).toMatchObject({ cells: texts, warnings: [] });
  });

  it.each([
    ['leading zeros', ['00501', '10001']],
    ['long ids', ['9007199254740993', '9007199254740992']],
    ['levels', ['1', '2', '3+', '1', '3+']],
    ['mixed units', ['$5', '€6']],
  ])('keeps %s as written, and says so', async (_, texts) => {
    expect(await readColumn(texts)).toMatchObject({ type: 'category', cells: texts, warnings: warning(/"x"/) });
  });

  it('decides on the last row as much as on the first', async () => {
    const { cells } = await readColumn([...Array(3000).fill('1.50'), '1.5', '1,25']);
    expect(cells.slice(-3)).toEqual([1.5, 1.5, 1.25]);
    expect((await readColumn([...Array(3000).fill('12'), '012'])).cells.slice(-2)).toEqual(['12', '012']);
  });

  it('takes further missing values from the options', async () => {
    expect((await readColumn(['-999', '-999.0', '2'], { missing: ['-999'] })).cells).toEqual([null, null, 2]);
  });
});

describe('dates', () => {
  it.each([
    ...['2024-01-31', '2024/1/31', '31/01/2024', '1/31/2024', '31.01.2024', '1/31/24', '31-Jan-24', '2024年1月31日'],
    ...['January 31st, 2024', 'Wed, 31 Jan 2024', '31. Januar 2024', '31 janv. 2024', '31 de enero de 2024'],
  ])('reads %s', async (text) => {
    expect(await readColumn([text])).toMatchObject({ type: 'date', cells: [day('2024-01-31')] });
  });

  it.each([
    ...['2024-01-31T13:05:00Z', '2024-01-31 13:05', '2024-01-31T18:35:00.000+05:30', '2024-01-31 09:35:00-0330'],
    ...['1/31/2024 1:05 PM', 'Wed Jan 31 13:05:00 UTC 2024'],
  ])('reads the time in %s', async (text) => {
    expect((await readColumn([text])).cells).toEqual([day('2024-01-31T13:05:00Z')]);
  });

  it('asks about 01/02/2024 unless another date settles it', async () => {
    expect(await refusal('d,y\n01/02/2024,1\n')).toMatch(/"01\/02\/2024" on line 2.*dateOrder=dmy/);
    expect(await refusal('d,y\n13/01/2024,1\n01/13/2024,2\n')).toMatch(/mixes day-first/);
    expect((await readColumn(['01/02/2024'], { dateOrder: 'mdy' })).cells).toEqual([day('2024-01-02')]);
    expect((await readColumn(['01/02/2024', '13/02/2024'])).cells[0]).toBe(day('2024-02-01'));
  });

  it('does not roll 30 February over', async () => {
    const column = await readColumn(['2024-02-27', '2024-02-28', '2024-02-29', '2024-02-30']);
    expect([column.cells[3], column.warnings]).toEqual([null, warning(/2024-02-30/)]);
  });

  it.each(['45322', '20240131'])('takes %s for a date only under the name of one', async (text) => {
    expect((await readColumn([text], {}, 'sale_date')).cells).toEqual([day('2024-01-31')]);
    expect((await readColumn([text], {}, 'candidate')).cells).toEqual([Number(text)]);
  });

  it.each(['1706659200', '1706659200000'])('reads the Unix time %s on request', async (text) => {
    expect((await readColumn([text], { columnType: ['x:date'] })).cells).toEqual([day('2024-01-31')]);
  });
});

describe('words', () => {
  it.each([[['TRUE', 'false']], [['Yes', 'no']], [['Y', 'N']], [['t', 'f']], [['WAHR', 'FALSCH']]])(
    'reads %j as booleans',
    async (texts) => {
      expect(await readColumn(texts)).toMatchObject({ type: 'boolean', cells: [true, false], warnings: [] });
    },
  );

  it.each([[['F', 'M']], [['F', 'F']], [['None', 'Some', 'unknown']], [['NA', 'DE', 'FR']], [['+', '-']]])(
    'keeps %j as categories',
    async (texts) => {
      expect(await readColumn(texts)).toMatchObject({ type: 'category', cells: texts });
    },
  );

  it('says when NA among words was read as missing, and keeps it on request', async () => {
    const texts = ['gravel', 'NA', 'paved'];
    expect(await readColumn(texts)).toMatchObject({ cells: ['gravel', null, 'paved'], warnings: warning(/keep=NA/) });
    expect(await readColumn(texts, { keep: ['NA'] })).toMatchObject({ cells: texts, warnings: [] });
  });

  it('points out values that differ only in case', async () => {
    const texts = ['Bath', 'York', 'bath'];
    expect(await readColumn(texts)).toMatchObject({ cells: texts, warnings: warning(/"bath" on line 4.*"Bath"/) });
  });

  it('calls values that never repeat text', async () => {
    expect((await readColumn([...'abcdefghijkl'].map((letter) => `name ${letter}`))).type).toBe('text');
  });
});

it.each([
  ['prise:number', /Did you mean "price"/],
  ['price:float', /one of number, category/],
  ['town:number', /No value of column "town" is a number/],
])('refuses columnType=%s', async (entry, reason) => {
  expect(await refusal('town,price\nBath,1\n', { columnType: [entry] })).toMatch(reason);
});
