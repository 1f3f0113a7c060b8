/** The particles' variance under plain and scaled repulsion, beside "Hybrid Kernel Stein Variational Gradient Descent". */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openDevice } from '../workers/engine/open-device.ts';
import type { HybridKernel } from '../workers/methods/particles/hybrid-kernels.ts';
import { Random } from '../workers/numeric/random.ts';
import { type Flags, printTable, tablesCommand, withError } from './tabular/runner.ts';
import { readSheet } from './tabular/trial.ts';
import { type Figures, runProtocol, type Split } from './variance/protocol.ts';

const KERNELS: Record<string, HybridKernel> = {
  '1 (SVGD)': { repulsion: 'scaled-rbf', growth: 'sqrt', repulsionScale: 1 },
  'log d': { repulsion: 'scaled-rbf', growth: 'log' },
  '√d': { repulsion: 'scaled-rbf', growth: 'sqrt' },
};

/** The paper's Tables 1, 3 and 9, in the order of `KERNELS`. */
const PUBLISHED: Record<string, Record<keyof Figures, number[]>> = {
  boston: { variance: [0.067, 0.098, 0.247], rmse: [2.968, 3.015, 3.16], logLikelihood: [-2.656, -2.669, -2.722] },
  energy: { variance: [0.09, 0.13, 0.279], rmse: [1.706, 1.749, 1.866], logLikelihood: [-1.896, -1.924, -1.986] },
  yacht: { variance: [0.077, 0.19, 0.481], rmse: [0.785, 0.899, 1.14], logLikelihood: [-1.43, -1.541, -1.706] },
};

async function splitsOf(stem: string): Promise<Split[]> {
  const rows = (await readSheet(await readFile(`${stem}.csv`))).rows as number[][];
  const { test }: { test: number[][] } = JSON.parse(await readFile(`${stem}.splits.json`, 'utf8'));
  return test.map((own) => ({ known: rows.filter((_, row) => !own.includes(row)), test: own.map((row) => rows[row]) }));
}

const flags = tablesCommand(Object.keys(PUBLISHED), 'splits of each table (default: all 20)').parse().opts<Flags>();
const device = await openDevice('cpu');
const lines: Record<string, string | number>[] = [];

for (const table of flags.tables) {
  const splits = (await splitsOf(join(flags.data, 'uci', table))).slice(0, flags.splits);
  for (const [position, [scale, kernel]] of Object.entries(KERNELS).entries()) {
    const trials: Figures[] = [];
    for (const [index, split] of splits.entries()) {
      trials.push(await runProtocol(split, kernel, new Random('variance', index), device));
      console.error(JSON.stringify({ table, scale, split: index, ...trials[index] }));
    }
    const beside = (heading: string, name: keyof Figures): Record<string, string | number> => ({
      [heading]: withError(trials.map((figures) => figures[name])),
      [`published ${heading}`]: PUBLISHED[table][name][position],
    });
    lines.push({
      table,
      scale,
      ...beside('variance', 'variance'),
      ...beside('RMSE', 'rmse'),
      ...beside('log-likelihood', 'logLikelihood'),
    });
  }
}
printTable(lines);
