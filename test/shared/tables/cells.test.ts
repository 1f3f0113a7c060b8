import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellLabel, convertCell, displayCell, readCell } from '../../../shared/tables/cells.ts';
import { plainValue } from '../../../shared/tables/spellings/numbers.ts';
import { day, readColumn } from './reading.ts';

describe('readCell', () => {
  it.each([
    [['1,5', '2'], '1.234', 1234],
    [['1,5', '2'], 1.234, 1.234],
    [['1.5', '2'], ' 1.234 ', 1.234],
    [['12%', '5%'], '7%', 7],
    [['1', '2', '3', 'refused'], 'refused', null],
    [['13/01/2024'], '01/02/2024', day('2024-02-01')],
    [['01/13/2024'], '01/02/2024', day('2024-01-02')],
    [['01/13/2024'], '2024-02-01', day('2024-02-01')],
    [['00501', '10001'], 501, '00501'],
    [['yes', 'no'], 'TRUE', true],
    [['Yes', 'No', 'Maybe'], true, 'Yes'],
    [['NA', 'DE'], 'NA', 'NA'],
    [['red', 'blue'], 'NA', null],
    [['red', 'blue'], 'None', 'None'],
  ])('after a column of %j, reads %j as %j', async (texts, value, cell) => {
    expect(readCell(value, await readColumn(texts))).toBe(cell);
  });

  it.each([null, '', ' ', 'NA'])('reads %j as missing, never as 0', (value) => {
    for (const type of ['number', 'date', 'boolean', 'category'])
      expect(readCell(value, { name: 'x', type })).toBeNull();
  });

  it.each([
    ...['abc', '0x10', '1e999', '5%', '5 kg', Number.NaN, [3], {}].map((value) => ['number', value]),
    ['date', '01/02/2024'],
    ['date', 45322],
    ['boolean', 2],
  ])('refuses for a %s the value %j', (type, value) => {
    expect(() => readCell(value, { name: 'area', type })).toThrow(/Column "area" needs/);
  });
});

it('carries cells between datasets that typed a column differently', async () => {
  const [codes, numbers] = [await readColumn(['007', '120']), await readColumn(['120', '7'])];
  const [answers, booleans] = [await readColumn(['Yes', 'No', 'Maybe']), await readColumn(['Yes', 'No'])];
  expect(convertCell(7, numbers, codes)).toBe('007');
  expect(convertCell('007', codes, numbers)).toBe(7);
  expect(convertCell(false, booleans, answers)).toBe('No');
  expect(convertCell('Yes', answers, booleans)).toBe(true);
  expect(cellLabel(true, booleans)).toBe('Yes');
});

it('displays dates in ISO 8601', () => {
  for (const text of ['2024-01-31', '2024-01-31T10:00:00Z', '1950-01-31T10:00:00.250Z']) {
    expect(displayCell(day(text), { name: 'x', type: 'date' })).toBe(text);
  }
});

it('parses every decimal to the double that the language gives', () => {
  const agrees = (text) => Object.is(plainValue(text), Number(text));
  fc.assert(fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{1,12})?$/), agrees), { seed: 1, numRuns: 3000 });
  for (const text of ['', '-', '.', '-.', '1.2.3', '1-']) expect(plainValue(text)).toBeNaN();
});
