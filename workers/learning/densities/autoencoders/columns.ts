/** Which columns an autoencoder describes, and as what. */
import type { Cell, Field } from '../../../../shared/contracts/columns.ts';
import { MOST_LEVELS } from '../../../../shared/contracts/methods/autoencoders.ts';
import { CredenceError, quote } from '../../../../shared/errors.ts';
import { parseArray, sizeOfShape } from '../../../../shared/tables/spellings/arrays.ts';
import { leftOutWarnings } from '../../../features/plan.ts';
import { Profile } from '../../../features/profile.ts';
import { isRowId, whyUnusable } from '../../../features/unusable.ts';
import type { Random } from '../../../numeric/random.ts';
import { drawSubset } from '../../../numeric/sampling.ts';
import { sum } from '../../../numeric/statistics.ts';
import type { Sample } from '../contract.ts';
import { type Measure, planMeasure } from './measures.ts';

/** The commonest values have a level each. One more level stands for the rare ones, and for any that is new. */
export interface Category {
  common: NonNullable<Cell>[];
  rare: NonNullable<Cell>[];
  /** Of each level. */
  shares: number[];
}

/** JSON, kept in the model. An array has a measure for each element. */
export type ColumnModel = { measures: Measure[] } | Category;

export interface Described {
  fields: Field[];
  columns: ColumnModel[];
  /** With a cell for each field, and at least one that is not missing. */
  rows: Cell[][];
  warnings: string[];
}

/** More rows than this would not fit in memory, or would not be reached in training. */
const MOST = { rows: 200_000, values: 4e6 };

export async function describeColumns(sample: Sample, random: Random): Promise<Described> {
  const { table, columnsAreNamed } = sample;
  const all = await readRows(sample, random);
  const profiles = sample.columns.map((field, place) => {
    const profile = new Profile(field);
    for (const row of all) profile.add(row[place], true);
    return profile;
  });
  const reasons = profiles.map((profile) => (columnsAreNamed ? undefined : whyUseless(profile, table.rows)));
  const warnings = leftOutWarnings(sample.columns, reasons);
  const kept = [...profiles.keys()].filter((place) => reasons[place] === undefined);
  if (kept.length === 0) {
    const remedy = 'Add a column of numbers, categories or dates.';
    throw new CredenceError('invalid-data', ['No column is left to describe.', ...warnings, remedy].join(' '));
  }
  if (all.length < table.rows) warnings.push(`A random ${all.length} of the ${table.rows} rows were used.`);
  const rows = all.map((row) => kept.map((place) => row[place])).filter((row) => row.some((cell) => cell !== null));
  const fields = kept.map((place) => sample.columns[place]);
  const columns = fields.map((field, index) => {
    if (field.type !== 'category' && field.type !== 'boolean')
      return planMeasures(
        field,
        rows.map((row) => row[index]),
      );
    const category = planCategory(profiles[kept[index]]);
    if (category.rare.length > 0)
      warnings.push(`All but the ${MOST_LEVELS} commonest categories in ${quote(field.name)} were pooled.`);
    return category;
  });
  return { fields, columns, rows, warnings };
}

/** The numbers in a cell that is not of a category. */
export function numbersIn(cell: Cell, count: number): (number | null)[] {
  if (typeof cell === 'number') return [cell];
  return (typeof cell === 'string' && parseArray(cell)?.values) || Array(count).fill(null);
}

async function readRows({ table, columns }: Sample, random: Random): Promise<Cell[][]> {
  const places = columns.map(({ name }) => table.columns.findIndex((column) => column.name === name));
  const values = sum(columns.map(({ shape = [] }) => sizeOfShape(shape)));
  const chosen = drawSubset(random, table.rows, Math.min(MOST.rows, Math.floor(MOST.values / values)));
  const rows: Cell[][] = [];
  let position = 0;
  for await (const batch of table.batches()) {
    for (const row of batch) if (position++ === chosen[rows.length]) rows.push(places.map((place) => row[place]));
  }
  return rows;
}

function whyUseless(profile: Profile, tableRows: number): string | undefined {
  if (isRowId(profile, tableRows)) return 'it looks like a row id; list it in "columns" to use it';
  const { lowest, highest, counts } = profile;
  const hasOneValue = lowest === highest || (counts.size === 2 && counts.has(null));
  return whyUnusable(profile) ?? (hasOneValue ? 'it has the same value in every row that has one' : undefined);
}

function planMeasures({ shape = [] }: Field, cells: Cell[]): ColumnModel {
  const count = sizeOfShape(shape);
  const rows = cells.map((cell) => numbersIn(cell, count));
  const valuesAt = (place: number): number[] => rows.map((row) => row[place]).filter((value) => value !== null);
  return { measures: Array.from({ length: count }, (_, place) => planMeasure(Float64Array.from(valuesAt(place)))) };
}

function planCategory({ counts, rows, missing }: Profile): Category {
  const ranked = [...counts].filter(([value]) => value !== null).sort((first, second) => second[1] - first[1]);
  const values = ranked.map(([value]) => value as NonNullable<Cell>);
  const sizes = ranked.slice(0, MOST_LEVELS).map(([, count]) => count);
  // Half a row more for each level leaves the last a share, even if no value is rare.
  const smoothed = [...sizes, rows - missing - sum(sizes)].map((size) => size + 0.5);
  const shares = smoothed.map((size) => size / sum(smoothed));
  return { common: values.slice(0, MOST_LEVELS), rare: values.slice(MOST_LEVELS), shares };
}
