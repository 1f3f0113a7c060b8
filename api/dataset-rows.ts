/** Reads a page of a dataset's rows. */
import type { RowPage, RowQuery } from '../shared/contracts/dataset-rows.ts';
import { CredenceError } from '../shared/errors.ts';
import { displayCell } from '../shared/tables/cells.ts';
import type { Table } from '../shared/tables/table.ts';

/** A page ends early once its JSON is about this long, as one row can hold an image. */
const PAGE_CHARACTERS = 8 * 2 ** 20;

export async function pageOfRows(
  table: Table,
  { limit = 50, cursor = '0', every = 1 }: RowQuery,
  signal: AbortSignal,
): Promise<RowPage> {
  const items: RowPage['items'] = [];
  let wanted = Number(cursor);
  let passed = 0;
  let characters = 0;
  const isFull = (): boolean => items.length === limit || characters > PAGE_CHARACTERS || wanted >= table.rows;

  for await (const batch of table.batches()) {
    if (signal.aborted) throw new CredenceError('unavailable', 'This server is shutting down. Try again shortly.');
    for (; wanted < passed + batch.length && !isFull(); wanted += every) {
      const cells = batch[wanted - passed];
      const row = Object.fromEntries(table.columns.map((column, at) => [column.name, displayCell(cells[at], column)]));
      characters += JSON.stringify(row).length;
      items.push(row);
    }
    if (isFull()) break;
    passed += batch.length;
  }
  return { items, next: wanted < table.rows ? String(wanted) : undefined };
}
