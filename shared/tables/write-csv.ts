import type { Cell } from '../contracts/columns.ts';
import { isPlainNumber } from './spellings/numbers.ts';

// Spreadsheets skip leading space, and some take the full-width forms of these signs too.
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
// A spreadsheet in a decimal-comma locale splits on semicolons and so misses the quotes: text can start a new cell.
const FORMULA_AFTER_SEPARATOR = /[;\t\r\n](?=[ "]*[=+\-@])/g;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** One CSV record with its line end. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function csvLine(cells: Cell[]): string {
  // A lone empty cell is quoted, or readers would skip it as a blank line.
  return `${cells.map(csvCell).join(',') || '""'}\n`;
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const start = FORMULA_START.test(cell) && !isPlainNumber(cell) ? "'" : '';
  const text = start + cell.replace(FORMULA_AFTER_SEPARATOR, "$&'");
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
