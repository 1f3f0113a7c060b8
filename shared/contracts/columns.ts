import Type, { type Static } from 'typebox';
import { choice, named } from './schema.ts';

/** A value after reading. A date is milliseconds since 1970 in UTC, and `null` is a missing value. */
export type Cell = number | string | boolean | null;

export const ColumnType = choice(['number', 'category', 'boolean', 'date', 'text'], { title: 'ColumnType' });
export type ColumnType = Static<typeof ColumnType>;

export const CellFormat = named(
  'CellFormat',
  {
    decimal: Type.Optional(choice(['point', 'comma'])),
    dateOrder: Type.Optional(choice(['ymd', 'dmy', 'mdy'])),
  },
  { description: 'How the file wrote this column. Text sent for prediction is read the same way.' },
);
export type CellFormat = Static<typeof CellFormat>;

/** All that is needed to read a cell of a column. */
export const Field = named('Field', { name: Type.String(), type: ColumnType, format: Type.Optional(CellFormat) });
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
