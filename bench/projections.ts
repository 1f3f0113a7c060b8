/** Liu's simulation (Tables 4.3 and 4.4): four of many correlated columns decide a class, with and without projections. */
import { Random } from '../workers/numeric/random.ts';
import { percent, printTable } from './tabular/runner.ts';
import { readSheet, runTrial, type Sheet } from './tabular/trial.ts';

const [TRAINING_ROWS, TEST_ROWS] = [2100, 900];
const PUBLISHED: Record<string, Record<number, number>> = {
  'random-projection-bnn': { 20: 0.9477, 200: 0.947 },
  'bayes-by-backprop': { 20: 0.8984, 200: 0.6088 },
};

/** Columns have a variance of 0.5, half of which they share. */
function simulate(width: number): Promise<Sheet> {
  const random = new Random('projections', width);
  const lines = Array.from({ length: TRAINING_ROWS + TEST_ROWS }, () => {
    const shared = random.normal();
    const x = Array.from({ length: width }, () => (shared + random.normal()) / 2);
    return [...x, Math.exp(x[0] ** 2) + x[1] ** 2 + 5 * Math.sin(x[2] * x[3]) > 3 ? 'high' : 'low'];
  });
  const header = [...Array.from({ length: width }, (_, column) => `x${column + 1}`), 'level'];
  return readSheet(Buffer.from([header, ...lines].join('\n')));
}

const test = Array.from({ length: TEST_ROWS }, (_, row) => TRAINING_ROWS + row);
const results: Record<string, string | number>[] = [];
for (const columns of [20, 200]) {
  const sheet = await simulate(columns);
  for (const [method, published] of Object.entries(PUBLISHED)) {
    const trial = { target: 'level', task: 'classification', test, method, options: {}, seed: 1 } as const;
    const { summary, evaluation, seconds } = await runTrial(sheet, { ...trial, calibrate: false });
    results.push({
      columns,
      method,
      accuracy: percent(evaluation.accuracy ?? Number.NaN),
      published: percent(published[columns]),
      'log score': evaluation.logLikelihood.toFixed(3),
      'best dimension': summary.insights.projections?.bestDimension ?? '',
      'CPU seconds': seconds.toFixed(1),
    });
  }
}
printTable(results);
