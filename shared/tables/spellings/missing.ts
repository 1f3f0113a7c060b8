/** What programs and spreadsheets write for a missing value. Case matters: Na is sodium and Nan is a name. */
const MARKERS = new Set([
  ...['NA', 'N/A', 'n/a', 'N/a', 'N.A.', 'n.a.', '<NA>', 'NaN', 'nan', 'NAN', 'NaT', '\\N'],
  ...['NULL', 'null', 'Null', '(null)', '<null>'],
  ...['#N/A', '#NA', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#NULL!', '#SPILL!', '#CALC!', '#ERROR!'],
  ...['#NV', '#WERT!', '#BEZUG!', '#ZAHL!', '#N/D', '#VALEUR!'],
]);

/** What people write for a missing number or date. In a column of words, each could be a category. */
const PLACEHOLDERS = new Set([
  ...['-', '--', '---', '–', '—', '.', '..', '...', '…', '?', '??', '???'],
  ...['none', 'nil', 'missing', 'unknown', 'undefined', 'blank', '(blank)', 'empty', 'not available', 'no data'],
  ...['na', 'n/a', 'n.a.', 'n.a', 'nan', '-nan', 'null', 'nd', 'n.d.', 'n/d', 'k.a.', 'tbd', '0000-00-00'],
]);

export function isMissingMarker(text: string): boolean {
  return MARKERS.has(text);
}

/** Whether the text stands for a missing value where a number, a date or a boolean is expected. */
export function isPlaceholder(text: string): boolean {
  return text.length < 16 && (MARKERS.has(text) || PLACEHOLDERS.has(text.toLowerCase()));
}
