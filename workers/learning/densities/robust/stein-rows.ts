/** What the Stein discrepancy asks of a table: few enough rows, and continuous columns. */
import { quote } from '../../../../shared/errors.ts';
import type { Driver } from '../../../methods/contract.ts';
import { takeColumn, takeRows } from '../../../numeric/rows.ts';
import { drawSubset } from '../../../numeric/sampling.ts';
import type { Rows } from './rows.ts';

const MOST_TIED_SHARE = 0.25;

export function atMost(rows: Rows, most: number, driver: Driver): Rows {
  if (rows.count <= most) return rows;
  const chosen = drawSubset(driver.random('rows'), rows.count, most);
  return {
    fields: rows.fields,
    count: most,
    values: takeRows(rows.values, rows.fields.length, chosen),
    places: takeRows(rows.places, 1, chosen),
    warnings: [
      ...rows.warnings,
      `${most} of ${rows.count} rows were chosen at random. Raise "options.maxRows" for narrower intervals.`,
    ],
  };
}

export function continuityWarnings({ values, fields, count }: Rows): string[] {
  const span = Math.max(2, Math.ceil(MOST_TIED_SHARE * count));
  const tied = fields.find((_, column) =>
    takeColumn(values, fields.length, column)
      .sort()
      .some((value, rank, sorted) => value === sorted[rank + span]),
  );
  return tied
    ? [
        `Many rows have the same ${quote(tied.name)}, and the discrepancy is for continuous columns. Leave it out of "columns".`,
      ]
    : [];
}
