import type { DateCount, DateOrder } from '../../contracts/columns.ts';
import { monthNumber } from './months.ts';

/** Milliseconds since 1970 in UTC, under each order that gives a real date. */
export interface WrittenDate extends Partial<Record<DateOrder, number>> {
  /** The value when the order is not in question: the year leads with four digits, or the month is a word. */
  certain?: number;
  twoDigitYear: boolean;
}

const LONGEST_DATE = 64;
const DAY = 86_400_000;
/** Spreadsheets count days from 30 December 1899. */
const SERIAL_OF_1970 = 25_569;
/** As in POSIX strptime: 69 is 1969 and 68 is 2068. */
const FIRST_SHORT_YEAR = 69;

const ISO = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?)?$/;
const TIME =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:Z|UTC|GMT)? ?(?:([+-]\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])|年)(\d\d?)(?:\2(?<!\d)|月)(\d\d?)日?$/;
const YEAR_AND_MONTH = /^((?:1[6-9]|2[01])\d\d)[-/](\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
/** As the `date` command writes it: Mon Jan 15 10:00:00 UTC 2024. */
const YEAR_AFTER_TIME = /^(\w{3} \w{3}) +(\d\d?) (\d\d:\d\d:\d\d(?: UTC| GMT| [+-]\d{4})?) (\d{4})$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-]?(?<month>\p{L}{3,9})[.,]?[ /-]?(?<year>\d{4}|\d\d)$/iu;
const NAME_THEN_DAY = /^(?<month>\p{L}{3,9})\.?[ /-](?<day>\d\d?)(?:st|nd|rd|th)?,?[ /-](?<year>\d{4}|\d\d)$/iu;
const NAME_THEN_YEAR = /^(?<month>\p{L}{3,9})\.?[ -](?<year>\d{4})$/iu;
const YEAR_THEN_NAME = /^(?<year>\d{4})[ /-](?<month>\p{L}{3,9})(?:[ /-](?<day>\d\d?))?$/iu;

/** Reads a date with an optional time. A time with no zone is taken as UTC, so no result depends on the machine. */
export function parseDate(text: string): WrittenDate | undefined {
  const iso = isoInstant(text);
  if (iso !== undefined) return { certain: iso, twoDigitYear: false };
  if (text.length < 6 || text.length > LONGEST_DATE) return undefined;
  if (!/\d\d/.test(text)) return /[０-９]{2}/.test(text) ? parseDate(text.normalize('NFKC')) : undefined;
  const clock = text.includes(':') ? TIME.exec(text) : null;
  const time = clock ? timeOfDay(clock) : 0;
  if (time === undefined) return undefined;
  if (!clock && YEAR_AFTER_TIME.test(text)) return parseDate(text.replace(YEAR_AFTER_TIME, '$1 $2 $4 $3'));
  const date = clock ? text.slice(0, clock.index) : text;
  return parseYearFirst(date, time) ?? parseYearLast(date, time) ?? parseNamedMonth(date, time);
}

/** Reads 20240131, which is taken for a date only in a column known to hold dates. */
export function parseCompactDate(text: string): number | undefined {
  return /^\d{8}$/.test(text) ? instant(text.slice(0, 4), +text.slice(4, 6), +text.slice(6), 0) : undefined;
}

/** The date that a number stands for, if it falls in the years that ISO 8601 writes with four digits. */
export function countedDate(count: number, unit: DateCount): number | undefined {
  const date = Math.round(unit === 'days' ? (count - SERIAL_OF_1970) * DAY : count * (unit === 'seconds' ? 1000 : 1));
  return date >= Date.UTC(1000, 0) && date < Date.UTC(10_000, 0) ? date : undefined;
}

