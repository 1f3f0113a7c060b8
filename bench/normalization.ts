/** Plain against Stein batch normalisation, on small batches of the 8 × 8 digits, with noise added only to the test rows. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, program } from 'commander';
import type { TrainResult } from '../shared/contracts/jobs.ts';
import type { Normalization } from '../shared/contracts/networks.ts';
import type { ClassificationPrediction, PredictResponse } from '../shared/contracts/predictions.ts';
import { Random } from '../workers/numeric/random.ts';
import { mean, variance } from '../workers/numeric/statistics.ts';
import { type Service, withService } from './support/service.ts';
import { printTable, withError } from './tabular/runner.ts';

const flags = program
  .addOption(
    new Option('--data <folder>', 'the folder with classification/').env('CREDENCE_BENCH_DATA').makeOptionMandatory(),
  )
  .parse()
  .opts();

const NORMALIZATIONS: Record<string, Normalization> = {
  plain: { type: 'batch-norm' },
  sampling: { type: 'stein-batch-norm' },
  spread: { type: 'stein-batch-norm', meanNoise: 'spread' },
};
/** In percent of each feature's standard deviation. */
const NOISES = [0, 3, 10, 30];
const SEEDS = [1, 2, 3, 4, 5];
const TEST_SHARE = 0.25;
const TARGET = 'digit';

type Row = Record<string, number>;

const text = await readFile(join(flags.data, 'classification', 'digits.csv'), 'utf8');
const [names, ...lines] = text
  .trim()
  .split('\n')
  .map((line) => line.split(','));
const table = lines.map((cells): Row => Object.fromEntries(names.map((name, at) => [name, Number(cells[at])])));
const deviations = names.map((name) => (name === TARGET ? 0 : Math.sqrt(variance(table.map((row) => row[name])))));

/** The paper's noise, which is Cauchy with a scale of σ / √2. */
function withNoise(row: Row, percent: number, random: Random): Row {
  const noise = (at: number): number =>
    ((percent / 100) * deviations[at] * Math.tan(Math.PI * (random.uniform() - 0.5))) / Math.SQRT2;
  return Object.fromEntries(names.map((name, at) => [name, row[name] + noise(at)]));
}

/** The accuracy in percent, at each level of noise. */
async function trial(service: Service, normalization: Normalization, seed: number): Promise<number[]> {
  const random = new Random(seed, 'digits');
  const training = Array.from(random.permutation(table.length), (row) => table[row]);
  const test = training.splice(0, Math.round(TEST_SHARE * table.length));
  const { model } = await service.run<TrainResult>({
    type: 'train',
    dataset: await service.upload(JSON.stringify(training)),
    target: TARGET,
    task: 'classification',
    method: 'deep-ensemble',
    network: { type: 'mlp', hidden: [64, 64], normalization },
    options: { particles: 1, batchSize: 8, optimizer: 'adam' },
    calibrate: false,
    seed,
  });
  const accuracies: number[] = [];
  for (const percent of NOISES) {
    const rows = test.map((row) => withNoise(row, percent, random));
    const { predictions } = await service.post<PredictResponse>('/predict', { model, rows });
    const labels = (predictions as ClassificationPrediction[]).map(({ label }) => Number(label));
    accuracies.push(100 * mean(labels.map((label, row) => Number(label === test[row][TARGET]))));
  }
  return accuracies;
}

await withService({ CREDENCE_WORKERS: 1 }, async (service) => {
  const lines: Record<string, string>[] = [];
  for (const [name, normalization] of Object.entries(NORMALIZATIONS)) {
    const trials: number[][] = [];
    for (const seed of SEEDS) trials.push(await trial(service, normalization, seed));
    const columns = NOISES.map((percent, at) => [`${percent}% noise`, withError(trials.map((own) => own[at]))]);
    lines.push({ Statistics: name, ...Object.fromEntries(columns) });
  }
  printTable(lines);
});
