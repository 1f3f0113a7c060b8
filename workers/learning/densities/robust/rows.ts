/** From a table to rows of numbers, and to the standardised units in which the built-in models work. */
import type { Cell, Column, Field } from '../../../../shared/contracts/columns.ts';
import { FEWEST_ROWS, sortColumns } from '../../../../shared/contracts/methods/parametric.ts';
import { CredenceError } from '../../../../shared/errors.ts';
import type { Table } from '../../../../shared/tables/table.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { medianInPlace } from '../../../numeric/median.ts';
import { rowsWhere, takeColumn } from '../../../numeric/rows.ts';
import { clamp, mean } from '../../../numeric/statistics.ts';
import type { Sample } from '../contract.ts';

export interface Rows {
  fields: Field[];
  count: number;
  /** [count, fields], with NaN for an empty cell. */
  values: Float64Array;
  /** [count]: each one's place in the table. */
  places: Int32Array;
  warnings: string[];
}

/** A standardised value is (value - centre) / scale. It is JSON. */
export interface Scaling {
  centres: number[];
  scales: number[];
}

/** A Gaussian's standard deviation over its median absolute deviation, and over its mean one. */
const [OVER_MEDIAN, OVER_MEAN] = [1.4826, 1.2533];
/** In standardised units. Beyond it, squares would overflow. */
const FARTHEST = 1e60;
const FARTHEST_USUAL = 5;
const MOST_FLAWS_LISTED = 10;

/** The job's columns, with their figures. */
export function offeredColumns({ table, columns }: Sample): Column[] {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  return columns.map(({ name }) => byName.get(name) as Column);
}

/** The rows of a built-in model. A target comes last. */
export async function readUsable(sample: Sample, needs: 'all' | 'any'): Promise<Rows> {
  const { table, request } = sample;
  const { used, flaws } = sortColumns(offeredColumns(sample), table.rows, request);
  const isTarget = ({ name }: Column): number => Number(name === request.target);
  const rows = await readRows(
    table,
    used.toSorted((a, b) => isTarget(a) - isTarget(b)),
    needs,
  );
  const rest = flaws.length > MOST_FLAWS_LISTED ? `, and ${flaws.length - MOST_FLAWS_LISTED} more` : '';
  if (flaws.length > 0)
    rows.warnings.unshift(`Some columns were left out: ${flaws.slice(0, MOST_FLAWS_LISTED).join(', ')}${rest}.`);
  return rows;
}

/** @param needs which of its cells a row must have to be kept */
export async function readRows(table: Table, columns: Column[], needs: 'all' | 'any'): Promise<Rows> {
  const at = columns.map(({ name }) => table.columns.findIndex((column) => column.name === name));
  const [values, places] = [new Float64Array(table.rows * at.length), new Int32Array(table.rows)];
  let [place, count] = [0, 0];
  for await (const batch of table.batches()) {
    for (const cells of batch) {
      const row = numbersOf(at.map((column) => cells[column]));
      places[count] = place++;
      if (needs === 'all' ? row.some(Number.isNaN) : row.every(Number.isNaN)) continue;
      values.set(row, count++ * at.length);
    }
  }
  if (count < FEWEST_ROWS) {
    throw new CredenceError(
      'invalid-data',
      `Only ${count} rows have no empty cell, and a fit needs ${FEWEST_ROWS}. Fill them in, or name fuller columns in "columns".`,
    );
  }
  return {
    fields: columns.map(({ name, type, format }) => ({ name, type, format })),
    count,
    values: values.subarray(0, count * at.length),
    places: places.subarray(0, count),
    warnings:
      count < table.rows ? [`${table.rows - count} of ${table.rows} rows were left out, for their empty cells.`] : [],
  };
}

export function numbersOf(cells: Cell[]): Float64Array {
  return Float64Array.from(cells, (cell) => (cell === null ? Number.NaN : Number(cell)));
}

/** Each column's median, and a spread that outliers barely move. */
export function robustScaling(values: Float64Array, width: number): Scaling {
  const columns = Array.from({ length: width }, (_, column) =>
    takeColumn(values, width, column).filter(Number.isFinite),
  );
  const centres = columns.map((column) => medianInPlace(column));
  const scales = columns.map((column, index) => {
    const distances = column.map((value) => Math.abs(value - centres[index]));
    return OVER_MEDIAN * medianInPlace(distances) || OVER_MEAN * mean(distances) || 1;
  });
  return { centres, scales };
}

export function standardise(values: Float64Array, { centres, scales }: Scaling): Float64Array {
  const width = centres.length;
  return values.map((value, cell) =>
    clamp((value - centres[cell % width]) / scales[cell % width], -FARTHEST, FARTHEST),
  );
}

/** Those with no far cell, or all if they are under half. */
export function usualRows(standardised: Float64Array, width: number): Int32Array {
  const count = standardised.length / width;
  const usual = rowsWhere(
    count,
    (row) => !rowOf(standardised, width, row).some((value) => Math.abs(value) > FARTHEST_USUAL),
  );
  return usual.length >= count / 2 ? usual : rowsWhere(count, () => true);
}
