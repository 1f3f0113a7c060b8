/** `vifa` beside the tables of "Fast and Scalable Factor Analysis Algorithm for Bayesian Deep Learning". */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option } from 'commander';
import type { ClassificationPrediction } from '../shared/contracts/predictions.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean } from '../workers/numeric/statistics.ts';
import { PUBLISHED } from './methods/published.ts';
import { type Flags, percent, printTable, tablesCommand, withError } from './tabular/runner.ts';
import { standardSplits } from './tabular/splits.ts';
import { readSheet, runTrial, type Trial } from './tabular/trial.ts';
import { type Errors, posteriorErrors } from './vifa/linear.ts';

type Line = Record<string, string | number>;

/** The settings of the paper's Table 6, and the errors of its Table 7. */
const LINEAR = {
  boston: { epochs: 25_000, priorPrecision: 0.2859, noisePrecision: 0.0429, mean: 0.0262, covariance: 0.3185 },
  concrete: { epochs: 20_000, priorPrecision: 0.0254, noisePrecision: 0.0101, mean: 0.0047, covariance: 0.084 },
  energy: { epochs: 25_000, priorPrecision: 0.0608, noisePrecision: 0.1246, mean: 0.0051, covariance: 0.0421 },
  yacht: { epochs: 45_000, priorPrecision: 0.0291, noisePrecision: 0.0114, mean: 0.0435, covariance: 0.0391 },
};
const UPDATE = { batchSize: 100, gradientDraws: 10 };
const TABLE_4 = { runs: 10, rows: 1000, steps: 5000, mean: 0.0031, covariance: 0.0983 };
const TRAINING_DIGITS = 1200;

const PARTS = { synthetic, linear, network, selective };
const flags = tablesCommand(Object.keys(LINEAR), 'splits of each table (default: 3)')
  .addOption(new Option('--only <part>', 'one of the four parts').choices(Object.keys(PARTS)))
  .parse()
  .opts<Flags & { only?: string }>();
const { data, tables, splits = 3 } = flags;
const device = await openDevice('cpu');

function beside(runs: Errors[], published: { mean: number; covariance: number }): Line {
  const of = (name: keyof Errors): string => withError(runs.map((errors) => errors[name]));
  return {
    'error of the mean': of('mean'),
    'published for the mean': published.mean,
    'error of the covariance': of('covariance'),
    'published for the covariance': published.covariance,
    'best mean field': of('diagonal'),
  };
}

/** Table 4: two inputs with a correlation of 0.5, and slopes from the prior. */
async function synthetic(): Promise<Line[]> {
  const runs: Errors[] = [];
  for (let seed = 0; seed < TABLE_4.runs; seed++) {
    const random = new Random('vifa', seed);
    const first = [...random.normals(TABLE_4.rows)];
    const second = first.map((value) => 0.5 * value + Math.sqrt(0.75) * random.normal());
    const [a, b] = random.normals(2, 10);
    const targets = first.map((value, row) => a * value + b * second[row] + Math.sqrt(10) * random.normal());
    const regression = { columns: [first, second], targets, priorPrecision: 0.01, noisePrecision: 0.1 };
    runs.push(await posteriorErrors(regression, { ...UPDATE, rank: 1, steps: TABLE_4.steps }, seed, device));
  }
  return [beside(runs, TABLE_4)];
}

/** Table 7: a random half of each table, for as many updates as the paper makes. */
async function linear(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const table of tables) {
    const paper = LINEAR[table as keyof typeof LINEAR];
    const rows = (await readSheet(await readFile(join(data, 'uci', `${table}.csv`)))).rows as number[][];
    const runs: Errors[] = [];
    for (let seed = 0; seed < splits; seed++) {
      const half = [...new Random('vifa', seed).permutation(rows.length).subarray(0, rows.length >> 1)];
      const columns = rows[0].map((_, column) => half.map((row) => rows[row][column]));
      const targets = columns.pop() as number[];
      const steps = Math.round((paper.epochs * half.length) / (UPDATE.batchSize * UPDATE.gradientDraws));
      runs.push(await posteriorErrors({ ...paper, columns, targets }, { ...UPDATE, rank: 3, steps }, seed, device));
    }
    lines.push({ table, ...beside(runs, paper) });
  }
  return lines;
}

/** Table 1: the paper's network and rank, uncalibrated, and with our defaults in place of its search. */
async function network(): Promise<Line[]> {
  const lines: Line[] = [];
  for (const table of tables) {
    const { path, target, test } = await standardSplits(data, table);
    const sheet = await readSheet(await readFile(path));
    const [rmses, logScores]: number[][] = [[], []];
    for (const [seed, rows] of test.slice(0, splits).entries()) {
      const { evaluation } = await runTrial(sheet, {
        ...{ target, task: 'regression', test: rows, seed, calibrate: false },
        ...{ method: 'vifa', options: { rank: 1 }, network: { type: 'mlp', hidden: [50], activation: 'relu' } },
      });
      rmses.push(evaluation.rmse as number);
      logScores.push(evaluation.logLikelihood);
    }
    const [rmse, logScore] = PUBLISHED.vifa[table];
    lines.push({
      table,
      RMSE: withError(rmses),
      'published RMSE': rmse.value,
      'log score': withError(logScores),
      'published log score': logScore.value,
    });
  }
  return lines;
}

/** In place of Table 3: a small CNN on the digits, trained in two stages, which answers the rows that it is surest of. */
async function selective(): Promise<Line[]> {
  const sheet = await readSheet(await readFile(join(data, 'classification', 'digits.csv')));
  const test = [...new Random('vifa').permutation(sheet.rows.length).subarray(TRAINING_DIGITS)];
  const trial: Trial = {
    ...{ target: 'digit', task: 'classification', test, seed: 0, calibrate: false },
    ...{ method: 'vifa', options: { rank: 1, meanOnlyFraction: 0.2 }, network: { type: 'cnn', inputShape: [8, 8] } },
  };
  const answers = ((await runTrial(sheet, trial)).predictions as ClassificationPrediction[]).map((answer, index) => ({
    ...answer,
    isRight: Number(answer.label === String(sheet.rows[test[index]].at(-1))),
  }));
  return (['entropy', 'mutualInformation'] as const).map((score) => {
    const ranked = answers.toSorted((a, b) => a[score] - b[score]).map(({ isRight }) => isRight);
    const cells = [1, 0.9, 0.7, 0.5].map((share) => [
      `accuracy on ${100 * share}%`,
      percent(mean(ranked.slice(0, share * ranked.length))),
    ]);
    return { 'surest by': score, ...Object.fromEntries(cells) };
  });
}

for (const [name, run] of Object.entries(PARTS)) {
  if ((flags.only ?? name) !== name) continue;
  console.log(`\n${name}\n`);
  printTable(await run());
}
