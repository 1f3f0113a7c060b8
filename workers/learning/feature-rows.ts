/** The features of a table's rows, whether or not they have a target. */
import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { rowConverter } from '../../shared/tables/convert-rows.ts';
import type { Table } from '../../shared/tables/table.ts';
import type { Encoder } from '../features/encoder.ts';
import { type FeaturePlan, type FeatureSettings, planFeatures } from '../features/plan.ts';
import { Profile } from '../features/profile.ts';
import type { Inputs } from '../methods/contract.ts';
import type { Random } from '../numeric/random.ts';
import { clamp } from '../numeric/statistics.ts';

/** Scales and tails are estimated from a sample of about this many cells, within these bounds on its rows. */
const SAMPLED_CELLS = 2e6;
const SAMPLED_ROWS = { least: 5000, most: 100_000 };

export function sampledShare(rows: number, features: number): number {
  return clamp(SAMPLED_CELLS / features, SAMPLED_ROWS.least, SAMPLED_ROWS.most) / rows;
}

/** The cells of `fields` in the rows that pass a test. A field may have got its type from another table. */
export async function* cellsOf(
  table: Table,
  fields: Field[],
  isKept: (row: Cell[]) => boolean = () => true,
): AsyncIterable<Cell[][]> {
  const places = fields.map(({ name }) => table.columns.findIndex((column) => column.name === name));
  const isAsItIs = fields.every(({ type }, index) => table.columns[places[index]]?.type === type);
  const read = isAsItIs ? (row: Cell[]) => places.map((place) => row[place]) : rowConverter(table.columns, fields);
  let before = 0;
  for await (const batch of table.batches()) {
    yield batch.flatMap((row, index) => (isKept(row) ? [read(row, before + index)] : []));
    before += batch.length;
  }
}

/** An encoding that owes nothing to any target. */
export async function planFromAllRows(
  table: Table,
  fields: Field[],
  settings: Pick<FeatureSettings, 'areNamed' | 'grid'>,
  random: Random,
): Promise<FeaturePlan> {
  const profiles = fields.map((field) => new Profile(field));
  const share = sampledShare(table.rows, fields.length);
  for await (const batch of cellsOf(table, fields)) {
    for (const row of batch) {
      const isSampled = random.uniform() < share;
      for (let index = 0; index < row.length; index++) profiles[index].add(row[index], isSampled);
    }
  }
  return planFeatures(profiles, { ...settings, tableRows: table.rows, responses: 0 });
}

export async function encodeRows(
  batches: AsyncIterable<Cell[][]>,
  rows: number,
  encoder: Encoder,
  onBatch?: (batch: Cell[][]) => void,
): Promise<Inputs> {
  const values = new Float32Array(rows * encoder.width);
  let offset = 0;
  for await (const batch of batches) {
    values.set(encoder.encode(batch).inputs.values, offset);
    offset += batch.length * encoder.width;
    onBatch?.(batch);
  }
  return { rows, width: encoder.width, values };
}
