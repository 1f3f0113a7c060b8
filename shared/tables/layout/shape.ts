import type { Cell } from '../../contracts/columns.ts';
import type { RawRow } from '../formats/source.ts';
import { parseDate } from '../spellings/dates.ts';
import { isPlaceholder } from '../spellings/missing.ts';
import { isPlainNumber, parseNumber } from '../spellings/numbers.ts';

export type Kind = 'number' | 'date' | 'boolean' | 'word';

/** What the ordinary rows of a table look like, against which titles, headers and footers stand out. */
export interface Shape {
  /** The usual kind of value in each column. */
  kinds: Kind[];
  /** The usual number of cells that are not empty. */
  filled: number;
}

export function shapeOf(rows: RawRow[]): Shape {
  const width = Math.max(0, ...rows.map((row) => row.cells.length));
  const kinds = Array.from({ length: width }, (_, column) => usualKind(rows.map((row) => row.cells[column])));
  // The upper quartile, so that titles and notes around a tiny table do not set the norm.
  const counts = rows.map(filledCount).sort((a, b) => a - b);
  return { kinds, filled: counts[Math.floor(counts.length * 0.75)] ?? 0 };
}

export function kindOf(cell: Cell | undefined): Kind | undefined {
  if (typeof cell !== 'string')
    return typeof cell === 'number' ? 'number' : typeof cell === 'boolean' ? 'boolean' : undefined;
  if (isPlaceholder(cell)) return undefined;
  if (isPlainNumber(cell) || parseNumber(cell)) return 'number';
  if (/^(?:true|false)$/i.test(cell)) return 'boolean';
  return parseDate(cell) ? 'date' : 'word';
}

export function filledCount({ cells }: RawRow): number {
  return cells.reduce<number>((count, cell) => count + (cell === null ? 0 : 1), 0);
}

/** Among the columns that do not hold words: how many of the row's values are of the usual kind, and how many not. */
export function agreement({ cells }: RawRow, { kinds }: Shape): { fitting: number; odd: number } {
  let fitting = 0;
  let odd = 0;
  for (const [column, usual] of kinds.entries()) {
    const kind = usual === 'word' ? undefined : kindOf(cells[column]);
    if (kind === usual) fitting++;
    else if (kind) odd++;
  }
  return { fitting, odd };
}

/** A row as it is quoted in a message. */
export function rowText({ cells }: RawRow): string {
  return cells.filter((cell) => cell !== null).join(', ');
}

function usualKind(cells: (Cell | undefined)[]): Kind {
  const kinds = cells.map(kindOf).filter((kind) => kind !== undefined);
  const isUsual = (kind: Kind): boolean =>
    kinds.filter((other) => other === kind).length * 2 >= Math.max(1, kinds.length);
  return (['number', 'date', 'boolean'] as const).find(isUsual) ?? 'word';
}
