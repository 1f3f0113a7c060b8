import type { Cell, Column, Field } from '../contracts/columns.ts';
import type { ReadOptions } from '../contracts/read-options.ts';
import { inBatches, rowsPerBatch } from './formats/batches.ts';
import { withSource } from './formats/open.ts';
import { checkTableSize, invalidData, listsWarning, type Reading, type Source, tooLarge } from './formats/source.ts';
import { uniqueNames } from './layout/names.ts';
import { columnReader, type PackedRows, packRows } from './packed-rows.ts';
import { type Spool, spool } from './spool.ts';
import type { Table, TableLimits } from './table.ts';
import { forcedTypes } from './typing/column-types.ts';
import type { FileContext, SurveyedColumn } from './typing/context.ts';
import { chooseFields } from './typing/fields.ts';
import { Summary } from './typing/summary.ts';
import { Survey } from './typing/survey.ts';

const MOST_WARNINGS = 100;

/** The rows of a file before their columns have types. */
interface RawTable extends Pick<Source, 'place' | 'decimalHint'> {
  columns: SurveyedColumn[];
  rows: number;
  spooled: Spool<PackedRows>;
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
  const raw = await withSource(path, reading, (source) => surveyRows(source, `${path}.rows`, reading));
  const columns = await describeColumns(raw, { ...reading, place: raw.place, decimalHint: raw.decimalHint });

  // A format warns of its lists before it is known whether they are arrays.
  const settled = new Set(columns.filter(({ type }) => type === 'array').map(({ name }) => listsWarning(name)));
  const open = reading.warnings.filter((warning) => !settled.has(warning));
  const warnings = open.slice(0, MOST_WARNINGS);
  const unlisted = open.length - warnings.length;
  if (unlisted > 0) warnings.push(`${unlisted} more warnings are not listed.`);
  return { columns, rows: raw.rows, warnings, batches: () => typedBatches(raw, columns) };
}

async function surveyRows(source: Source, spoolPath: string, reading: Reading): Promise<RawTable> {
  const surveys: Survey[] = [];
  let rows = 0;
  let characters = 0;

  async function* surveyed(): AsyncGenerator<PackedRows> {
    for await (const batch of source.batches) {
      rows += batch.length;
      checkTableSize(rows, source.names.length, reading.limits);
      while (surveys.length < source.names.length) surveys.push(new Survey(reading.options));
      for (const part of inBatches(batch, surveys.length)) {
        for (const { cells, line } of part) {
          for (let position = 0; position < cells.length; position++) surveys[position].add(cells[position], line);
        }
        const packed = packRows(part, surveys.length);
        // A workbook or a Parquet file stores a text once, however many cells hold it.
        characters += packed.text.length;
        if (characters > reading.limits.unpackedBytes) throw tooLarge(reading.limits);
        yield packed;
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
  const columns = found.map((column, index) => ({ ...column, name: names[index] }));
  return { columns, rows, spooled, place: source.place, decimalHint: source.decimalHint };
}

async function describeColumns({ columns, rows, spooled }: RawTable, context: FileContext): Promise<Column[]> {
  const names = columns.map(({ name }) => name);
  const forced = forcedTypes(context.options.columnType ?? [], names);
  const summaries = chooseFields(columns, forced, context).map(
    (field, index) => new Summary(columns[index].position, field),
  );
  for await (const batch of spooled.read()) {
    for (const summary of summaries) summary.add(batch);
  }
  return summaries.map((summary, index) => summary.toColumn(rows, forced.has(names[index]), context));
}

async function* typedBatches({ columns, spooled }: RawTable, fields: Field[]): AsyncGenerator<Cell[][]> {
  const readers = columns.map(({ position }, index) => columnReader(position, fields[index]));
  // Columns that first appear late in a JSON file widen the rows that came before them.
  const size = rowsPerBatch(columns.length);
  for await (const batch of spooled.read()) {
    for (let start = 0; start < batch.lines.length; start += size) {
      yield Array.from({ length: Math.min(size, batch.lines.length - start) }, (_, row) =>
        readers.map((read) => read(batch, start + row) ?? null),
      );
    }
  }
}
