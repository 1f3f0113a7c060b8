import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { csvLine } from '../../../shared/tables/write-csv.ts';

it('writes cells as RFC 4180 says', () => {
  expect(csvLine([-1.5, true, null, 'a,b', 'say "hi"', 'x\ny', '-2'])).toBe(
    '-1.5,true,,"a,b","say ""hi""","x\ny",-2\n',
  );
  expect(csvLine([null])).toBe('""\n');
});

it.each(['=1+1', '+A1', '-A1', '@SUM(A1)', '＝1'])('disarms %s', (text) => {
  expect(csvLine([text])).toBe(`'${text}\n`);
});

it('starts no cell with a formula, whichever delimiter a spreadsheet splits on', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;\t\r\n" a'), maxLength: 6 });
  const isSafe = (cells) =>
    [',', ';', '\t'].every((delimiter) => {
      const { data } = Papa.parse(csvLine(cells), { delimiter, newline: '\n' });
      return data.flat().every((cell) => !/^ *[=+\-@]/.test(cell));
    });
  fc.assert(fc.property(fc.array(text, { minLength: 1, maxLength: 3 }), isSafe), { seed: 1, numRuns: 2000 });
});

it('changes no other text', () => {
  const cells = fc.array(fc.string({ unit: fc.constantFrom(...'ab,;\' "é') }), { minLength: 2 });
  const roundTrip = (row) => expect(Papa.parse(csvLine(row), { delimiter: ',' }).data[0]).toEqual(row);
  fc.assert(
    fc.property(cells, (row) => void roundTrip(row)),
    { seed: 1 },
  );
});
