/** The autoencoders on the 8 × 8 digits: their held-out log-likelihood, their codes, and the pixels that they fill in. */
import { Option, program } from 'commander';
import type { DensityPrediction } from '../shared/contracts/predictions.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean } from '../workers/numeric/statistics.ts';
import { type Digit, type Digits, independentLogDensities, neighbourError, readDigits } from './autoencoders/digits.ts';
import { fitSheet, type Served } from './autoencoders/fit.ts';
import { percent, printTable, withError } from './tabular/runner.ts';
import { FOLDS } from './tabular/splits.ts';

type Line = Record<string, string | number>;

const RUNS: Record<string, { method: string; options?: Record<string, unknown> }> = {
  vae: { method: 'vae' },
  'plain-bound': { method: 'vae', options: { boundDraws: 1 } },
  'stick-breaking-vae': { method: 'stick-breaking-vae' },
  'gauss-logit': { method: 'stick-breaking-vae', options: { fractions: 'gauss-logit' } },
  gamma: { method: 'stick-breaking-vae', options: { fractions: 'gamma' } },
  'latent-mixture-vae': { method: 'latent-mixture-vae' },
  'dirichlet-process': { method: 'latent-mixture-vae', options: { weights: 'dirichlet-process' } },
  'adversarial-autoencoder-vi': { method: 'adversarial-autoencoder-vi' },
  'small-code': { method: 'adversarial-autoencoder-vi', options: { codeSize: 8 } },
  'ar-dae-vae': { method: 'ar-dae-vae' },
};
const HIDDEN_SHARE = 0.25;

const names = Object.keys(RUNS);
const { data, runs, seed } = program
  .addOption(
    new Option('--data <folder>', 'the folder with classification/').env('CREDENCE_BENCH_DATA').makeOptionMandatory(),
  )
  .addOption(
    new Option('--runs <names...>', 'methods at their defaults, or variants').choices(names).default(names, 'all'),
  )
  .option('--seed <number>', 'of the fits, which also picks the fifth of the rows to test on', Number, 0)
  .parse()
  .opts<{ data: string; runs: string[]; seed: number }>();

/** Every run is asked for the same pixels. */
async function filling({ columns, test }: Digits, model: Served): Promise<Line> {
  const random = new Random('hidden', seed);
  const rows = test.map(({ values }) => values.map((value) => (random.uniform() < HIDDEN_SHARE ? null : value)));
  const [squares, hits]: number[][] = [[], []];
  for (const [row, { reconstruction = {} }] of (await model.predict(rows)).entries()) {
    for (const [pixel, truth] of test[row].values.entries()) {
      if (rows[row][pixel] !== null) continue;
      const { value, predictiveInterval } = reconstruction[columns[pixel].name];
      squares.push((Number(value) - truth) ** 2);
      hits.push(Number(Number(predictiveInterval?.lower) <= truth && truth <= Number(predictiveInterval?.upper)));
    }
  }
  return { 'RMSE of hidden pixels': Math.sqrt(mean(squares)).toFixed(2), 'in 90% interval': percent(mean(hits)) };
}

async function measure(digits: Digits, name: string): Promise<Line> {
  const { columns, training, test } = digits;
  const valuesOf = (some: Digit[]): number[][] => some.map(({ values }) => values);
  const coded = (some: Digit[], predictions: DensityPrediction[]): Digit[] =>
    some.map(({ label }, row) => ({ label, values: predictions[row].code ?? [] }));
  const model = await fitSheet({ columns, rows: valuesOf(training) }, { ...RUNS[name], seed });
  const [known, fresh] = [await model.predict(valuesOf(training)), await model.predict(valuesOf(test))];
  const line = {
    run: name,
    'log-likelihood': withError(fresh.map(({ logDensity }) => Number(logDensity))),
    'neighbour error': percent(neighbourError(coded(training, known), coded(test, fresh))),
    ...(await filling(digits, model)),
    flagged: percent(mean(fresh.map(({ outOfDistribution }) => Number(outOfDistribution)))),
    updates: Number(model.report.steps),
    'CPU s': model.seconds.toFixed(0),
  };
  await model.dispose();
  console.error(JSON.stringify({ ...line, report: model.report, warnings: model.warnings }));
  return line;
}

const digits = await readDigits(data, seed % FOLDS);
console.log(
  `${digits.training.length} rows to fit and ${digits.test.length} to test, of ${digits.columns.length} pixels. ` +
    `Independent pixels have a log-likelihood of ${withError(independentLogDensities(digits))}, and raw pixels ` +
    `a neighbour error of ${percent(neighbourError(digits.training, digits.test))}.\n`,
);
const lines: Line[] = [];
for (const name of runs) lines.push(await measure(digits, name));
printTable(lines);