/** Without an order, a date has a value only if day-first and month-first do not disagree. */
export function dateValue(written: WrittenDate, order?: DateOrder): number | undefined {
  const { certain, dmy, mdy } = written;
  if (certain !== undefined || order) return certain ?? (order && written[order]);
  return dmy === undefined || mdy === undefined || dmy === mdy ? (dmy ?? mdy) : undefined;
}

/** ISO 8601, without the time at midnight. */
export function formatDate(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z$)/, '');
}

/** Reads 2024-01-31 and 2024-01-31T10:00:00Z, which fill most large files, several times faster than the rest. */
function isoInstant(text: string): number | undefined {
  if (!ISO.test(text)) return undefined;
  const pair = (at: number): number => (text.charCodeAt(at) & 15) * 10 + (text.charCodeAt(at + 1) & 15);
  const seconds = text.length > 10 ? (pair(11) * 60 + pair(14)) * 60 + pair(17) : 0;
  return calendarInstant(pair(0) * 100 + pair(2), pair(5), pair(8), seconds * 1000);
}

function parseYearFirst(text: string, time: number): WrittenDate | undefined {
  const full = YEAR_FIRST.exec(text);
  const month = full ? null : YEAR_AND_MONTH.exec(text);
  const certain = full ? instant(full[1], +full[3], +full[4], time) : month && instant(month[1], +month[2], 1, time);
  return typeof certain === 'number' ? { certain, twoDigitYear: false } : undefined;
}

function parseYearLast(text: string, time: number): WrittenDate | undefined {
  const match = YEAR_LAST.exec(text);
  if (!match) return undefined;
  const [, first, separator, second, last] = match;
  const twoDigitYear = last.length === 2;
  // 1.2.10 is a version number.
  if (twoDigitYear && separator === '.' && text.length < 8) return undefined;
  const dmy = instant(last, +second, +first, time);
  const mdy = instant(last, +first, +second, time);
  const ymd = twoDigitYear && first.length === 2 ? instant(first, +second, +last, time) : undefined;
  return (dmy ?? mdy ?? ymd) === undefined ? undefined : { dmy, mdy, ymd, twoDigitYear };
}

function parseNamedMonth(text: string, time: number): WrittenDate | undefined {
  const date = text.replace(WEEKDAY, '').replaceAll(' de ', ' ');
  const match =
    DAY_THEN_NAME.exec(date) ?? NAME_THEN_DAY.exec(date) ?? NAME_THEN_YEAR.exec(date) ?? YEAR_THEN_NAME.exec(date);
  if (!match?.groups) return undefined;
  const { year, month, day = '1' } = match.groups;
  const certain = instant(year, monthNumber(month) ?? 0, +day, time);
  return certain === undefined ? undefined : { certain, twoDigitYear: year.length === 2 };
}

function instant(writtenYear: string, month: number, day: number, time: number): number | undefined {
  const century = writtenYear.length > 2 ? 0 : +writtenYear < FIRST_SHORT_YEAR ? 2000 : 1900;
  return calendarInstant(century + +writtenYear, month, day, time);
}

function calendarInstant(year: number, month: number, day: number, time: number): number | undefined {
  if (year < 100 || month < 1 || month > 12 || day < 1) return undefined;
  const midnight = Date.UTC(year, month - 1, day);
  // Date.UTC rolls 30 February over into March.
  return day <= 28 || midnight < Date.UTC(year, month, 1) ? midnight + time : undefined;
}

function timeOfDay(clock: RegExpExecArray): number | undefined {
  const [, hour, minute, second = '0', fraction = '0', half, zoneHours = '+0', zoneMinutes = '0'] = clock;
  if (+hour > (half ? 12 : 24) || +minute > 59 || +second > 60) return undefined;
  const hours = half ? (+hour % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : +hour;
  const offset = +zoneHours * 60 + (zoneHours[0] === '-' ? -zoneMinutes : +zoneMinutes);
  return ((hours * 60 + +minute - offset) * 60 + +second) * 1000 + +fraction.padEnd(3, '0').slice(0, 3);
}
