import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { isGridNetwork } from '../../shared/contracts/networks.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { gridOf } from '../../shared/networks/grid.ts';
import type { Table } from '../../shared/tables/table.ts';
import { responseCount } from '../features/effects.ts';
import { Encoder, type Encoding } from '../features/encoder.ts';
import { planFeatures } from '../features/plan.ts';
import { Profile } from '../features/profile.ts';
import type { Inputs, Problem } from '../methods/contract.ts';
import type { Random } from '../numeric/random.ts';
import { clamp } from '../numeric/statistics.ts';
import { LevelEffects } from './level-effects.ts';
import { RowKeys } from './splits.ts';
import { readTargets } from './targets.ts';

/** The labelled rows of a table, ready for a method. */
export interface Examples {
  problem: Problem;
  features: Field[];
  encodings: Encoding[];
  encoder: Encoder;
  classes?: string[];
  /** [rows], when the split is by time. */
  times?: Float64Array;
  /** [rows]: where each stands in the table. */
  tableRows: Int32Array;
  droppedRows: number;
  warnings: string[];
}

const LEAST_ROWS = 10;
/** Scales and tails are estimated from a sample of about this many cells, within these bounds on its rows. */
const SAMPLED_CELLS = 2e6;
const SAMPLED_ROWS = { least: 5000, most: 100_000 };

/** Reads the table twice, to learn the encoding and to apply it, so that the cells are never all in memory. */
export async function readExamples(table: Table, plan: TrainingPlan, random: Random): Promise<Examples> {
  const { profiles, targetCells, tableRows, keys } = await survey(table, plan, random);
  const rows = targetCells.length / plan.targets.length;
  if (rows < LEAST_ROWS) throw tooFewRows(rows, table.rows, plan);
  const { outcome, classes, warnings: targetWarnings } = readTargets(targetCells, plan);
  const { groups, times } = keys?.finish() ?? {};
  const { network, likelihood } = plan;
  const grid = isGridNetwork(network) ? gridOf(network, plan.features) : undefined;
  const settings = {
    grid,
    tableRows: table.rows,
    areNamed: plan.featuresAreNamed === true,
    responses: responseCount(outcome),
  };
  const { features, encodings, warnings } = planFeatures(profiles, settings);
  const encoder = new Encoder(encodings);
  const effects = new LevelEffects(encodings, rows);
  const inputs = await encodeRows(featureBatches(table, plan, features), rows, encoder, effects);
  const problem = { inputs, continuous: encoder.continuous, outcome, groups, network, grid, likelihood };
  effects.learn(problem, encoder.spans, times, random);
  const droppedRows = table.rows - rows;
  const dropped = `${droppedRows} ${droppedRows === 1 ? 'row with no target was' : 'rows with no target were'} dropped.`;
  return {
    problem,
    features,
    encodings,
    encoder,
    classes,
    times,
    tableRows,
    droppedRows,
    warnings: [...(droppedRows > 0 ? [dropped] : []), ...targetWarnings, ...warnings],
  };
}

interface Survey {
  profiles: Profile[];
  /** [rows, targets] */
  targetCells: NonNullable<Cell>[];
  tableRows: Int32Array;
  keys?: RowKeys;
}

async function survey(table: Table, plan: TrainingPlan, random: Random): Promise<Survey> {
  const profiles = plan.features.map((field) => new Profile(field));
  const features = plan.features.map(({ name }) => columnIndex(table, name));
  const targets = plan.targets.map(({ name }) => columnIndex(table, name));
  const keyName = plan.split?.time ?? plan.split?.group;
  const keyColumn = keyName === undefined ? -1 : columnIndex(table, keyName);
  const keys = keyColumn < 0 ? undefined : new RowKeys(table.columns[keyColumn], plan.split?.time !== undefined);
  const sampledShare = clamp(SAMPLED_CELLS / profiles.length, SAMPLED_ROWS.least, SAMPLED_ROWS.most) / table.rows;
  const targetCells: NonNullable<Cell>[] = [];
  const tableRows: number[] = [];
  let position = -1;
  for await (const batch of table.batches()) {
    for (const row of batch) {
      position += 1;
      if (!isLabelled(row, targets)) continue;
      tableRows.push(position);
      const isSampled = random.uniform() < sampledShare;
      for (let index = 0; index < features.length; index++) profiles[index].add(row[features[index]], isSampled);
      for (const column of targets) targetCells.push(row[column] as NonNullable<Cell>);
      keys?.add(row[keyColumn]);
    }
  }
  return { profiles, targetCells, tableRows: Int32Array.from(tableRows), keys };
}

async function encodeRows(
  batches: AsyncIterable<Cell[][]>,
  rows: number,
  encoder: Encoder,
  effects: LevelEffects,
): Promise<Inputs> {
  const values = new Float32Array(rows * encoder.width);
  let offset = 0;
  for await (const batch of batches) {
    values.set(encoder.encode(batch).inputs.values, offset);
    offset += batch.length * encoder.width;
    effects.add(batch);
  }
  return { rows, width: encoder.width, values };
}

async function* featureBatches(table: Table, plan: TrainingPlan, features: Field[]): AsyncIterable<Cell[][]> {
  const columns = features.map(({ name }) => columnIndex(table, name));
  const targets = plan.targets.map(({ name }) => columnIndex(table, name));
  for await (const batch of table.batches())
    yield batch.filter((row) => isLabelled(row, targets)).map((row) => columns.map((column) => row[column]));
}

function isLabelled(row: Cell[], targets: number[]): boolean {
  return targets.every((column) => row[column] !== null);
}

function columnIndex({ columns }: Table, name: string): number {
  const index = columns.findIndex((column) => column.name === name);
  if (index >= 0) return index;
  const names = columns.map((column) => column.name);
  throw new CredenceError('invalid-request', `Column ${quote(name)} is not in the dataset. ${suggest(name, names)}`);
}

function tooFewRows(rows: number, tableRows: number, { targets }: TrainingPlan): CredenceError {
  const names = targets.map(({ name }) => quote(name)).join(' and ');
  const found =
    rows === tableRows ? `the dataset has ${rows}` : `only ${rows} of ${tableRows} have a value for ${names}`;
  return new CredenceError('invalid-data', `Too few rows: training needs ${LEAST_ROWS}, and ${found}. Add more rows.`);
}
