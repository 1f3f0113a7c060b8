/**
 * Cross-validated log loss, or interval score, beside scikit-learn's linear, forest and boosting models on the same
 * folds. The best of them is picked on the test rows, which favours them.
 */
import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Task } from '../shared/contracts/training.ts';
import { mean } from '../workers/numeric/statistics.ts';
import {
  type Assignment,
  average,
  command,
  type Figures,
  type Flags,
  percent,
  printTable,
  runAll,
  settingsOf,
  withError,
} from './tabular/runner.ts';
import { FOLDS, randomFolds } from './tabular/splits.ts';
import { LEVEL, readSheet, toCsv } from './tabular/trial.ts';

interface Source {
  task: Task;
  /** In the data folder's classification/, or for regression in the package vega-datasets. */
  file: string;
  target: string;
  /** Names and other free text, which scikit-learn cannot use. */
  without?: string[];
}

const classes = (file: string, target: string): Source => ({ task: 'classification', file: `${file}.csv`, target });
const numbers = (file: string, target: string, without?: string[]): Source => ({
  task: 'regression',
  file,
  target,
  without,
});

const SOURCES: Record<string, Source> = {
  australian: classes('australian', 'class'),
  'breast-cancer': classes('breast-cancer', 'diagnosis'),
  digits: classes('digits', 'digit'),
  'german-credit': classes('german-credit', 'credit_risk'),
  heart: classes('heart', 'heart_disease'),
  ionosphere: classes('ionosphere', 'radar_return'),
  iris: classes('iris', 'species'),
  penguins: classes('penguins', 'species'),
  pima: classes('pima', 'diabetes'),
  ripley: classes('ripley-synth-train', 'class'),
  titanic: classes('titanic', 'survived'),
  wine: classes('wine', 'cultivar'),
  barley: numbers('barley.json', 'yield'),
  cars: numbers('cars.json', 'Miles_per_Gallon', ['Name']),
  flights: numbers('flights-2k.json', 'delay'),
  movies: numbers('movies.json', 'IMDB Rating', ['Title', 'Director']),
  'penguin-mass': numbers('penguins.json', 'Body Mass (g)'),
  rainfall: numbers('seattle-weather.csv', 'precipitation'),
};

const VEGA = fileURLToPath(new URL('../data', import.meta.resolve('vega-datasets')));
const PEER_SCRIPT = fileURLToPath(new URL('./peers.py', import.meta.url));

type PeerFlags = Flags & { python: string };

/** Writes the labelled rows as a clean CSV file, which both sides read, and scores the peers on its folds. */
async function prepare(
  table: string,
  folder: string,
  flags: PeerFlags,
): Promise<{ assignments: Assignment[]; peers: Record<string, number[]> }> {
  const { task, file, target, without = [] } = SOURCES[table];
  const sheet = await readSheet(
    await readFile(task === 'regression' ? join(VEGA, file) : join(flags.data, 'classification', file)),
  );
  const isKept = (_: unknown, index: number): boolean => !without.includes(sheet.columns[index].name);
  const position = sheet.columns.findIndex(({ name }) => name === target);
  const columns = sheet.columns.filter(isKept);
  const rows = sheet.rows.filter((row) => row[position] !== null).map((row) => row.filter(isKept));
  const path = join(folder, `${table}.csv`);
  await writeFile(path, toCsv({ columns, rows }));
  const tests = randomFolds(table, rows.length).slice(0, flags.splits);
  const input = JSON.stringify({ path, columns, target, task, tests, level: LEVEL });
  const peers = JSON.parse(
    execFileSync(flags.python, [PEER_SCRIPT], {
      input,
      encoding: 'utf8',
      env: { ...process.env, OMP_NUM_THREADS: '1' },
    }),
  );
  console.error(JSON.stringify({ table, peers }));
  return {
    peers,
    assignments: tests.map((test, split) => ({
      table,
      split,
      path,
      trial: { target, task, test, seed: split, ...settingsOf(flags) },
    })),
  };
}

function compare(table: string, splits: Figures[], peers: Record<string, number[]>): Record<string, string> {
  const ours = splits.map(({ intervalScore, logLikelihood }) => intervalScore ?? -logLikelihood);
  const [[name, theirs]] = Object.entries(peers).sort((first, second) => mean(first[1]) - mean(second[1]));
  return {
    table,
    score: SOURCES[table].task === 'regression' ? 'interval score' : 'log loss',
    ours: mean(ours).toPrecision(4),
    'best peer': mean(theirs).toPrecision(4),
    which: name,
    'ours less theirs': withError(ours.map((score, split) => score - theirs[split])),
    'in 90%': percent(average(splits, 'coverage90')),
    'CPU seconds': average(splits, 'seconds').toFixed(1),
  };
}

const flags = command(Object.keys(SOURCES), `how many of the ${FOLDS} folds to test on (default: all)`)
  .option('--python <path>', 'a Python with scikit-learn and pandas', 'python3')
  .parse()
  .opts<PeerFlags>();
const folder = await mkdtemp(join(tmpdir(), 'credence-peers-'));
try {
  const prepared = [];
  for (const table of flags.tables) prepared.push({ table, ...(await prepare(table, folder, flags)) });
  const results = await runAll(
    prepared.flatMap(({ assignments }) => assignments),
    flags.processes,
  );
  printTable(prepared.map(({ table, peers }) => compare(table, results.get(table) as Figures[], peers)));
} finally {
  await rm(folder, { recursive: true });
}
