import { quote } from '../../errors.ts';
import { checkColumnCount, counted, invalidData, type RawRow, type Reading, type Source } from '../formats/source.ts';
import { Body } from './body.ts';
import { findStart, isHeader, isUnitsRow, type TableStart } from './header.ts';
import { rowText, type Shape, shapeOf } from './shape.ts';

const SAMPLE_ROWS = 120;
const SAMPLE_CELLS = 20_000;
const FEWEST_SAMPLE_ROWS = 10;

/** Finds the table in a grid of cells that may also hold titles, blank rows, notes and totals. */
export async function findTable(
  grid: AsyncGenerator<RawRow[]>,
  place: Source['place'],
  reading: Reading,
): Promise<Omit<Source, 'decimalHint'>> {
  try {
    const head = await readHead(grid, reading);
    const sample = sampleOf(head);
    if (sample.length === 0) {
      const after = reading.options.skipRows ? ` after skipRows=${reading.options.skipRows}` : '';
      throw invalidData(`The file is empty${after}. Upload a table with a header and at least one row.`);
    }
    const start = chooseStart(sample, shapeOf(sample), place, reading);
    const first = sample[start.index];
    const lastHeader = start.isHeader ? lastHeaderRow(sample.slice(start.index), place, reading) : undefined;
    const data = sample.slice(lastHeader ? sample.indexOf(lastHeader) + 1 : start.index);
    const width = start.isHeader ? first.cells.length : Math.max(...data.map((row) => row.cells.length));
    const names = Array.from({ length: width }, (_, column) =>
      start.isHeader ? String(first.cells[column] ?? '') : `column${column + 1}`,
    );
    if (start.isHeader && hasRowNumbers(data, width)) names.unshift('');
    const body = new Body({ names, place, header: start.isHeader ? first : undefined, shape: shapeOf(data) }, reading);
    const below = head.slice(lastHeader ? head.indexOf(lastHeader) + 1 : head.indexOf(first));
    return { names, place, batches: body.read(below, grid) };
  } catch (error) {
    await grid.return(undefined);
    throw error;
  }
}

async function readHead(grid: AsyncIterator<RawRow[]>, { limits }: Reading): Promise<RawRow[]> {
  const head: RawRow[] = [];
  let size = 0;
  while (head.length < SAMPLE_ROWS && size < 2 ** 22) {
    const { done, value } = await grid.next();
    if (done) break;
    for (const row of value as RawRow[]) {
      checkColumnCount(row.cells.length, limits);
      if (row.cells.every((cell) => cell === null) && head.length === 0) continue;
      head.push(row);
      size += rowText(row).length;
    }
  }
  return head;
}

function sampleOf(head: RawRow[]): RawRow[] {
  const rows = head.filter((row) => row.cells.some((cell) => cell !== null)).slice(0, SAMPLE_ROWS);
  const width = Math.max(1, ...rows.map((row) => row.cells.length));
  return rows.slice(0, Math.max(FEWEST_SAMPLE_ROWS, SAMPLE_CELLS / width));
}

/** R's `write.table` numbers the rows in a first column that the header leaves out. */
function hasRowNumbers(data: RawRow[], width: number): boolean {
  const isNumbered = data.every(({ cells }, index) => cells.length === width + 1 && cells[0] === String(index + 1));
  return isNumbered && data.length > 2 && data.some(({ cells }) => cells[width] !== null);
}

/** The header, or the row of units under it. */
function lastHeaderRow([header, next, ...rest]: RawRow[], place: string, { options, warnings }: Reading): RawRow {
  if (options.header !== undefined || rest.length < 2 || !isUnitsRow(next, shapeOf(rest))) return header;
  warnings.push(
    `Left out ${place} ${next.line} (${quote(rowText(next))}), which seems to give units. Set header=true to keep it.`,
  );
  return next;
}

function chooseStart(sample: RawRow[], shape: Shape, place: string, { options, warnings }: Reading): TableStart {
  const found =
    options.skipRows === undefined
      ? findStart(sample, shape)
      : { index: 0, isHeader: isHeader(sample[0], sample.slice(1), shape) };
  const first = sample[found.index];
  if (found.index > 0) {
    warnings.push(
      `The table was taken to start on ${place} ${first.line}, below ${counted(found.index, 'title row')} ` +
        `(${quote(rowText(sample[0]))}). Set skipRows to start elsewhere.`,
    );
  }
  if (options.header === undefined && !found.isHeader) {
    warnings.push(
      `The file seems to have no header, as ${place} ${first.line} (${quote(rowText(first))}) looks like data, so ` +
        'the columns are named column1, column2 and so on. Set header=true if it holds their names.',
    );
  }
  return { index: found.index, isHeader: options.header ?? found.isHeader };
}
