/** Reads two tables into one encoding. */
import type { Cell, Field } from '../../../../shared/contracts/columns.ts';
import { quote } from '../../../../shared/errors.ts';
import { conversionWarnings, rowConverter } from '../../../../shared/tables/convert-rows.ts';
import { sizeOfShape } from '../../../../shared/tables/spellings/arrays.ts';
import type { Table } from '../../../../shared/tables/table.ts';
import { type FeaturePlan, planFeatures } from '../../../features/plan.ts';
import { Profile } from '../../../features/profile.ts';
import { isRowId } from '../../../features/unusable.ts';
import { bothSides, type Sides } from '../../../methods/density-ratio/calibration.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawSubset } from '../../../numeric/sampling.ts';
import { clamp, sum } from '../../../numeric/statistics.ts';
import type { Sample } from '../contract.ts';

/** The rows that are used of one table. */
export interface Taken {
  /** The request's field that names it. */
  name: string;
  tableRows: number;
  /** [rows]: where each stands in the table. */
  places: Int32Array;
  cells: Cell[][];
}

/** Of each table, since they are held in memory. */
const MOST_CELLS = 4e6;
const ROWS = { least: 200, most: 100_000 };

export async function readPair(sample: Sample, random: Random): Promise<FeaturePlan & { sides: Sides<Taken> }> {
  const { table, columns, columnsAreNamed } = sample;
  const reference = sample.reference as Table;
  const cellsInRow = sum(columns.map(({ shape = [] }) => sizeOfShape(shape)));
  const most = clamp(Math.floor(MOST_CELLS / cellsInRow), ROWS.least, ROWS.most);
  const sides: Sides<Taken> = [
    await take('dataset', table, columns, drawSubset(random, table.rows, most)),
    await take('reference', reference, columns, drawSubset(random, reference.rows, most)),
  ];
  // Each table may count its rows from 1, so an id would not show in the two together.
  const ids = columns.filter(
    (field, column) =>
      !columnsAreNamed && sides.some(({ cells, tableRows }) => isRowId(profileOf(field, column, cells), tableRows)),
  );
  const all = [...sides[0].cells, ...sides[1].cells];
  const profiles = columns.flatMap((field, column) => (ids.includes(field) ? [] : [profileOf(field, column, all)]));
  const plan = planFeatures(profiles, { tableRows: all.length, areNamed: true, responses: 0 });
  const kept = plan.features.map((field) => columns.indexOf(field));
  return {
    ...plan,
    sides: bothSides(sides, (side) => ({ ...side, cells: side.cells.map((row) => kept.map((column) => row[column])) })),
    warnings: [
      ...ids.map(
        ({ name }) => `Column ${quote(name)} was left out: it looks like a row id; list it in "columns" to use it.`,
      ),
      ...plan.warnings,
      ...conversionWarnings(reference.columns, plan.features),
      ...sides
        .filter(({ places, tableRows }) => places.length < tableRows)
        .map(({ name, tableRows }) => `A random ${most} of the ${tableRows} rows of "${name}" were used.`),
    ],
  };
}

/** @param places in rising order */
async function take(name: string, table: Table, fields: Field[], places: Int32Array): Promise<Taken> {
  const convert = rowConverter(table.columns, fields);
  const cells: Cell[][] = [];
  let place = 0;
  for await (const batch of table.batches()) {
    for (const row of batch) {
      if (place === places[cells.length]) cells.push(convert(row, place));
      place++;
    }
  }
  return { name, tableRows: table.rows, places, cells };
}

function profileOf(field: Field, column: number, rows: Cell[][]): Profile {
  const profile = new Profile(field);
  for (const row of rows) profile.add(row[column], true);
  return profile;
}
