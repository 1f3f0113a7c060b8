import type { Column, Field } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';

/** Looks up a dataset's columns by name; an unknown name is the user's mistake. */
export function columnFinder({ columns }: Dataset): (name: string) => Column {
  const byName = new Map(columns.map((column) => [column.name, column]));
  return (name) => {
    const column = byName.get(name);
    if (column) return column;
    throw new CredenceError(
      'invalid-request',
      `Column ${quote(name)} is not in the dataset. ${suggest(name, [...byName.keys()])}`,
    );
  };
}

export function fieldOf({ name, type, format, shape }: Column): Field {
  return { name, type, format, shape };
}
