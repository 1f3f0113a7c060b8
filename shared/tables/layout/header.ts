import type { Cell } from '../../contracts/columns.ts';
import type { RawRow } from '../formats/source.ts';
import { agreement, filledCount, kindOf, type Shape } from './shape.ts';

export interface TableStart {
  /** The index of the table's first row. Those before it are titles. */
  index: number;
  isHeader: boolean;
}

const MOST_TITLE_ROWS = 50;
const LONGEST_UNIT = 16;

/**
 * Finds the header: the fullest row above the first row of data.
 * @param rows the first rows of the file that are not blank
 */
export function findStart(rows: RawRow[], shape: Shape): TableStart {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const first = Math.max(
    0,
    top.findIndex((_, index) => !isTitle(rows, index, shape)),
  );
  let index = first;
  for (let next = first + 1; next < top.length && isBetterHeader(rows, next, index, shape); next++) index = next;
  return { index, isHeader: isHeader(rows[index], rows.slice(index + 1), shape) };
}

/** Whether a row names the columns of the rows below it, rather than being one of them. */
export function isHeader(row: RawRow, below: RawRow[], shape: Shape): boolean {
  const { fitting, odd } = agreement(row, shape);
  if (fitting === 0) return odd > 0 || !recursBelow(row, below);
  return (odd > 0 && !recursBelow(row, below)) || isNumberedHeader(row, below);
}

/** Whether the row under the header gives units, such as "kg" or "[m/s]", where the others have numbers. */
export function isUnitsRow({ cells }: RawRow, { kinds }: Shape): boolean {
  const filled = [...cells.entries()].filter(([, cell]) => cell !== null);
  const isUnit = ([column, cell]: [number, Cell]): boolean => {
    const text = String(cell);
    if (text === '-' || /^(?:\[.{0,20}\]|\(\D{0,20}\))$/.test(text)) return true;
    return kinds[column] !== 'word' && text.length <= LONGEST_UNIT && kindOf(cell) === 'word';
  };
  return kinds.includes('number') && filled.length > 1 && filled.every(isUnit);
}

function isTitle(rows: RawRow[], index: number, shape: Shape): boolean {
  const row = rows[index];
  const filled = filledCount(row);
  const next = rows[index + 1];
  if (!next) return false;
  if (isComment(row) && (row.cells.length !== next.cells.length || isComment(next))) return true;
  if (filled === 1 && shape.filled > 1) {
    // The header above a data frame's index and one column is ",name".
    return !(row.cells.length === 2 && row.cells[0] === null && isData(next, shape));
  }
  return filled * 2 <= shape.filled && !isData(row, shape) && !isData(next, shape) && filledCount(next) > filled;
}

/** Lines such as "Author, Ann" pass for a header until a fuller row of names, or one after a gap, follows. */
function isBetterHeader(rows: RawRow[], index: number, current: number, shape: Shape): boolean {
  const row = rows[index];
  const { fitting, odd } = agreement(row, shape);
  if (fitting > 0 || odd === 0 || isData(rows[current], shape)) return false;
  const followsGap = row.line > rows[index - 1].line + 1;
  return filledCount(row) + (followsGap ? 1 : 0) > filledCount(rows[current]);
}

function isComment({ cells }: RawRow): boolean {
  return /^(?:#|\/\/)/.test(String(cells[0]));
}

function isData(row: RawRow, shape: Shape): boolean {
  const { fitting, odd } = agreement(row, shape);
  return fitting > 0 && odd === 0 && filledCount(row) * 2 > shape.filled;
}

/** Names do not come back as values in their own columns, except where the whole header is repeated. */
function recursBelow(row: RawRow, below: RawRow[]): boolean {
  const others = below.filter(({ cells }) => cells.some((cell, column) => cell !== row.cells[column]));
  const isName = (cell: Cell): boolean => kindOf(cell) === 'word';
  const recurring = row.cells.filter(
    (cell, column) => isName(cell) && others.some(({ cells }) => cells[column] === cell),
  );
  return recurring.length > 0 && recurring.length * 2 >= row.cells.filter(isName).length;
}

/** Columns named 0, 1, 2 or by year, above rows that are not like that. */
function isNumberedHeader(row: RawRow, below: RawRow[]): boolean {
  const numbersOf = ({ cells }: RawRow): string[] => cells.filter((cell) => kindOf(cell) === 'number').map(String);
  const areYears = (texts: string[]): boolean => texts.every((text) => /^(?:19|20)\d\d$/.test(text));
  const areCounted = (texts: string[]): boolean => texts.every((text, index) => text === String(index));
  const numbers = numbersOf(row);
  const isUnlikeBelow = (test: (texts: string[]) => boolean): boolean =>
    test(numbers) && below.filter((other) => test(numbersOf(other))).length * 2 < below.length;
  return numbers.length > 0 && (isUnlikeBelow(areYears) || (numbers.length > 1 && isUnlikeBelow(areCounted)));
}
