import { quote, suggest } from '../../../errors.ts';
import { findTable } from '../../layout/find-table.ts';
import { filledCount } from '../../layout/shape.ts';
import type { Archive } from '../archive.ts';
import { invalidData, type RawRow, type Reading, type Source } from '../source.ts';
import { sheetRows } from './sheet.ts';
import { readWorkbook, type Sheet, type Workbook } from './workbook.ts';

const MOST_SHEETS_TRIED = 20;
const MOST_SHEETS_LISTED = 10;
/** A cover or a page of notes has fewer rows with several cells. */
const FEWEST_TABLE_ROWS = 8;

/** One sheet of an Excel workbook. The archive must stay open until the rows have been read. */
export async function openWorkbook(archive: Archive, reading: Reading): Promise<Source> {
  const workbook = await readWorkbook(archive);
  const { sheet: wanted } = reading.options;
  const sheet = wanted === undefined ? await guessSheet(archive, workbook, reading) : findSheet(wanted, workbook);
  const rows = sheetRows(archive, workbook, sheet, reading);
  return { ...(await findTable(rows, 'row', reading)), decimalHint: 'weak-point' };
}

function findSheet(wanted: string, { sheets }: Workbook): Sheet {
  const sheet = sheets.find(({ name }) => name === wanted) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw invalidData(`The workbook has no sheet ${quote(wanted)}. ${suggest(wanted, names)}`);
}

/** The first visible sheet that holds a table, or else the one that comes nearest. */
async function guessSheet(archive: Archive, workbook: Workbook, reading: Reading): Promise<Sheet> {
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  const sheets = visible.length > 0 ? visible : workbook.sheets;
  if (sheets.length === 0) throw invalidData('The workbook has no sheets. Upload one that holds a table.');
  if (sheets.length === 1) return sheets[0];

  const scores = new Map<Sheet, number>();
  for (const sheet of sheets.slice(0, MOST_SHEETS_TRIED)) {
    scores.set(sheet, await tableScore(sheetRows(archive, workbook, sheet, { ...reading, warnings: [] })));
  }
  const [[chosen]] = [...scores].sort(([, a], [, b]) => b - a);
  const others = sheets.filter((sheet) => sheet !== chosen && scores.get(sheet) !== 0);
  if (others.length > 0) {
    const listed = others.slice(0, MOST_SHEETS_LISTED).map(({ name }) => quote(name));
    reading.warnings.push(`Only the sheet ${quote(chosen.name)} was read. Set sheet to read ${listed.join(' or ')}.`);
  }
  return chosen;
}

/** Counts the first rows, those with one cell for a tenth, up to what shows a table. */
async function tableScore(batches: AsyncIterable<RawRow[]>): Promise<number> {
  let score = 0;
  for await (const rows of batches) {
    for (const row of rows) score += filledCount(row) > 1 ? 1 : 0.1;
    if (score >= FEWEST_TABLE_ROWS) return FEWEST_TABLE_ROWS;
  }
  return score;
}
