import type { Cell, Field } from '../contracts/columns.ts';
import { readsPlainNumbers, tryReadCell } from './cells.ts';
import type { RawRow } from './formats/source.ts';
import { plainValue } from './spellings/numbers.ts';

const [EMPTY, TEXT, NUMBER, BOOLEAN] = [0, 1, 2, 3];

/**
 * Raw rows as a few flat arrays, each [rows, width]. These are stored and loaded several times faster than a string
 * for each cell, and a number is parsed once however often it is read.
 */
export interface PackedRows {
  width: number;
  /** [rows] */
  lines: number[];
  kinds: Uint8Array;
  /** NaN unless the cell is a boolean, a number or the text of a plain number. */
  values: Float64Array;
  /** The texts of all cells, end to end, and the index after each. */
  text: string;
  ends: Uint32Array;
}

export function packRows(rows: RawRow[], width: number): PackedRows {
  const kinds = new Uint8Array(rows.length * width);
  const values = new Float64Array(kinds.length).fill(Number.NaN);
  const ends = new Uint32Array(kinds.length);
  let text = '';
  let at = 0;
  for (const { cells } of rows) {
    for (let position = 0; position < width; position++, at++) {
      const cell = cells[position] ?? null;
      if (typeof cell === 'string') {
        kinds[at] = TEXT;
        values[at] = plainValue(cell);
        text += cell;
      } else if (cell !== null) {
        kinds[at] = typeof cell === 'number' ? NUMBER : BOOLEAN;
        values[at] = Number(cell);
      }
      ends[at] = text.length;
    }
  }
  return { width, lines: rows.map(({ line }) => line), kinds, values, text, ends };
}

export function rawCell({ width, kinds, values, text, ends }: PackedRows, row: number, position: number): Cell {
  const at = row * width + position;
  if (position >= width || kinds[at] === EMPTY) return null;
  if (kinds[at] === TEXT) return text.slice(at > 0 ? ends[at - 1] : 0, ends[at]);
  return kinds[at] === NUMBER ? values[at] : values[at] === 1;
}

/** Gives the value in one row of a column, or undefined if it does not fit the column's field. */
export type ColumnReader = (rows: PackedRows, row: number) => Cell | undefined;

/** @param position the column's index in the raw rows */
export function columnReader(position: number, { name, type, format, shape }: Field): ColumnReader {
  // One shape of object for all columns keeps property access fast in a table with thousands of them.
  const field = { name, type, format, shape };
  const isPlain = readsPlainNumbers(field);
  return (rows, row) => {
    const value = isPlain && position < rows.width ? rows.values[row * rows.width + position] : Number.NaN;
    // Adding zero turns -0 into the 0 that JSON would store.
    return Number.isFinite(value) ? value + 0 : tryReadCell(rawCell(rows, row, position), field);
  };
}
