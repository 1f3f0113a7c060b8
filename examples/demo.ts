// Starts the platform, learns the fuel economy of cars, and checks its intervals on cars that it has not seen.
// The table is the StatLib "cars" data set, as the vega-datasets package ships it.
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalProcess } from '../infra/local-process.ts';
import type { Dataset } from '../shared/contracts/datasets.ts';
import type { Job, TrainResult } from '../shared/contracts/jobs.ts';
import type { RegressionPrediction } from '../shared/contracts/predictions.ts';
import type { Interval } from '../shared/contracts/schema.ts';

interface Car {
  Name: string;
  Miles_per_Gallon: number;
}

const LEVEL = 0.9;
const SHOWN = 10;

const table = new URL('../data/cars.json', import.meta.resolve('vega-datasets'));
const cars = (JSON.parse(await readFile(table, 'utf8')) as Car[]).filter((car) => car.Miles_per_Gallon !== null);
const heldOut = cars.filter((_, index) => index % 4 === 0);
const training = cars.filter((_, index) => index % 4 !== 0);

const dataDir = await mkdtemp(join(tmpdir(), 'credence-demo-'));
const server = await new LocalProcess(['serve'], { CREDENCE_DATA_DIR: dataDir }).ready();

async function post<Answer>(path: string, body: object): Promise<Answer> {
  const response = await fetch(server.url + path, {
    method: 'POST',
    headers: { prefer: 'wait=280' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as Answer;
}

function holds({ lower, upper }: Interval, value: number): boolean {
  return lower <= value && value <= upper;
}

function span({ lower, upper }: Interval): string {
  return `${lower.toFixed(1)} to ${upper.toFixed(1)}`;
}

function printRow(name: string, ...cells: string[]): void {
  console.log(name.slice(0, 28).padEnd(28) + cells.map((cell) => cell.padStart(16)).join(''));
}

try {
  const dataset = await post<Dataset>('/datasets', training);
  console.log(`Uploaded ${dataset.rows} cars to ${server.url}. Training with no options…`);
  const job = await post<Job>('/jobs', { type: 'train', dataset: dataset.id, target: 'Miles_per_Gallon', seed: 1 });
  if (job.status !== 'succeeded') throw new Error(job.error?.detail ?? `The job is still ${job.status}.`);
  const { model, warnings } = job.result as TrainResult;
  for (const warning of warnings) console.log(`Note: ${warning}`);

  const { predictions } = await post<{ predictions: RegressionPrediction[] }>('/predict', {
    model,
    rows: heldOut,
    level: LEVEL,
  });
  console.log();
  printRow('Miles per gallon', 'actual', 'mean', '90% credible', '90% predictive');
  for (const [index, car] of heldOut.entries()) {
    if (index % Math.ceil(heldOut.length / SHOWN) !== 0) continue;
    const { mean, credibleInterval, predictiveInterval } = predictions[index];
    printRow(
      car.Name,
      car.Miles_per_Gallon.toFixed(1),
      mean.toFixed(1),
      span(credibleInterval),
      span(predictiveInterval),
    );
  }

  const covered = heldOut.filter((car, index) =>
    holds(predictions[index].predictiveInterval, car.Miles_per_Gallon),
  ).length;
  const percent = ((100 * covered) / heldOut.length).toFixed(0);
  console.log(
    `\nHeld-out coverage: the 90% predictive intervals hold ${covered} of ${heldOut.length} cars (${percent}%).`,
  );
} finally {
  await server.stop();
  await rm(dataDir, { recursive: true, force: true });
}
