import type { Cell } from '../../../contracts/columns.ts';
import type { Archive } from '../archive.ts';
import type { RawRow } from '../source.ts';

const MERGE = /<(?:\w{1,20}:)?mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']/g;
const LONGEST_TAG = 100;
const MOST_MERGES = 1_000_000;

/** The column of a reference such as AB7, from 0. */
export function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Cells merged down a column. A sheet stores their value in the top one only, but it stands for each row. */
export class Merges {
  /** The last row of each merge, by its first row and then its column. */
  private readonly starts = new Map<number, Map<number, number>>();
  private readonly active = new Map<number, { cell: Cell; last: number }>();
  /** The first row that was given a value. */
  firstFilled: number | undefined;

  /** Merges are listed after the rows. Searching the bytes for them costs a small part of what parsing does. */
  static async read(archive: Archive, part: string): Promise<Merges> {
    const merges = new Merges();
    let count = 0;
    let text = '';
    for await (const bytes of archive.read(part)) {
      text = text.slice(-LONGEST_TAG) + bytes.toString('latin1');
      if (!text.includes('mergeCell')) continue;
      for (const [, column, first, last] of text.matchAll(MERGE)) {
        if (+last <= +first || ++count > MOST_MERGES) continue;
        merges.starts.set(+first, (merges.starts.get(+first) ?? new Map()).set(columnIndex(column), +last));
      }
    }
    return merges;
  }

  /** Call it for each row that has a value, in order. */
  fill({ line, cells }: RawRow): void {
    for (const [column, { cell, last }] of this.active) {
      if (line > last) this.active.delete(column);
      else if ((cells[column] ?? null) === null) {
        while (cells.length < column) cells.push(null);
        cells[column] = cell;
        this.firstFilled ??= line;
      }
    }
    for (const [column, last] of this.starts.get(line) ?? []) {
      if ((cells[column] ?? null) !== null) this.active.set(column, { cell: cells[column], last });
    }
  }
}
