import { CredenceError } from '../../errors.ts';
import { LONGEST_ROW, type RawRow } from './source.ts';

/** Small enough that the work on one batch holds up the event loop for a few milliseconds. */
const BATCH_CELLS = 10_000;
/** A row costs at least as much as this many cells. */
const ROW_OVERHEAD = 4;

export function rowsPerBatch(width: number): number {
  return Math.ceil(BATCH_CELLS / Math.max(ROW_OVERHEAD, width));
}

export function textLength({ cells }: RawRow): number {
  let length = 0;
  for (const cell of cells) if (typeof cell === 'string') length += cell.length;
  return length;
}

/** Groups rows into batches of bounded size. Text counts too: a workbook can put one long text in every cell. */
export function* inBatches(rows: Iterable<RawRow>, width: number): Generator<RawRow[]> {
  let batch: RawRow[] = [];
  let cells = 0;
  let characters = 0;
  for (const row of rows) {
    batch.push(row);
    cells += Math.max(ROW_OVERHEAD, width, row.cells.length);
    characters += checkedLength(row);
    if (cells < BATCH_CELLS && characters < LONGEST_ROW) continue;
    yield batch;
    batch = [];
    cells = 0;
    characters = 0;
  }
  if (batch.length > 0) yield batch;
}

export function checkedLength(row: RawRow): number {
  const length = textLength(row);
  if (length <= LONGEST_ROW) return length;
  throw new CredenceError(
    'limit-exceeded',
    `Row ${row.line} holds more than the limit of ${LONGEST_ROW} characters. Shorten its text or leave the column out.`,
  );
}
