import { readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { day, HOUSE_OBJECTS, HOUSES, HOUSES_CSV, read, refusal } from './reading.ts';
import { zip } from './writers.ts';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const jsonLines = HOUSE_OBJECTS.map((house) => JSON.stringify(house)).join('\n');

describe('one table, saved in many ways', () => {
  it.each([
    ['CSV', HOUSES_CSV],
    ['TSV', HOUSES_CSV.replaceAll(',', '\t')],
    ['semicolons', HOUSES_CSV.replaceAll(',', ';')],
    ['pipes', HOUSES_CSV.replaceAll(',', '|')],
    ["Excel's sep= line", `sep=;\n${HOUSES_CSV.replaceAll(',', ';')}`],
    ['CRLF', HOUSES_CSV.replaceAll('\n', '\r\n')],
    ['CR', HOUSES_CSV.replaceAll('\n', '\r')],
    ['no last line end', HOUSES_CSV.trimEnd()],
    ['blank lines', `\n${HOUSES_CSV.replace('\nBath', '\n\nBath')}\n\n`],
    ['padded cells', HOUSES_CSV.replaceAll(',', ' ,  ')],
    ['quoted cells after spaces', HOUSES_CSV.replace(/[^,\n]+/g, ' "$&"')],
    ['a delimiter at the end of each line', HOUSES_CSV.replaceAll('\n', ',\n')],
    ['a byte-order mark', `\ufeff${HOUSES_CSV}`],
    ['UTF-16LE', utf16(`\ufeff${HOUSES_CSV}`)],
    ['UTF-16BE', utf16(`\ufeff${HOUSES_CSV}`).swap16()],
    ['decomposed accents', HOUSES_CSV.normalize('NFD')],
    ['gzip', gzipSync(HOUSES_CSV)],
    ['zip', zip({ 'houses.csv': HOUSES_CSV, '__MACOSX/._houses.csv': 'x' })],
    ['a JSON array', JSON.stringify(HOUSE_OBJECTS, null, 2)],
    ['JSON under "rows"', JSON.stringify({ rows: HOUSE_OBJECTS })],
    ['JSON arrays', JSON.stringify([HOUSES.names, ...HOUSE_OBJECTS.map(Object.values)])],
    ['JSON Lines', jsonLines],
    ['JSON Lines with absent keys', jsonLines.replace(/,"\w+":null/g, '')],
  ])('reads %s with no warning', async (_, content) => {
    expect(await read(content)).toMatchObject({ ...HOUSES, warnings: [] });
  });

  it.each([
    ['Windows-1252', iconv.encode(HOUSES_CSV, 'windows-1252'), /windows-1252.*"Zürich" on line 2/],
    ['UTF-16 with no mark', utf16(HOUSES_CSV), /utf-16le/],
    ['decimal commas', HOUSES_CSV.replaceAll(',', ';').replaceAll('.', ','), /decimal=point/],
    ['a title', `House sales\nExported by: Ann\n\n${HOUSES_CSV}`, /line 4.*skipRows/],
    ['a padded title', `House sales,,,,\n,,,,\n${HOUSES_CSV}`, /skipRows/],
    ['a row of units', HOUSES_CSV.replace('\n', '\n,EUR,count,,\n'), /line 2.*header=true/],
    ['a footer', `${HOUSES_CSV}Total,100006.68,10,,\n\nSource: the land registry\n`, /2 rows.*footerRows=0/],
    ['rows of delimiters', `${HOUSES_CSV},,,,\n,,,,\n`, /2 rows with no value/],
    ['a rule under the header', HOUSES_CSV.replace('\n', '\n---,---,---,---,---\n'), /line 2/],
    ['a repeated header', HOUSES_CSV.replace('\nBath', `\n${HOUSES.names}\nBath`), /repeating the header/],
    ['a short row', HOUSES_CSV.replace(/,\n$/, '\n'), /1 row shorter.*line 5/],
    ['JSON under another name', JSON.stringify({ count: 4, data: HOUSE_OBJECTS }), /"data"/],
  ])('reads %s and lists the guess', async (_, content, warning) => {
    expect(await read(content)).toMatchObject({ ...HOUSES, warnings: [expect.stringMatching(warning)] });
  });

  it('makes no guess about what the options state', async () => {
    const text = `"Sales\n${HOUSES_CSV.replaceAll(',', ';').replaceAll('.', ',')}the end\n`;
    const options = { encoding: 'windows-1252', delimiter: 'semicolon', decimal: 'comma', skipRows: 1, footerRows: 1 };
    expect(await read(iconv.encode(text, 'windows-1252'), options)).toMatchObject({ ...HOUSES, warnings: [] });
  });
});

describe('delimited text', () => {
  it('keeps delimiters, quotes and line ends in quoted cells, wherever the chunks of the file end', async () => {
    const rows = Array.from({ length: 5500 }, (_, row) => [row, `é, "${row}"\n€`]);
    const lines = rows.map(([row]) => `${row},"é, ""${row}""\r\n€"\r\n`);
    expect(JSON.stringify((await read(`id,note\r\n${lines.join('')}`)).rows)).toBe(JSON.stringify(rows));
  });

  it('reads columns that spaces separate', async () => {
    expect(await read('a  b\n 1.5  2\n-3  4\n')).toMatchObject({
      names: ['a', 'b'],
      rows: [
        [1.5, 2],
        [-3, 4],
      ],
    });
  });

  it('does not split a lone column at its decimal commas', async () => {
    expect((await read('x\n1,5\n2\n')).rows).toEqual([[1.5], [2]]);
  });

  it('asks for the encoding of another script', async () => {
    const file = iconv.encode('town,n\nМосква,1\n', 'windows-1251');
    expect(await refusal(file)).toMatch(/^422 .*line 2.*encoding/);
    expect((await read(file, { encoding: 'windows-1251' })).rows).toEqual([['Москва', 1]]);
  });

  it('names the line of an open quote, and reads it with quote=none', async () => {
    const file = 'a,b\n"x\ny",1\n"open,2\nz,3\n';
    expect(await refusal(file)).toMatch(/^422 .*line 4.*quote=none/);
    expect((await read('a,b\n"open,2\n', { quote: 'none' })).rows).toEqual([['"open', 2]]);
  });

  it('warns when two stray quotes swallow rows', async () => {
    expect((await read('a,b\n"x,1\ny,2\nz",3\nw,4\n')).warnings).toEqual([expect.stringMatching(/line 2.*like rows/)]);
  });
});

describe('JSON', () => {
  it('flattens objects, keeps lists as text, and adds keys that come late', async () => {
    expect(await read('{"a":{"b":1}}\n{"a":{"b":2},"__proto__":3,"c":[1]}')).toMatchObject({
      names: ['a.b', '__proto__', 'c'],
      rows: [
        [1, null, null],
        [2, 3, '[1]'],
      ],
    });
  });

  it("keeps every digit of a long id, and takes Python's NaN as missing", async () => {
    const { rows } = await read('[{"id":12345678901234567891,"x":NaN},{"id":12345678901234567892,"x":1}]');
    expect(rows).toEqual([
      ['12345678901234567891', null],
      ['12345678901234567892', 1],
    ]);
  });
});

it.each([
  ['an empty file', '', /empty/],
  ['white space', ' \n\n', /empty/],
  ['a header alone', 'a,b\n', /header but no rows/],
  ['an empty array', '[]', /no rows/],
  ['a row that is too long', 'a,b\n1,2\n3,4,5\n6,7\n', /Line 3.*3 cells/],
  ['JSON that is cut short', '[{"a":1},\n{"a":', /line 2.*never closed/],
  ['malformed JSON', '{"a":1}\n{"a":2,}', /line 2 is not valid/],
  ['JSON in a code fence', '```json\n[{"a":1}]\n```', /Line 1.*```json/],
  ['JSON by columns', '{"a":[1,2],"b":[3,4]}', /array of objects/],
  ['two values for one column', '{"a.b":1,"a":{"b":2}}', /two values.*"a.b"/],
  ['binary data', Buffer.from([1, 2, 0, 0, 0, 0, 3, 200]), /binary/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/],
  ['a web page', '<!DOCTYPE html><html></html>', /HTML/],
  ['gzip that is cut short', gzipSync(HOUSES_CSV).subarray(0, 60), /gzip file is damaged/],
  ['a zip of two tables', zip({ 'a.csv': 'a\n1', 'b.csv': 'b\n2' }), /2 files/],
])('refuses %s and says why', async (_, content, reason) => {
  const answer = await refusal(content);
  expect(answer).toMatch(/^422 /);
  expect(answer).toMatch(reason);
});

const vega = (name) => readFile(new URL(`../../../node_modules/vega-datasets/data/${name}`, import.meta.url));

it('reads the cars as JSON.parse does', async () => {
  const file = await vega('cars.json');
  const cars = JSON.parse(file.toString()).map((car) => Object.values({ ...car, Year: day(car.Year) }));
  expect(await read(file)).toMatchObject({ rows: cars, warnings: [] });
});

it('reads the weather of Seattle as splitting at commas does', async () => {
  const file = await vega('seattle-weather.csv');
  const [names, ...lines] = file
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const rows = lines.map((cells) => [day(cells[0]), ...cells.slice(1, 5).map(Number), cells[5]]);
  const table = await read(file);
  expect([table.names, table.warnings]).toEqual([names, []]);
  expect(JSON.stringify(table.rows)).toBe(JSON.stringify(rows));
});

describe('headers', () => {
  it.each([
    ['numbers', '1.5,2\n3,4\n5,6\n'],
    ['numbers and labels', '5.1,setosa\n4.9,setosa\n7,versicolor\n'],
    ['words that recur', 'Ann,Bath\nBob,York\nCy,Bath\n'],
  ])('keeps the first row of %s when there is no header', async (_, content) => {
    const { names, rows, warnings } = await read(content);
    expect([names, rows.length]).toEqual([['column1', 'column2'], 3]);
    expect(warnings).toEqual([expect.stringContaining('header=true')]);
  });

  it.each([['name,town\nAnn,Bath\n'], ['2023,2024\n1,2\n3,4\n'], ['0,1\n0.5,0.1\n0.3,0.2\n'], ['#id,x\n1,2\n']])(
    'finds the header of %j',
    async (content) => {
      expect(await read(content)).toMatchObject({ names: content.split('\n')[0].split(','), warnings: [] });
    },
  );

  it('obeys the header option', async () => {
    expect((await read('7,8\n1,2\n', { header: true })).names).toEqual(['7', '8']);
    expect((await read('a,b\nc,d\n', { header: false })).rows).toHaveLength(2);
  });

  it('renames only empty and repeated names', async () => {
    const { names, rows, warnings } = await read('a,a,,a_2,__proto__,constructor\n1,2,3,4,5,6\n');
    expect(names).toEqual(['a', 'a_3', 'column3', 'a_2', '__proto__', 'constructor']);
    expect(rows).toEqual([[1, 2, 3, 4, 5, 6]]);
    expect(warnings).toEqual([expect.stringContaining('column 2 is "a_3"')]);
  });

  it.each([['"","x"'], ['"x"']])('lines up the header %s above the row numbers that R writes', async (header) => {
    const { names, rows } = await read(`${header},"y"\n"1",5,6\n"2",7,8\n"3",9,0\n`);
    expect([names, rows[0]]).toEqual([
      ['column1', 'x', 'y'],
      [1, 5, 6],
    ]);
  });
});

describe('footers', () => {
  it.each([
    ['a name that is also a statistic', 'name,score\nAnn,1\nBob,2\nMax,3\n'],
    ['missing values', 'name,a,b\nAnn,1,2\nBob,3,4\nCy,,\n'],
  ])('keeps a last row with %s', async (_, content) => {
    const { rows, warnings } = await read(content);
    expect([rows.length, warnings]).toEqual([3, []]);
  });

  it('keeps totals that recur inside the table, and points them out', async () => {
    const { rows, warnings } = await read('group,n\nTotal,1\nMen,2\nTotal,3\n');
    expect([rows.length, warnings]).toEqual([3, [expect.stringMatching(/Kept 2 rows labelled as a total/)]]);
  });

  it('knows a total with no label by its sums', async () => {
    expect((await read('name,n\na,1\nb,2\nc,4\n,7\n')).rows).toHaveLength(3);
    expect((await read('name,n\na,1\nb,2\nc,4\n,8\n')).rows).toHaveLength(4);
  });

  it('finds the footer of a long table, unless footerRows is 0', async () => {
    const content = `name,n\n${'a,1\n'.repeat(5000)}Total,5000\n`;
    expect((await read(content)).rows).toHaveLength(5000);
    expect((await read(content, { footerRows: 0 })).rows).toHaveLength(5001);
  });
});
