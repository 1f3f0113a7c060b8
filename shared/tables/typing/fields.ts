import type { CellFormat, Field } from '../../contracts/columns.ts';
import { commonestShape, holdsArrays } from './array-shapes.ts';
import { quantityType } from './column-types.ts';
import type { FileContext, SurveyedColumn } from './context.ts';
import { dateFormats } from './date-formats.ts';
import { numberFormats } from './number-formats.ts';
import { wordField } from './word-fields.ts';

/** Decides how each column is read. A category may still prove to be text once its values have been counted. */
export function chooseFields(
  columns: SurveyedColumn[],
  forced: Map<string, Field['type']>,
  context: FileContext,
): Field[] {
  const types = columns.map(
    (column) => forced.get(column.name) ?? (holdsArrays(column, context) ? 'array' : quantityType(column, context)),
  );
  const numbers = columns.filter((_, index) => types[index] === 'number');
  const dates = columns.filter((_, index) => types[index] === 'date');
  const quantities = [...numbers, ...dates];
  const formats = [...numberFormats(numbers, context), ...dateFormats(dates, context)];
  const formatOf = new Map(quantities.map((column, index) => [column, formats[index]]));
  const fileMarkers = new Set(quantities.flatMap(({ survey }) => survey.placeholders.texts));

  return columns.map((column, index) => {
    const markers = context.options.missing ?? [];
    if (types[index] === 'array') {
      return {
        name: column.name,
        type: 'array',
        ...withMarkers(undefined, markers),
        shape: commonestShape(column.survey),
      };
    }
    const format = formatOf.get(column);
    const field = format ? { name: column.name, format } : wordField(column, fileMarkers, context);
    const type = types[index] ?? ('type' in field ? field.type : 'category');
    return { name: column.name, type, ...withMarkers(field.format, markers) };
  });
}

/** Adds the user's own spellings of a missing value, and leaves out a format that says nothing. */
function withMarkers(format: CellFormat | undefined, markers: string[]): Pick<Field, 'format'> {
  const missing = [...(format?.missing ?? []), ...markers];
  const whole = { ...format, ...(missing.length > 0 && { missing }) };
  return Object.keys(whole).length > 0 ? { format: whole } : {};
}
