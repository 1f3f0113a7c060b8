import { strToU8, zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { HOUSE_OBJECTS, HOUSES } from './reading.ts';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zip(files, level = 6) {
  const entries = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(entries), { level, mtime: '2024-01-01' });
}

/** The parts of a workbook. A sheet is its name, the XML of its rows, and what follows them. */
export function workbookParts(sheets, { strings = [], formats = [], properties = '' } = {}) {
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const each = (list, write) => list.map(write).join('');
  const idOf = (format, index) => (typeof format === 'number' ? format : 164 + index);
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><workbookPr ${properties}/><sheets>${each(
      sheets,
      ({ name = 'Sheet1', state = 'visible' }, index) => `<sheet name="${name}" state="${state}" r:id="s${index}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(sheets, (_, index) =>
      relation(`s${index}`, 'worksheet', `worksheets/${index}.xml`),
    )}${relation('a', 'sharedStrings', '/xl/sharedStrings.xml')}${relation('b', 'styles', 'styles.xml')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${each(strings, (xml) => `<si>${xml}</si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (format, index) =>
      typeof format === 'number' ? '' : `<numFmt numFmtId="${idOf(format, index)}" formatCode='${format}'/>`,
    )}</numFmts><cellXfs><xf/>${each(formats, (format, index) => `<xf numFmtId="${idOf(format, index)}"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map(({ rows, after = '' }, index) => [
        `xl/worksheets/${index}.xml`,
        `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));

/** Rows of strings, numbers, booleans and nulls. A string that starts with `<c` is a cell's own XML. */
export function sheetRows(rows) {
  const cell = (value) => {
    if (value === null) return '<c/>';
    if (typeof value !== 'string') return `<c t="${typeof value === 'number' ? 'n' : 'b'}"><v>${+value}</v></c>`;
    return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('');
}

export const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`;

/** Needs the formats [14]. The serial numbers are those that Excel gives these dates. */
export const HOUSE_SHEET = {
  rows: sheetRows([
    HOUSES.names,
    ...HOUSES.rows.map((row, index) => [
      ...row.slice(0, 4),
      index < 3 ? styled(1, [45322, 45323, 45273][index]) : null,
    ]),
  ]),
};

export const parquet = (options) => new Uint8Array(parquetWriteBuffer(options));

export const HOUSE_COLUMNS = HOUSES.names.map((name) => ({ name, data: HOUSE_OBJECTS.map((house) => house[name]) }));
