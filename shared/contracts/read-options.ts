import { DateOrder, DecimalMark } from './columns.ts';
import { choice, named } from './schema.ts';
import Type, { type Static, type TArray, type TOptional, type TString } from './typebox.ts';

function repeatable(description: string): TOptional<TArray<TString>> {
  return Type.Optional(Type.Array(Type.String(), { maxItems: 200, description: `${description} May be repeated.` }));
}

export const ReadOptions = named(
  'ReadOptions',
  {
    encoding: Type.Optional(
      Type.String({ description: 'The encoding of a text file, such as utf-8, windows-1250 or shift_jis.' }),
    ),
    delimiter: Type.Optional(
      choice(['comma', 'semicolon', 'tab', 'pipe', 'space', 'none'], {
        description: 'What separates the cells of a line. With none, each line is one cell.',
      }),
    ),
    quote: Type.Optional(
      choice(['double', 'single', 'none'], { description: 'The quotation mark that may enclose a cell.' }),
    ),
    sheet: Type.Optional(Type.String({ description: 'The name of a sheet in a workbook, or its number from 1.' })),
    header: Type.Optional(Type.Boolean({ description: 'Whether the first row of the table names the columns.' })),
    skipRows: Type.Optional(
      Type.Integer({ minimum: 0, description: 'How many lines, blank ones included, stand above the table.' }),
    ),
    footerRows: Type.Optional(
      Type.Integer({
        minimum: 0,
        maximum: 100,
        description: 'How many rows at the end, not counting blank ones, are notes or totals. 0 keeps every row.',
      }),
    ),
    decimal: Type.Optional(DecimalMark),
    dateOrder: Type.Optional(DateOrder),
    missing: repeatable('A further spelling of a missing value, such as -999.'),
    keep: repeatable('A value, such as NA, that is not to be read as missing.'),
    columnType: repeatable(
      'A column and its type (number, category, boolean, date, text or array), such as zip:category.',
    ),
  },
  { description: 'How to read an uploaded file. Whatever is left out is detected from the file.' },
);
export type ReadOptions = Static<typeof ReadOptions>;
