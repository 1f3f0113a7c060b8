import type { Cell, Column, Field } from '../contracts/columns.ts';
import { CredenceError, quote } from '../errors.ts';
import { convertCell } from './cells.ts';

/** Turns a dataset's rows into cells for a model's fields, by name. A field with no column is missing throughout. */
export function rowConverter(columns: Column[], fields: Field[]): (cells: Cell[], index: number) => Cell[] {
  const places = new Map(columns.map(({ name }, place) => [name, place]));
  const sources = fields.map(({ name }) => places.get(name));
  return (cells, index) => {
    try {
      return sources.map((place, at) =>
        place === undefined ? null : convertCell(cells[place], columns[place], fields[at]),
      );
    } catch (error) {
      throw error instanceof CredenceError
        ? new CredenceError(error.kind, `Row ${index + 1}: ${error.message}`)
        : error;
    }
  };
}

/** A value such as NA can be a category in the training file, and have been read as missing in this one. */
export function conversionWarnings(columns: Column[], fields: Field[]): string[] {
  return fields.flatMap(({ name, format }) => {
    const column = format?.keep && columns.find((each) => each.name === name);
    const lost = column?.missing ? format?.keep?.find((value) => !column.format?.keep?.includes(value)) : undefined;
    if (lost === undefined) return [];
    return [
      `Column ${quote(name)} has missing values, and the model knows ${quote(lost)} as a category. ` +
        `If that is what they were, upload the file again with keep=${encodeURIComponent(lost)}.`,
    ];
  });
}
