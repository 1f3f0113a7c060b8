import Papa from 'papaparse';
import type { ReadOptions } from '../../contracts/read-options.ts';
import { parseDate } from '../spellings/dates.ts';
import { parseNumber } from '../spellings/numbers.ts';
import type { Reading } from './source.ts';

export interface Dialect {
  delimiter: string;
  quoteChar: string;
  escapeChar: string;
}

// Decoded text never holds a NUL or a carriage return, so these two stand for "no delimiter" and "no quotes".
const DELIMITERS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', space: ' ', none: '\0' };
const QUOTES = { double: '"', single: "'", none: '\r' };

/** Ties go to the earlier one: a comma is the most likely to stand inside a cell. */
const CANDIDATES = [DELIMITERS.tab, DELIMITERS.semicolon, DELIMITERS.pipe, DELIMITERS.comma];
const SAMPLE_LINES = 200;
const SAMPLE_LENGTH = 2 ** 16;
/** The first three lines count even if they are longer than a sample, up to this length. */
const LONGEST_SAMPLE = 2 ** 18;

/** The first line by which Excel is told the delimiter. */
export const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t]*\n/i;

export function chooseDialect(head: string, { options, warnings }: Reading): Dialect {
  const sample = sampleOf(head, options);
  const quoteChar = QUOTES[options.quote ?? 'double'];
  const delimiter = options.delimiter
    ? DELIMITERS[options.delimiter]
    : (SEPARATOR_LINE.exec(head)?.[1] ?? detectDelimiter(sample, quoteChar, warnings));
  const standard = { delimiter, quoteChar, escapeChar: quoteChar };
  if (options.quote || hasSoundQuotes(sample, standard)) return standard;

  const backslashed = { ...standard, escapeChar: '\\' };
  if (sample.includes('\\"') && hasSoundQuotes(sample, backslashed)) {
    warnings.push('A backslash before a quotation mark was read as escaping it.');
    return backslashed;
  }
  if (delimiter !== DELIMITERS.tab) return standard;
  warnings.push('Quotation marks were kept as text, because they do not enclose cells. Set quote=double if they do.');
  return { delimiter, quoteChar: QUOTES.none, escapeChar: QUOTES.none };
}

/**
 * Papa Parse's synchronous core, which reports where its last whole record ended.
 * @param isPartial whether more text follows, so that the last record must be left for later
 */
export function parseRecords(text: string, dialect: Dialect, isPartial: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ ...dialect, newline: '\n' }).parse(text, 0, isPartial);
}

/** Removes the spaces in `1, "a, b"`, which would hide the quotes from the parser. */
export function unpadQuotes(text: string, { delimiter, quoteChar }: Dialect): string {
  if (quoteChar !== '"' || !CANDIDATES.includes(delimiter) || !text.includes(' "')) return text;
  const edge = `[${delimiter}\\n]`;
  return text.replace(new RegExp(`(^|${edge}) +(?="[^"]*(?:""[^"]*){0,100}" *(?:${edge}|$))`, 'g'), '$1');
}

function sampleOf(head: string, { skipRows = 0 }: ReadOptions): string {
  const lines = head.split('\n', Math.min(skipRows, head.length) + SAMPLE_LINES).slice(skipRows);
  let length = 0;
  const sample = lines.filter((line, index) => {
    length += line.length;
    return (index < 3 || length < SAMPLE_LENGTH) && !(line.startsWith('# ') && index < lines.length / 2);
  });
  return sample.join('\n').slice(0, LONGEST_SAMPLE);
}

function hasSoundQuotes(sample: string, dialect: Dialect): boolean {
  return parseRecords(unpadQuotes(sample, dialect), dialect, true).errors.length === 0;
}

function detectDelimiter(sample: string, quoteChar: string, warnings: string[]): string {
  const lines = sample.split('\n').filter((line) => line.trim() !== '');
  if (isOneColumnOfNumbers(lines)) return DELIMITERS.none;
  const scores = CANDIDATES.map((delimiter) => regularity(sample, { delimiter, quoteChar, escapeChar: quoteChar }));
  const best = Math.max(...scores);
  if (best > 0) return CANDIDATES[scores.indexOf(best)];
  if (!isSpaceSeparated(lines)) return DELIMITERS.comma;
  warnings.push('Spaces were read as separating the columns. Set delimiter=none if each line is one value.');
  return DELIMITERS.space;
}

/** A name above values such as 1,5: their commas separate nothing. */
function isOneColumnOfNumbers([name, ...values]: string[]): boolean {
  if (values.length === 0 || /[,;\t|]/.test(name)) return false;
  const split = values.filter((value) => /[,;\t|]/.test(value));
  return split.length > 0 && split.every((value) => !value.includes('\t') && parseNumber(value.trim()));
}

/** High when the delimiter gives most rows the same number of cells, and leaves no other delimiter inside them. */
function regularity(sample: string, dialect: Dialect): number {
  const records = parseRecords(unpadQuotes(sample, dialect), dialect, false).data;
  const rows = records.filter((cells) => cells.length > 1 || cells[0].trim() !== '');
  const split = rows.filter((cells) => cells.length > 1);
  if (split.length === 0 || split.length < rows.length / 10) return 0;
  const rowsOfWidth = new Map<number, number>();
  for (const { length } of split) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
  const isWhole = (cell: string): boolean => !/[;\t|"]|,(?! )/.test(cell) || /^[^,;\t|]*\d,\d[^;\t|]{0,12}$/.test(cell);
  const whole = split.filter((cells) => cells.every(isWhole)).length;
  return (split.length + Math.max(...rowsOfWidth.values()) + whole / 2) / rows.length;
}

function isSpaceSeparated(lines: string[]): boolean {
  const rows = lines.map((line) => line.match(/"[^"]*"|\S+/g) ?? []);
  const isRegular = rows.length > 1 && rows.every((cells) => cells.length > 1 && cells.length === rows[0].length);
  // One column of dates, or of names such as "Room 12" under "Room name", is regular too.
  const isNumeric = (cells: string[]): boolean => cells.filter((cell) => parseNumber(cell)).length * 2 > cells.length;
  return isRegular && rows.slice(1).every(isNumeric) && !parseDate(lines[1].trim());
}
