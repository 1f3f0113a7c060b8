// Accuracy as a user gets it: a UCI table's standard splits through upload, POST /jobs and POST /predict.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { TrainResult } from '../shared/contracts/jobs.ts';
import type { RegressionPrediction } from '../shared/contracts/predictions.ts';
import { withService } from './support/service.ts';

const { values: flags } = parseArgs({
  options: {
    data: { type: 'string', default: process.env.CREDENCE_BENCH_DATA ?? '' },
    table: { type: 'string', default: 'concrete' },
    splits: { type: 'string', default: '5' },
    method: { type: 'string' },
  },
});
if (!flags.data) throw new Error('Name the folder that holds uci/ with --data or CREDENCE_BENCH_DATA.');

const read = (extension: string): Promise<string> => readFile(join(flags.data, 'uci', flags.table + extension), 'utf8');
const [header, ...lines] = (await read('.csv')).trim().split('\n');
const { target, test }: { target: string; test: number[][] } = JSON.parse(await read('.splits.json'));
const names = header.split(',');
const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function print(label: string, [rmse, logLikelihood, coverage]: number[]): void {
  console.log(
    `${label}: RMSE ${rmse.toFixed(3)}, log-likelihood ${logLikelihood.toFixed(3)}, 95% coverage ${(100 * coverage).toFixed(1)}%`,
  );
}

await withService({}, async (service) => {
  const scores: number[][] = [];
  for (const [split, heldOut] of test.slice(0, Number(flags.splits)).entries()) {
    const isHeldOut = new Set(heldOut);
    const dataset = await service.upload([header, ...lines.filter((_, index) => !isHeldOut.has(index))].join('\n'));
    const { model } = await service.run<TrainResult>({
      type: 'train',
      dataset,
      target,
      method: flags.method,
      seed: split,
    });
    const rows = heldOut.map((index) =>
      Object.fromEntries(lines[index].split(',').map((cell, place) => [names[place], Number(cell)])),
    );
    const { predictions } = await service.post<{ predictions: RegressionPrediction[] }>('/predict', { model, rows });
    const over = (score: (answer: RegressionPrediction, actual: number) => number): number =>
      average(predictions.map((answer, index) => score(answer, rows[index][target])));
    scores.push([
      Math.sqrt(over(({ mean }, actual) => (mean - actual) ** 2)),
      over(({ logDensity }) => logDensity ?? Number.NaN),
      over(({ predictiveInterval: { lower, upper } }, actual) => Number(lower <= actual && actual <= upper)),
    ]);
    print(`Split ${split}`, scores[split]);
  }
  print(
    'Mean',
    [0, 1, 2].map((column) => average(scores.map((each) => each[column]))),
  );
});
