import type { Cell } from '../../../contracts/columns.ts';
import { countedDate, formatDate } from '../../spellings/dates.ts';

/** What a number format says about the number under it. A padded one, such as 00000, marks a code. */
export type Display = { kind: 'number' | 'date' | 'time' } | { kind: 'code'; digits: number };

const SECONDS_A_DAY = 86_400;
const DAYS_FROM_1900_TO_1904 = 1462;
/** In days. A larger number under a time format is a moment whose date is hidden. */
const LONGEST_DURATION = 10_000;

/** The built-in formats, from ECMA-376 part 1, 18.8.30. Those from 27 on belong to East Asian locales. */
const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 45, 46, 47];

export function displayOf(id: number, code: string | undefined): Display {
  if (code === undefined) {
    return { kind: BUILT_IN_DATES.includes(id) ? 'date' : BUILT_IN_TIMES.includes(id) ? 'time' : 'number' };
  }
  if (/^0{2,}$/.test(code)) return { kind: 'code', digits: code.length };
  // Quoted text, escaped characters, colours and locales hold letters that are not fields.
  const fields = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '');
  if (/[0#?]/.test(fields.replace(/s\.0+/gi, 's'))) return { kind: 'number' };
  if (/[dy]|mmm/i.test(fields)) return { kind: 'date' };
  return { kind: /[hs]/i.test(fields) ? 'time' : 'number' };
}

/** A stored number as the sheet would write it to CSV, but never rounded. */
export function displayedCell(value: number, display: Display | undefined, is1904: boolean): Cell {
  if (!display || display.kind === 'number' || value < 0) return value;
  if (display.kind === 'code') return Number.isInteger(value) ? String(value).padStart(display.digits, '0') : value;
  if (display.kind === 'time' && value < LONGEST_DURATION) return formatTime(Math.round(value * SECONDS_A_DAY));
  // Excel counts a 29 February 1900, which never was.
  const date = countedDate(value + (is1904 ? DAYS_FROM_1900_TO_1904 : value < 60 ? 1 : 0), 'days');
  return date === undefined ? value : formatDate(date);
}

function formatTime(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}
