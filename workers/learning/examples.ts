import type { Cell, Field } from '../../shared/contracts/columns.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import { isGridNetwork } from '../../shared/contracts/networks.ts';
import type { TrainingPlan } from '../../shared/contracts/training.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { gridOf } from '../../shared/networks/grid.ts';
import type { Table } from '../../shared/tables/table.ts';
import { responseCount } from '../features/effects.ts';
import { Encoder, type Encoding } from '../features/encoder.ts';
import { type FeaturePlan, planFeatures } from '../features/plan.ts';
import { Profile } from '../features/profile.ts';
import type { Problem } from '../methods/contract.ts';
import type { Random } from '../numeric/random.ts';
import { cellsOf, encodeRows, planFromAllRows, sampledShare } from './feature-rows.ts';
import { LevelEffects } from './level-effects.ts';
import type { Inheritance } from './priors/stored.ts';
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

/**
 * Reads the table twice, to learn the encoding and to apply it, so that the cells are never all in memory.
 * @param inherited from a learnt prior, whose encoding then stands
 */
export async function readExamples(
  table: Table,
  plan: TrainingPlan,
  random: Random,
  inherited?: Inheritance,
): Promise<Examples> {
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
  const usesUnlabelled = METHODS.some(({ name, usesUnlabelledRows }) => name === plan.method && usesUnlabelledRows);
  const planned = async (): Promise<FeaturePlan> =>
    usesUnlabelled ? planFromAllRows(table, plan.features, settings, random) : planFeatures(profiles, settings);
  const { features, encodings, warnings } = inherited ? { ...inherited, warnings: [] } : await planned();
  const encoder = new Encoder(encodings);
  const effects = new LevelEffects(encodings, rows);
  const targets = plan.targets.map(({ name }) => columnIndex(table, name));
  const batches = (labelled: boolean): AsyncIterable<Cell[][]> =>
    cellsOf(table, features, (row) => isLabelled(row, targets) === labelled);
  const inputs = await encodeRows(batches(true), rows, encoder, (batch) => effects.add(batch));
  const problem: Problem = { inputs, continuous: encoder.continuous, outcome, groups, network, grid, likelihood };
  if (inherited) problem.learntPrior = inherited.mixture;
  if (usesUnlabelled) problem.unlabelled = await encodeRows(batches(false), table.rows - rows, encoder);
  effects.learn(problem, encoder.spans, times, random);
  const droppedRows = usesUnlabelled ? 0 : table.rows - rows;
  return {
    problem,
    features,
    encodings,
    encoder,
    classes,
    times,
    tableRows,
    droppedRows,
    warnings: [...droppedWarnings(droppedRows, rows, plan), ...targetWarnings, ...warnings],
  };
}

function droppedWarnings(dropped: number, kept: number, { task }: TrainingPlan): string[] {
  if (dropped === 0) return [];
  const fact = `${dropped} ${dropped === 1 ? 'row with no target was' : 'rows with no target were'} dropped.`;
  if (task !== 'classification' || dropped <= kept) return [fact];
  return [`${fact} The method "stick-breaking-semi-supervised" learns from such rows too.`];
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
  const share = sampledShare(table.rows, profiles.length);
  const targetCells: NonNullable<Cell>[] = [];
  const tableRows: number[] = [];
  let position = -1;
  for await (const batch of table.batches()) {
    for (const row of batch) {
      position += 1;
      if (!isLabelled(row, targets)) continue;
      tableRows.push(position);
      const isSampled = random.uniform() < share;
      for (let index = 0; index < features.length; index++) profiles[index].add(row[features[index]], isSampled);
      for (const column of targets) targetCells.push(row[column] as NonNullable<Cell>);
      keys?.add(row[keyColumn]);
    }
  }
  return { profiles, targetCells, tableRows: Int32Array.from(tableRows), keys };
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
