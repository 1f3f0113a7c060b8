/** What each rule of pruning costs on the digits, for a network trained with dropout and for a variational one. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { completeOptions } from '../api/plugins/validation.ts';
import { type PruningOptions, SPR_PRUNING } from '../shared/contracts/methods/pruning.ts';
import { rowConverter } from '../shared/tables/convert-rows.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { createDriver } from '../workers/jobs/driver.ts';
import type { Rows } from '../workers/learning/pruning/labelled-rows.ts';
import { pruneModel } from '../workers/learning/pruning/prune.ts';
import { Random } from '../workers/numeric/random.ts';
import { type Flags, percent, printTable, tablesCommand } from './tabular/runner.ts';
import { readSheet, toCsv, train } from './tabular/trial.ts';

const TRAINING_ROWS = 1200;
const CURVE_FRACTIONS = [0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95];
/** The first is the paper's pipeline. */
const PIPELINES = [
  { method: 'mc-dropout', options: { keepProbability: 0.8 }, pruning: { langevin: {} } },
  { method: 'bayes-by-backprop', options: {}, pruning: {} },
];

const { data, splits = 1 } = tablesCommand(['digits'], 'random splits (default: 1)').parse().opts<Flags>();
const { columns, rows } = await readSheet(await readFile(join(data, 'classification', 'digits.csv')));
const device = await openDevice('cpu');

for (let seed = 0; seed < splits; seed++) {
  const shuffled = Array.from(new Random('pruning', seed).permutation(rows.length), (row) => rows[row]);
  const [seen, unseen] = [shuffled.slice(0, TRAINING_ROWS), shuffled.slice(TRAINING_ROWS)];
  for (const { method, options, pruning } of PIPELINES) {
    const trial = { target: 'digit', task: 'classification', method, options, seed } as const;
    const model = await train(toCsv({ columns, rows: seen }), trial, device);
    const toRow = rowConverter(columns, [...model.summary.features, ...model.summary.targets]);
    const rowsOf = (cells: typeof rows): Rows =>
      async function* () {
        yield cells.map(toRow);
      };
    const chosen = completeOptions(SPR_PRUNING, { ...pruning, curveFractions: CURVE_FRACTIONS }) as PruningOptions;
    const pruned = await pruneModel(
      model,
      { ...chosen, rule: 'spr', isAligned: true, isHeldOut: true, seed },
      { validation: rowsOf(unseen), training: rowsOf(seen) },
      { device, driver: createDriver({ seed }) },
    );
    console.log(
      `\n${method}, split ${seed}, ${pruned.pruning.weights} weights: error (log score) by fraction removed\n`,
    );
    printTable(
      pruned.pruning.curves.map(({ rule, points }) => {
        const cells = points.map(({ fraction, error, logLikelihood }) => [
          `${Math.round(100 * fraction)}%`,
          `${percent(error)} (${logLikelihood.toFixed(2)})`,
        ]);
        return { rule, ...Object.fromEntries(cells) };
      }),
    );
  }
}
