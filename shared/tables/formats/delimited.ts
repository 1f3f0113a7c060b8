import type { Cell } from '../../contracts/columns.ts';
import { quote } from '../../errors.ts';
import { findTable } from '../layout/find-table.ts';
import { chooseDialect, type Dialect, parseRecords, SEPARATOR_LINE, unpadQuotes } from './dialect.ts';
import { invalidData, LONGEST_ROW, type RawRow, type Reading, type Source, textCell } from './source.ts';
import { countLineEnds, type Text } from './text.ts';

const QUOTE_REMEDY = 'Correct the line, or set quote=none if quotation marks are ordinary text in this file.';

/** CSV, TSV and their kin. */
export async function openDelimited(text: Text, reading: Reading): Promise<Source> {
  const dialect = chooseDialect(text.head, reading);
  const skipped = reading.options.skipRows || (SEPARATOR_LINE.test(text.head) ? 1 : 0);
  const rows = readRows(dropLines(text.chunks(), skipped), skipped + 1, dialect, reading);
  const decimalHint = dialect.delimiter === ',' ? 'point' : dialect.delimiter === ';' ? 'none' : 'weak-point';
  return { ...(await findTable(rows, 'line', reading)), decimalHint };
}

/** Lines above the table are dropped unparsed, since a title need not balance its quotes. */
async function* dropLines(chunks: AsyncIterable<string>, count: number): AsyncGenerator<string> {
  let left = count;
  for await (const chunk of chunks) {
    let start = 0;
    for (; left > 0 && chunk.includes('\n', start); left--) start = chunk.indexOf('\n', start) + 1;
    if (left === 0) yield chunk.slice(start);
  }
}

async function* readRows(
  chunks: AsyncIterable<string>,
  firstLine: number,
  dialect: Dialect,
  { warnings }: Reading,
): AsyncGenerator<RawRow[]> {
  let line = firstLine;
  let pending = '';
  let swallowingLine: number | undefined;

  function takeRows(isPartial: boolean): RawRow[] {
    const text = unpadQuotes(pending, dialect);
    const { data, errors, meta } = parseRecords(text, dialect, isPartial);
    const hasQuotes = text.includes(dialect.quoteChar);
    // A fault in the unfinished record may vanish with the next chunk.
    const fault = errors.find((error) => (error.row ?? 0) < data.length);
    if (fault) throw misquoted(text, fault.index ?? 0, line);
    pending = text.slice(meta.cursor);
    const rows: RawRow[] = [];
    for (const record of data) {
      if (record.length > 1 || record[0] !== '') rows.push({ line, cells: toCells(record, dialect) });
      const innerLines = hasQuotes ? record.reduce((sum, cell) => sum + countLineEnds(cell), 0) : 0;
      if (innerLines > 0 && holdsRows(record, dialect)) swallowingLine ??= line;
      line += 1 + innerLines;
    }
    return rows;
  }

  for await (const chunk of chunks) {
    pending += chunk;
    yield takeRows(true);
    if (pending.length > LONGEST_ROW) {
      throw invalidData(
        `The row on line ${line} runs on for more than ${LONGEST_ROW} characters. ` +
          'Look for a quotation mark that is never closed, or shorten the row.',
      );
    }
  }
  pending += '\n';
  yield takeRows(false);
  if (swallowingLine !== undefined) {
    warnings.push(`A quoted cell on line ${swallowingLine} takes in lines that look like rows. ${QUOTE_REMEDY}`);
  }
}

function toCells(record: string[], { delimiter }: Dialect): Cell[] {
  const texts = delimiter === ' ' ? record.filter((text) => text !== '') : record;
  // Exports write ="007" to stop a spreadsheet from dropping the zeros.
  return texts.map((text) => textCell(text[0] === '=' ? text.replace(/^="([^"]*)"$/, '$1') : text));
}

/** Two stray quotation marks make valid CSV in which the rows between them are one cell. */
function holdsRows(record: string[], { delimiter }: Dialect): boolean {
  return record.some((cell) => {
    const lineEnds = countLineEnds(cell);
    return lineEnds > 0 && record.length > 1 && cell.split(delimiter).length - 1 === lineEnds * (record.length - 1);
  });
}

function misquoted(text: string, index: number, firstLine: number): Error {
  const line = firstLine + countLineEnds(text.slice(0, index));
  const [cell] = text.slice(index - 1, index + 40).split('\n');
  return invalidData(`The quotes of the cell ${quote(cell)} on line ${line} are not closed properly. ${QUOTE_REMEDY}`);
}
