/** The three modes of `bayesian-quantized-network` on the digits, on the rows that a job holds out. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openDevice } from '../workers/engine/open-device.ts';
import { type Flags, percent, printTable, tablesCommand } from './tabular/runner.ts';
import { train } from './tabular/trial.ts';

const { data, splits = 1 } = tablesCommand(['digits'], 'random splits (default: 1)').parse().opts<Flags>();
const file = await readFile(join(data, 'classification', 'digits.csv'), 'utf8');
const device = await openDevice('cpu');
const job = {
  target: 'digit',
  task: 'classification',
  method: 'bayesian-quantized-network',
  calibrate: false,
} as const;

const results: Record<string, string | number>[] = [];
for (let seed = 0; seed < splits; seed++) {
  for (const levels of ['ternary', 'binary']) {
    const { validation, insights } = (await train(file, { ...job, options: { levels }, seed }, device)).summary;
    for (const [mode, scores] of Object.entries({ analytic: validation, ...validation.modes })) {
      results.push({
        split: seed,
        levels,
        mode,
        accuracy: percent(scores.accuracy ?? Number.NaN),
        'log score': scores.logLikelihood.toFixed(3),
        'bytes of one network': insights.quantization?.bytes ?? '',
      });
    }
  }
}
printTable(results);
