/** The `changepoints` job through HTTP: on generated series, on annotated public ones, and at two lengths. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, program } from 'commander';
import type { ChangepointsResult } from '../shared/contracts/jobs.ts';
import { DETECTORS } from '../shared/contracts/methods/changepoints.ts';
import type { Worker } from '../shared/contracts/workers.ts';
import { mean, variance } from '../workers/numeric/statistics.ts';
import { f1Score } from './changepoints/f1.ts';
import { generateSeries, KINDS } from './changepoints/generated.ts';
import { type Service, withService } from './support/service.ts';
import { percent, printTable } from './tabular/runner.ts';

type Line = Record<string, string | number>;
type Values = (number | null)[];

const METHODS = DETECTORS.map(({ name }) => name);
const GENERATED = { seeds: [1, 2, 3, 4, 5], rows: 400 };
const LENGTHS = [10_000, 50_000];
/** Linux counts a process's time in these. */
const TICKS_A_SECOND = 100;

const PARTS = { generated, annotated, lengths };
const { data, only } = program
  .addOption(new Option('--data <folder>', 'the folder with series/').env('CREDENCE_BENCH_DATA').makeOptionMandatory())
  .addOption(new Option('--only <part>', 'one of the three parts').choices(Object.keys(PARTS)))
  .parse()
  .opts<{ data: string; only?: string }>();

async function detect(service: Service, values: Values, method?: string): Promise<ChangepointsResult> {
  const dataset = await service.upload(JSON.stringify(values.map((value, row) => ({ row, value }))));
  return service.run({ type: 'changepoints', dataset, columns: ['value'], method });
}

async function generated(service: Service): Promise<Line[]> {
  const lines: Line[] = [];
  for (const kind of KINDS) {
    const line: Line = { series: kind };
    for (const method of METHODS) {
      const [scores, coverages]: number[][] = [[], []];
      for (const seed of GENERATED.seeds) {
        const { values, changepoints } = generateSeries(kind, GENERATED.rows, seed);
        const result = await detect(service, values, method);
        scores.push(f1Score([changepoints], result.changepoints));
        coverages.push(result.filter.forecasts.value.coverage);
      }
      line[`F1, ${method}`] = mean(scores).toFixed(2);
      line[`in 95% interval, ${method}`] = percent(mean(coverages));
    }
    lines.push(line);
  }
  return lines;
}

/** The last two figures are those of the standardised series, as in Table 7.2 of Knoblauch's thesis. */
async function annotated(service: Service): Promise<Line[]> {
  const read = (name: string): Promise<string> => readFile(join(data, 'series', name), 'utf8');
  const marks: Record<string, { annotators?: Record<string, number[]> }> = JSON.parse(await read('annotations.json'));
  const lines: Line[] = [];
  for (const series of ['well-log-675.csv', 'nile-flow.csv', 'nile-minima.csv']) {
    const [, ...rows] = (await read(series)).trim().split('\n');
    const values = rows.map((row) => Number(row.split(',')[1]));
    const { annotators } = marks[series];
    for (const method of METHODS) {
      const { changepoints, filter } = await detect(service, values, method);
      const { rmse, logDensity, coverage } = filter.forecasts.value;
      lines.push({
        ...{ series, method, changes: changepoints.join(' ') },
        F1: annotators ? f1Score(Object.values(annotators), changepoints).toFixed(3) : '',
        'in 95% interval': percent(coverage),
        'squared error': (rmse ** 2 / variance(values)).toFixed(3),
        'negative log density': (-logDensity - Math.log(variance(values)) / 2).toFixed(3),
      });
    }
  }
  return lines;
}

/** The job worker's processor time and its peak memory so far. It needs Linux. */
async function usage(service: Service): Promise<{ seconds: number; megabytes: number }> {
  const { items } = await service.call<{ items: Worker[] }>('/workers');
  const read = (file: string): Promise<string> =>
    readFile(`/proc/${items.find(({ queue }) => queue === 'jobs')?.pid}/${file}`, 'utf8');
  const [user, system] = (await read('stat')).split(') ')[1].split(' ').slice(11).map(Number);
  const kilobytes = Number(/^VmHWM:\s*(\d+)/m.exec(await read('status'))?.[1]);
  return { seconds: (user + system) / TICKS_A_SECOND, megabytes: Math.round(kilobytes / 1024) };
}

async function lengths(service: Service): Promise<Line[]> {
  await detect(service, generateSeries('spikes', 1000, 1).values);
  const lines: Line[] = [];
  for (const rows of LENGTHS) {
    const before = await usage(service);
    const { segments } = await detect(service, generateSeries('spikes', rows, 1).values);
    const { seconds, megabytes } = await usage(service);
    const spent = (seconds - before.seconds).toFixed(1);
    lines.push({ rows, segments: segments.length, 'CPU s': spent, 'peak MB of the worker': megabytes });
  }
  return lines;
}

for (const [name, run] of Object.entries(PARTS)) {
  if ((only ?? name) !== name) continue;
  console.log(`\n${name}\n`);
  await withService({ CREDENCE_WORKERS: 1 }, async (service) => printTable(await run(service)));
}
