import { choice, named } from './schema.ts';
import Type, { type Static } from './typebox.ts';

/** A value after reading. A date is milliseconds since 1970 in UTC, an array is its text, and `null` is a missing value. */
export type Cell = number | string | boolean | null;

export const ColumnType = choice(['number', 'category', 'boolean', 'date', 'text', 'array'], { title: 'ColumnType' });
export type ColumnType = Static<typeof ColumnType>;

export const DecimalMark = choice(['point', 'comma'], { description: 'Whether 1.234 or 1,234 is a little over one.' });
export type DecimalMark = Static<typeof DecimalMark>;

export const DateOrder = choice(['ymd', 'dmy', 'mdy'], {
  description: 'The order of year, month and day in a date such as 01/02/03.',
});
export type DateOrder = Static<typeof DateOrder>;

const DateCount = choice(['days', 'seconds', 'milliseconds'], {
  description: "What a number counts in a column of dates: a spreadsheet's days, or Unix time.",
});
export type DateCount = Static<typeof DateCount>;

export const CellFormat = named(
  'CellFormat',
  {
    decimal: Type.Optional(DecimalMark),
    dateOrder: Type.Optional(DateOrder),
    dateCount: Type.Optional(DateCount),
    unit: Type.Optional(Type.String({ description: 'The currency, percent sign or unit written beside the numbers.' })),
    missing: Type.Optional(Type.Array(Type.String(), { description: 'Further spellings of a missing value.' })),
    keep: Type.Optional(Type.Array(Type.String(), { description: 'Values, such as NA, that only look missing.' })),
    spellings: Type.Optional(
      Type.Array(Type.String(), { description: 'How booleans and numeric categories were written, such as Yes.' }),
    ),
    digits: Type.Optional(Type.Integer({ description: 'The length to which codes are padded with zeros.' })),
  },
  { description: 'How the file wrote this column. Text sent for prediction is read the same way.' },
);
export type CellFormat = Static<typeof CellFormat>;

/** All that is needed to read a cell of a column. */
export const Field = named('Field', {
  name: Type.String(),
  type: ColumnType,
  format: Type.Optional(CellFormat),
  shape: Type.Optional(Type.Array(Type.Integer(), { description: 'For arrays: the length of each axis.' })),
});
export type Field = Static<typeof Field>;

export const Column = named('Column', {
  ...Field.properties,
  missing: Type.Integer({ description: 'How many rows have no value.' }),
  distinct: Type.Integer({ description: 'How many different values there are, counted up to 10,000.' }),
  min: Type.Optional(Type.Number({ description: 'For numbers.' })),
  max: Type.Optional(Type.Number({ description: 'For numbers.' })),
  integer: Type.Optional(Type.Boolean({ description: 'For numbers: whether all are whole.' })),
});
export type Column = Static<typeof Column>;
