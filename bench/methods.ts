/** Every training method at its defaults and uncalibrated, on small tables, beside the figures of its paper. */
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option } from 'commander';
import { METHODS } from '../shared/contracts/methods/catalogue.ts';
import type { MethodEntry } from '../shared/contracts/methods/entry.ts';
import type { Task } from '../shared/contracts/training.ts';
import { variance } from '../workers/numeric/statistics.ts';
import { PUBLISHED } from './methods/published.ts';
import { printReport, type Results } from './methods/report.ts';
import { type Assignment, count, runAll, tablesCommand } from './tabular/runner.ts';
import { randomFolds, type Splits, standardSplits } from './tabular/splits.ts';
import { readSheet } from './tabular/trial.ts';

const REGRESSION = ['boston', 'concrete', 'energy', 'yacht'];
const CLASSIFICATION = ['breast-cancer', 'ionosphere'];
/** Run only by the methods whose papers report on it. */
const EXTRA = ['wine-red'];
const DEFAULT_SPLITS = 5;

interface Flags {
  data: string;
  tables: string[];
  methods: string[];
  splits?: number;
  processes: number;
  results?: string;
}

type Source = Splits & { table: string; task: Task; spread: number };

async function sourceOf(table: string, data: string): Promise<Source> {
  if (CLASSIFICATION.includes(table)) {
    const path = join(data, 'classification', `${table}.csv`);
    const { columns, rows } = await readSheet(await readFile(path));
    const splits = { path, rows: rows.length, target: columns[columns.length - 1].name };
    return { ...splits, test: randomFolds(table, rows.length), table, task: 'classification', spread: 1 };
  }
  const splits = await standardSplits(data, table);
  const { columns, rows } = await readSheet(await readFile(splits.path));
  const column = columns.findIndex(({ name }) => name === splits.target);
  return { ...splits, table, task: 'regression', spread: Math.sqrt(variance(rows.map((row) => Number(row[column])))) };
}

function assignmentsOf({ name: method, tasks }: MethodEntry, source: Source, splits: number): Assignment[] {
  const { table, path, target, task } = source;
  if (!tasks.includes(task) || (EXTRA.includes(table) && !PUBLISHED[method]?.[table])) return [];
  return source.test.slice(0, splits).map((test, split) => ({
    table,
    split,
    path,
    trial: { target, task, test, seed: split, method, options: {}, calibrate: false },
  }));
}

const names = METHODS.map(({ name }) => name);
const flags = tablesCommand([...REGRESSION, ...CLASSIFICATION, ...EXTRA], `splits of each (default: ${DEFAULT_SPLITS})`)
  .addOption(new Option('--methods <names...>', 'the methods to run').choices(names).default(names, 'all'))
  .option('--processes <count>', 'trials to run at once', count, 1)
  .option('--results <file>', 'keep the figures in this JSON file, and run only the trials that it lacks')
  .parse()
  .opts<Flags>();

const sources = await Promise.all(flags.tables.map((table) => sourceOf(table, flags.data)));
const results: Results =
  flags.results && existsSync(flags.results) ? JSON.parse(await readFile(flags.results, 'utf8')) : {};
for (const method of METHODS.filter(({ name }) => flags.methods.includes(name))) {
  const known = results[method.name] ?? {};
  const lacking = sources
    .flatMap((source) => assignmentsOf(method, source, flags.splits ?? DEFAULT_SPLITS))
    .filter(({ table, split }) => !known[table]?.[split]);
  if (lacking.length === 0) continue;
  console.error(method.name);
  for (const [table, splits] of await runAll(lacking, flags.processes))
    known[table] = Object.assign(known[table] ?? [], splits);
  results[method.name] = known;
  if (flags.results) await writeFile(flags.results, JSON.stringify(results));
}
printReport(results, sources);
