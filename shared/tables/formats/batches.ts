import { CredenceError } from '../../errors.ts';
import { LONGEST_ROW, type RawRow } from './source.ts';

/** Small enough that the work on one batch holds up the event loop for a few milliseconds. */
const BATCH_CELLS = 10_000;

export function rowsPerBatch(width: number): number {
  return Math.ceil(BATCH_CELLS / Math.max(4, width));
}

export function textLength({ cells }: RawRow): number {
  let length = 0;
  for (const cell of cells) if (typeof cell === 'string') length += cell.length;
  return length;
}

/** Groups rows into batches of bounded size. Text counts too: a workbook can put one long text in every cell. */
export function* inBatches(rows: Iterable<RawRow>, width: number): Generator<RawRow[]> {
  const mostRows = rowsPerBatch(width);
  let batch: RawRow[] = [];
  let characters = 0;
  for (const row of rows) {
    characters += checkedLength(row);
    if (batch.push(row) < mostRows && characters < LONGEST_ROW) continue;
    yield batch;
    batch = [];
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
