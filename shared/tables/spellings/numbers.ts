import type { DecimalMark } from '../../contracts/columns.ts';

/** A number's value under each decimal mark that can read it: 1,5 has one reading and 1,500 has two. */
export interface WrittenNumber {
  point?: number;
  comma?: number;
  /** A currency or percent sign, or a unit such as kg. */
  unit?: string;
}

const LONGEST_NUMBER = 400;
const [POINT, COMMA, MINUS, ZERO, NINE] = Buffer.from('.,-09');
const POWERS_OF_TEN = Array.from({ length: 15 }, (_, exponent) => Number(`1e${exponent}`));
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const FULL_WIDTH = /[０-９]/;
const COULD_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

const UNIT = String.raw`%|(?:US|[RACS]|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč`;
// One letter needs a space before it: 5m may be five million, and 3g a model name.
const MEASURE = String.raw`(?<=\s)[gmlhs]|[km]g|lbs?|oz|[kcm]m|ft|m[²2³]|sqft|m[lL]|°[CF]?|kWh?|km/h|mph|ms|min`;
const SIGN = '[-+−–]';
const DIGITS = String.raw`[.,]?\d(?:[\d.,'’\s]*\d)?(?:[eE][+-]?\d+)?`;
const DECORATED = new RegExp(
  String.raw`^(${SIGN})?\s*(?:(${UNIT})\s*)?(${SIGN}|\()?(${DIGITS})\s*(${UNIT}|${MEASURE})?([-)])?$`,
  'u',
);

// The third form of the whole part is the Indian grouping, 12,34,567.
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?(?:[eE][+-]?\d+)?$/;

/** Whether the text is a number as programs write it. Unlike `Number`, this refuses 0x1F, Infinity and "". */
export function isPlainNumber(text: string): boolean {
  return PLAIN.test(text);
}

/** The value of a plain number, or NaN for any other text. */
export function plainValue(text: string): number {
  const value = shortValue(text, POINT);
  return Number.isNaN(value) && text.charCodeAt(0) <= NINE && PLAIN.test(text) ? Number(text) : value;
}

/**
 * Reads up to 15 digits with a sign and a decimal mark, else NaN, several times faster than a pattern and `Number`.
 * The digits and the power of ten are exact doubles, so their quotient is correctly rounded (Clinger, 1990).
 */
function shortValue(text: string, mark: number): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length - start > POWERS_OF_TEN.length) return Number.NaN;
  let digits = 0;
  let decimals = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) digits = digits * 10 + (code - ZERO);
    else if (code === mark && decimals === 0 && at < text.length - 1) decimals = text.length - 1 - at;
    else return Number.NaN;
  }
  return (start === 1 ? -digits : digits) / POWERS_OF_TEN[decimals];
}

/** Whether a plain number, such as 1.234, is a thousand times larger where the decimal mark is a comma. */
export function couldBeThousands(text: string): boolean {
  return text[text.length - 4] === '.' && COULD_BE_THOUSANDS.test(text);
}

/** Whether a plain number would lose something by becoming one: leading zeros, or digits beyond 2^53. */
export function isCode(text: string): boolean {
  if (text.length > 15 && /^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text))) return true;
  return text[0] === '0' && /^0\d+$/.test(text);
}

/** Reads signs, accountants' brackets, units and thousands separators. Undefined unless the number is finite. */
export function parseNumber(text: string): WrittenNumber | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (FULL_WIDTH.test(text)) return parseNumber(text.normalize('NFKC'));
  const withComma = text.includes(',') && text[text.length - 4] !== ',' ? shortValue(text, COMMA) : Number.NaN;
  if (!Number.isNaN(withComma)) return { comma: withComma };
  const bracketed = text[0] === '(' && text.endsWith(')');
  const match = DECORATED.exec(bracketed ? text.slice(1, -1) : text);
  if (!match) return undefined;
  const [, outerSign, prefix, innerSign, digits, suffix, end] = match;
  if ((innerSign === '(') !== (end === ')') || (prefix && suffix)) return undefined;
  const signs = [bracketed, outerSign, innerSign, end === '-'].filter(Boolean);
  if (signs.length > 1) return undefined;
  const sign = signs.length === 0 || signs[0] === '+' ? 1 : -1;

  const point = WITH_POINT.test(digits) ? sign * Number(digits.replace(/[,'’\s]/g, '')) : undefined;
  const comma = WITH_COMMA.test(digits) ? sign * Number(digits.replace(/[.'’\s]/g, '').replace(',', '.')) : undefined;
  return Number.isFinite(point ?? comma) ? { point, comma, unit: prefix ?? suffix } : undefined;
}

/** The decimal mark only settles a number that has two readings. */
export function numberValue(written: WrittenNumber, decimal: DecimalMark = 'point'): number | undefined {
  return written[decimal] ?? written.point ?? written.comma;
}
