/** One training job and its test, by the path that a job takes: a file, `readTable`, `trainOn`, `loadPredictor`. */
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { completeOptions } from '../../api/plugins/validation.ts';
import type { Cell, Column } from '../../shared/contracts/columns.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import type { ModelSummary, Task, TrainingPlan } from '../../shared/contracts/training.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';
import { convertCell, displayCell } from '../../shared/tables/cells.ts';
import { readTable } from '../../shared/tables/read-table.ts';
import type { Table } from '../../shared/tables/table.ts';
import type { Device } from '../../workers/engine/device.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import type { Answer, TrainedModel } from '../../workers/learning/contract.ts';
import { loadPredictor } from '../../workers/learning/predictor.ts';
import type { Inheritance } from '../../workers/learning/priors/stored.ts';
import { examplesOf, trainOn } from '../../workers/learning/train.ts';

export interface Sheet {
  columns: Column[];
  rows: Cell[][];
}

export interface Trial {
  target: string;
  task: Task;
  /** The rows to test on. The model learns from the others. */
  test: number[];
  method: string;
  options: Record<string, unknown>;
  network?: TrainingPlan['network'];
  seed: number;
  /** Default true. */
  calibrate?: boolean;
  /** What `options.prior` names, if it is a learnt one. */
  inherited?: Inheritance;
}

export interface Outcome {
  summary: ModelSummary;
  evaluation: Evaluation;
  /** For the test rows, in order, at the level `LEVEL`. */
  predictions: Answer['predictions'];
  /** Of processor time, for reading and training. */
  seconds: number;
}

export const LEVEL = 0.9;
const LIMITS = { unpackedBytes: 2 ** 31, rows: 10_000_000, columns: 10_000 };

/** Reading leaves scratch files beside the file, so it gets a folder of its own. */
export async function withTable<Result>(
  bytes: string | Buffer,
  use: (table: Table) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'credence-bench-'));
  try {
    await writeFile(join(folder, 'table'), bytes);
    return await use(await readTable(join(folder, 'table'), {}, LIMITS));
  } finally {
    await rm(folder, { recursive: true });
  }
}

export function readSheet(bytes: Buffer): Promise<Sheet> {
  return withTable(bytes, async (table) => {
    const batches: Cell[][][] = [];
    for await (const batch of table.batches()) batches.push(batch);
    return { columns: table.columns, rows: batches.flat() };
  });
}

export function toCsv({ columns, rows }: Sheet): string {
  const data = rows.map((row) => row.map((cell, index) => displayCell(cell, columns[index])));
  return Papa.unparse({ fields: columns.map(({ name }) => name), data });
}

export function train(file: string, trial: Omit<Trial, 'test'>, device: Device): Promise<TrainedModel> {
  const context = { device, driver: createDriver({ seed: trial.seed }) };
  return withTable(file, async (table) => {
    const plan = planOf(table, trial);
    return trainOn(await examplesOf(table, plan, context.driver, trial.inherited), plan, context);
  });
}

export async function runTrial({ columns, rows }: Sheet, trial: Trial): Promise<Outcome> {
  const device = await openDevice('cpu');
  const isTest = new Set(trial.test);
  const file = toCsv({ columns, rows: rows.filter((_, row) => !isTest.has(row)) });
  const before = process.cpuUsage();
  const model = await train(file, trial, device);
  const { user, system } = process.cpuUsage(before);

  const { summary } = model;
  const fields = [...summary.features, ...summary.targets];
  const positions = fields.map((field) => columns.findIndex(({ name }) => name === field.name));
  const cells = trial.test.map((row) =>
    positions.map((position, index) => convertCell(rows[row][position], columns[position], fields[index])),
  );
  const predictor = await loadPredictor(model, device);
  try {
    const { evaluation } = await predictor.evaluate(asOneBatch(cells));
    const [answer] = await predictor.answer([{ rows: cells, options: { level: LEVEL } }]);
    if (answer instanceof Error) throw answer;
    return { summary, evaluation, predictions: answer.predictions, seconds: (user + system) / 1e6 };
  } finally {
    await predictor.dispose();
  }
}

function planOf({ columns }: Table, trial: Omit<Trial, 'test'>): TrainingPlan {
  const { target, task, method, options, network, seed, calibrate = true } = trial;
  const entry = METHODS.find(({ name }) => name === method);
  if (!entry) throw new Error(`There is no method "${method}".`);
  const targets = columns.filter(({ name }) => name === target);
  const features = columns.filter(({ name }) => name !== target);
  return { task, targets, features, method, options: completeOptions(entry, options), network, calibrate, seed };
}

async function* asOneBatch(rows: Cell[][]): AsyncGenerator<Cell[][]> {
  yield rows;
}
