import type { Cell, Column, Field } from '../contracts/columns.ts';
import type { ReadOptions } from '../contracts/read-options.ts';
import { tryReadCell } from './cells.ts';
import { openSource } from './formats/open.ts';
import { checkTableSize, invalidData, type RawRow, type Reading, type Source } from './formats/source.ts';
import { uniqueNames } from './layout/names.ts';
import { type Spool, spool } from './spool.ts';
import type { Table, TableLimits } from './table.ts';
import { forcedTypes } from './typing/column-types.ts';
import type { FileContext, SurveyedColumn } from './typing/context.ts';
import { chooseFields } from './typing/fields.ts';
import { Summary } from './typing/summary.ts';
import { Survey } from './typing/survey.ts';

/** Small enough that the work on one batch holds up the event loop for a few milliseconds. */
const BATCH_CELLS = 20_000;
const MOST_WARNINGS = 100;

/** The rows of a file before their columns have types. */
interface RawTable {
  columns: SurveyedColumn[];
  rows: number;
  spooled: Spool<RawRow[]>;
}

/**
 * Reads a file in any supported format. Types are decided on every row, not on a sample, so the rows are surveyed
 * first, then summarised under the chosen types; whatever is wrong with the file is known before this returns.
 * @param path the file, in a folder that may be written to and that stays until the table has been streamed
 */
export async function readTable(
  path: string,
  options: ReadOptions,
  limits: TableLimits,
): Promise<Table & { warnings: string[] }> {
  const reading: Reading = { options, limits, warnings: [] };
  const source = await openSource(path, reading);
  const raw = await surveyRows(source, `${path}.rows`, reading);
  const context: FileContext = { ...reading, place: source.place, decimalHint: source.decimalHint };
  const columns = await describeColumns(raw, context);

  const warnings = reading.warnings.slice(0, MOST_WARNINGS);
  const unlisted = reading.warnings.length - warnings.length;
  if (unlisted > 0) warnings.push(`${unlisted} more warnings are not listed.`);
  return { columns, rows: raw.rows, warnings, batches: () => typedBatches(raw, columns) };
}

async function surveyRows(source: Source, spoolPath: string, reading: Reading): Promise<RawTable> {
  const surveys: Survey[] = [];
  let rows = 0;

  async function* surveyed(): AsyncGenerator<RawRow[]> {
    for await (const batch of source.batches) {
      rows += batch.length;
      checkTableSize(rows, source.names.length, reading.limits);
      while (surveys.length < source.names.length) surveys.push(new Survey(reading.options));
      for (const part of split(batch, surveys.length)) {
        for (const { cells, line } of part) cells.forEach((cell, position) => void surveys[position].add(cell, line));
        yield part;
      }
    }
  }
  const spooled = await spool(spoolPath, surveyed());

  // A column with neither a name nor a value is a margin, or the trace of a delimiter at the end of each line.
  const found = surveys
    .map((survey, position) => ({ name: source.names[position], position, survey }))
    .filter(({ name, survey }) => name !== '' || survey.count > 0 || survey.placeholders.tallies.size > 0);
  if (found.length === 0) throw invalidData('The file has no rows with values. Upload a table with at least one row.');
  if (rows === 0) {
    throw invalidData('The file has a header but no rows. Add rows, or set header=false if its only line is data.');
  }
  const names = uniqueNames(found, reading.warnings);
  return { columns: found.map((column, index) => ({ ...column, name: names[index] })), rows, spooled };
}

async function describeColumns({ columns, rows, spooled }: RawTable, context: FileContext): Promise<Column[]> {
  const names = columns.map(({ name }) => name);
  const forced = forcedTypes(context.options.columnType ?? [], names);
  const summaries = chooseFields(columns, forced, context).map((field) => new Summary(field));
  for await (const batch of spooled.read()) {
    for (const [index, { position }] of columns.entries()) {
      for (const { cells, line } of batch) summaries[index].add(cells[position], line);
    }
  }
  return summaries.map((summary, index) => summary.toColumn(rows, forced.has(names[index]), context));
}

async function* typedBatches({ columns, spooled }: RawTable, fields: Field[]): AsyncGenerator<Cell[][]> {
  for await (const batch of spooled.read()) {
    // Columns that first appear late in a JSON file widen the rows that came before them.
    for (const part of split(batch, columns.length)) {
      yield part.map(({ cells }) =>
        columns.map(({ position }, index) => tryReadCell(cells[position], fields[index]) ?? null),
      );
    }
  }
}

function* split(rows: RawRow[], width: number): Generator<RawRow[]> {
  const size = Math.ceil(BATCH_CELLS / Math.max(4, width));
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
