// Where a whole training job's time goes, and how it grows with the rows at a fixed number of epochs.
import { parseArgs } from 'node:util';
import type { Device, Program } from '../workers/engine/device.ts';
import { openDevice } from '../workers/engine/open-device.ts';
import { friedmanRows } from './support/service.ts';
import { readSheet, type Sheet, toCsv, train } from './tabular/trial.ts';

const FEATURES = 8;
const BATCH_SIZE = 256;
const EPOCHS = 5;

const { values: flags } = parseArgs({
  options: {
    methods: { type: 'string', default: 'deep-ensemble,multi-swag,svgd,auto' },
    rows: { type: 'string', default: '1000,10000' },
  },
});

interface Times {
  whole: number;
  compiling: number;
  running: number;
}

/** The same device, which adds the milliseconds that it takes to `times`. */
function timed(device: Device, times: Times): Device {
  let countedUntil = 0;
  async function count<Result>(part: keyof Times, work: () => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work();
    // Calls may wait together, but they compute in turn.
    times[part] += performance.now() - Math.max(start, countedUntil);
    countedUntil = performance.now();
    return result;
  }
  return {
    ...device,
    async compile(fn, shapes): Promise<Program> {
      const { run, dispose } = await count('compiling', () => device.compile(fn, shapes));
      return { run: (inputs) => count('running', () => run(inputs)), dispose };
    },
  };
}

/** From reading the file to the validated model. */
async function profile(sheet: Sheet, method: string, options: Record<string, unknown> = {}): Promise<Times> {
  const times = { whole: 0, compiling: 0, running: 0 };
  const device = timed(await openDevice('cpu'), times);
  const file = toCsv(sheet);
  const start = performance.now();
  await train(file, { target: 'y', task: 'regression', method, options, seed: 1 }, device);
  return { ...times, whole: performance.now() - start };
}

function sheetOf(rows: number): Promise<Sheet> {
  return readSheet(Buffer.from(JSON.stringify([...friedmanRows(rows, FEATURES)])));
}

const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(0)}%`;

// A worker's first job also loads the libraries.
await profile(await sheetOf(200), 'deep-ensemble', { steps: 100 });
const lines = [];
for (const rows of flags.rows.split(',').map(Number)) {
  for (const method of flags.methods.split(',')) {
    const { whole, compiling, running } = await profile(await sheetOf(rows), method);
    lines.push({
      method,
      rows,
      seconds: Number((whole / 1000).toFixed(1)),
      'in compiled steps': share(running, whole),
      compiling: share(compiling, whole),
      other: share(whole - running - compiling, whole),
    });
  }
}
console.table(lines);

const seconds: number[] = [];
// Both sizes get the same default network.
for (const rows of [20_000, 200_000]) {
  const options = { batchSize: BATCH_SIZE, steps: Math.round((EPOCHS * rows) / BATCH_SIZE) };
  seconds.push((await profile(await sheetOf(rows), 'deep-ensemble', options)).whole / 1000);
}
console.log(`Ten times the rows: ${(seconds[1] / seconds[0]).toFixed(1)} times the time for ${EPOCHS} epochs.`);
