import { expect, it } from 'vitest';
import { day, HOUSES, read, refusal } from './reading.ts';
import { HOUSE_SHEET, sheetRows, styled, workbook, workbookParts, zip } from './writers.ts';

async function firstRow(cells, options) {
  const rows = sheetRows([cells.map((_, column) => `x${column}`), cells]);
  return (await read(workbook([{ rows }], options), { header: true })).rows[0];
}

it('reads the same table as from CSV', async () => {
  expect(await read(workbook([HOUSE_SHEET], { formats: [14] }))).toMatchObject({ ...HOUSES, warnings: [] });
});

it('reads a number by its format, and never rounds it', async () => {
  const formats = ['dd/mm/yyyy hh:mm', '[Red]0.0 "days"', '00000', 21, 9];
  const cells = [styled(1, 45322.5), styled(2, 1.2345), styled(3, 501), styled(4, 0.75), styled(5, 0.125)];
  expect(await firstRow(cells, { formats })).toEqual([day('2024-01-31T12:00Z'), 1.2345, '00501', '18:00:00', 0.125]);
});

it('counts days from 1900 or 1904, as the workbook says', async () => {
  const cells = [styled(1, 1), styled(1, 61)];
  expect(await firstRow(cells, { formats: [14] })).toEqual([day('1900-01-01'), day('1900-03-01')]);
  expect((await firstRow(cells, { formats: [14], properties: 'date1904="1"' }))[0]).toBe(day('1904-01-02'));
});

it('joins rich text, leaves out phonetic guides, and takes the results of formulas', async () => {
  const strings = [
    '<r><t>a </t></r><r><t>&amp; b</t></r>',
    '<t>東京</t><rPh><t>トウキョウ</t></rPh>',
    '<t>x_x000D_\ny</t>',
  ];
  const shared = strings.map((_, index) => `<c t="s"><v>${index}</v></c>`);
  const formulas = ['<c><f>1+1</f><v>2</v></c>', '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'];
  expect(await firstRow([...shared, ...formulas], { strings })).toEqual(['a & b', '東京', 'x\ny', 2, null]);
});

it('places cells by their references, below a title and beside a margin', async () => {
  const text = (reference, value) => `<c r="${reference}" t="str"><v>${value}</v></c>`;
  const rows = `<row r="1">${text('A1', 'Report')}</row><row r="3">${text('Z3', 'a')}${text('AA3', 'b')}</row>
    <row r="4"><c r="AA4"><v>2</v></c></row><row r="5"><c r="Z5"><v>3</v></c><c><v>4</v></c></row>`;
  expect(await read(workbook([{ rows }]))).toMatchObject({
    names: ['a', 'b'],
    rows: [
      [null, 2],
      [3, 4],
    ],
  });
});

it('fills merged cells down, and reports formulas that were never computed', async () => {
  const rows = sheetRows([
    ['town', 'n'],
    ['Bath', 1],
    [null, 2],
    [null, 3],
    ['York', '<c><f>B2</f></c>'],
  ]);
  expect(await read(workbook([{ rows, after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' }]))).toMatchObject({
    rows: [
      ['Bath', 1],
      ['Bath', 2],
      [null, 3],
      ['York', null],
    ],
    warnings: [expect.stringContaining('merged'), expect.stringMatching(/1 formula.*row 5/)],
  });
});

it('passes over a cover and a hidden sheet, and reads another on request', async () => {
  const cover = { name: 'Cover', rows: sheetRows([['About'], ['Sales']]) };
  const hidden = { name: 'Old', state: 'hidden', rows: sheetRows([['a', 'b'], ...Array(9).fill([1, 2])]) };
  const file = workbook([cover, hidden, { ...HOUSE_SHEET, name: 'Houses' }], { formats: [14] });
  expect(await read(file)).toMatchObject({ ...HOUSES, warnings: [expect.stringMatching(/"Houses".*sheet.*"Cover"/)] });
  expect((await read(file, { sheet: 'Old' })).names).toEqual(['a', 'b']);
  expect((await read(file, { sheet: '1' })).names).toEqual(['About']);
  expect(await refusal(file, { sheet: 'Huoses' })).toMatch(/Did you mean "Houses"/);
});

it('refuses a damaged workbook', async () => {
  const file = Buffer.from(zip(workbookParts([HOUSE_SHEET]), 0));
  expect(await refusal(file.subarray(0, 500))).toMatch(/^422 .*damaged/);
  file.write('9', file.indexOf('1234.5'));
  expect(await refusal(file)).toMatch(/^422 .*checksum/);
});
