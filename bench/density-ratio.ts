/** `density-ratio` at its defaults, on tables whose ratio is known, and on pairs that do not differ. */
import { program } from 'commander';
import { openDevice } from '../workers/engine/open-device.ts';
import { correlated, runTrial, shifted, type Trial } from './density-ratio/problems.ts';

const TRIALS: [name: string, trial: Trial][] = [
  ['shift of 1', { change: shifted(1), width: 2, rows: 200 }],
  ['shift of 1', { change: shifted(1), width: 2, rows: 20_000 }],
  ['shift of 1', { change: shifted(1), width: 50, rows: 2000 }],
  ['shift of 1', { change: shifted(1), width: 5, rows: 200, referenceRows: 10_000 }],
  ['shift of 3', { change: shifted(3), width: 5, rows: 2000 }],
  ['correlation of 0.8', { change: correlated(0.8), width: 2, rows: 2000 }],
  ['correlation of 0.8', { change: correlated(0.8), width: 20, rows: 2000 }],
];

const { seed, pairs } = program
  .option('--seed <number>', 'of the tables and the fits', Number, 1)
  .option('--pairs <number>', 'of tables that do not differ', Number, 30)
  .parse()
  .opts();
const device = await openDevice('cpu');
for (const [name, trial] of TRIALS) {
  const before = process.cpuUsage();
  const { figures, error, warnings } = await runTrial({ ...trial, seed }, device);
  const { user, system } = process.cpuUsage(before);
  const { change, width, rows, referenceRows = rows } = trial;
  console.log(
    `${name}, ${width} columns, ${rows} and ${referenceRows} rows: divergence ${figures.klDivergence.toFixed(3)} ` +
      `(true ${change.klDivergence.toFixed(3)}), error ${error.toFixed(2)}, ${((user + system) / 1e6).toFixed(1)} s`,
    ...warnings,
  );
}
let alarms = 0;
for (let pair = 0; pair < pairs; pair++) {
  const trial = {
    change: shifted(0),
    width: [1, 3, 20][pair % 3],
    rows: [50, 1000][pair % 2],
    seed: 1000 * seed + pair,
  };
  alarms += Number((await runTrial(trial, device)).model.slope > 0);
}
console.log(`A difference was reported in ${alarms} of ${pairs} pairs that have none.`);
