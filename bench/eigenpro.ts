/** `async-eigenpro` on all of protein, and the throughput of its modes when threads stall. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Option, program } from 'commander';
import { openDevice } from '../workers/engine/open-device.ts';
import { compareModes } from './eigenpro/stalls.ts';
import { percent, printTable } from './tabular/runner.ts';
import { train } from './tabular/trial.ts';

const flags = program
  .addOption(new Option('--data <folder>', 'the folder with uci/').env('CREDENCE_BENCH_DATA'))
  .option('--table <name>', 'a table in uci/, whose last column is the target', 'protein')
  .addOption(new Option('--only <part>', 'one of the two parts').choices(['table', 'stalls']))
  .parse()
  .opts<{ data?: string; table: string; only?: string }>();

/** A whole job on one core: it fits all rows, and then all but the hold-out that its report comes from. */
async function trainOnTable(data: string, table: string): Promise<void> {
  const file = await readFile(join(data, 'uci', `${table}.csv`), 'utf8');
  const target = file.slice(0, file.indexOf('\n')).trim().split(',').at(-1) as string;
  const trial = { target, task: 'regression', method: 'async-eigenpro', options: {}, seed: 1 } as const;
  const before = process.cpuUsage();
  const { validation, insights } = (await train(file, trial, await openDevice('cpu'))).summary;
  const { user, system } = process.cpuUsage(before);
  const { residuals = [] } = insights.solves?.[0] ?? {};
  const coverage = (level: number): string =>
    percent(validation.intervals.find((interval) => interval.level === level)?.coverage ?? Number.NaN);
  printTable([
    {
      table,
      rows: validation.trainingRows,
      'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
      'CPU seconds': ((user + system) / 1e6).toFixed(0),
      epochs: residuals.length,
      'residual / noise': residuals.at(-1)?.toPrecision(2) ?? '',
      'rows held out': validation.rows,
      RMSE: validation.rmse?.toPrecision(3) ?? '',
      'log score': validation.logLikelihood.toFixed(3),
      'in 90%': coverage(0.9),
      'in 95%': coverage(0.95),
    },
  ]);
}

if (flags.only !== 'stalls') {
  await trainOnTable(flags.data ?? program.error('Give --data, or --only stalls.'), flags.table);
}
if (flags.only !== 'table') printTable(await compareModes());
