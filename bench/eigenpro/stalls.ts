/** Two real threads, with and without random pauses, as in Figure 1 of Giri and Pandit. */
import { openDevice } from '../../workers/engine/open-device.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import { advance } from '../../workers/methods/eigenpro/crew.ts';
import { openRemoteStation } from '../../workers/methods/eigenpro/remote-station.ts';
import { buildSystem, type System } from '../../workers/methods/eigenpro/system.ts';
import { Random } from '../../workers/numeric/random.ts';
import { percent } from '../tabular/runner.ts';

const [ROWS, WIDTH, COLUMNS] = [10_000, 8, 32];
const LAYOUT = { lanes: 2, batchSize: 256, subsetRows: 200, rank: 50 };
const MATRIX = { kernel: { relevances: new Array(WIDTH).fill(1), amplitudes: [0, 0, 1], noise: 0.1 }, ridge: 0.1 };
const ROUNDS = 60;

/** Threads do not inherit the loader of TypeScript, so this one starts by registering it. */
function entryOf(chance: number): URL {
  const thread = new URL('stalling-thread.ts', import.meta.url);
  const source = `import { register } from ${JSON.stringify(import.meta.resolve('tsx/esm/api'))};
    register();
    await (await import(${JSON.stringify(thread)})).serveStalling(${chance});`;
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

async function batchesPerSecond(system: System, chance: number): Promise<number> {
  const stations = Array.from({ length: system.lanes }, () => openRemoteStation(system, entryOf(chance)));
  try {
    await advance(system, stations, { firstRound: 0, rounds: 2, rate: 1 });
    const started = performance.now();
    const { length } = await advance(system, stations, { firstRound: 2, rounds: ROUNDS, rate: 1 });
    return (1000 * length) / (performance.now() - started);
  } finally {
    await Promise.all(stations.map((station) => station.dispose()));
  }
}

export async function compareModes(): Promise<Record<string, string>[]> {
  const random = new Random('stalls');
  const inputs = { rows: ROWS, width: WIDTH, values: random.normals(ROWS * WIDTH) };
  const targets = random.normals(ROWS * COLUMNS);
  const device = await openDevice('cpu');
  const results: Record<string, string>[] = [];
  for (const mode of ['sync', 'sharded', 'private'] as const) {
    const context = { device, driver: createDriver({ seed: 1 }) };
    const system = await buildSystem(MATRIX, inputs, targets, { ...LAYOUT, mode }, context);
    const steady = await batchesPerSecond(system, 0);
    const stalling = await batchesPerSecond(system, 0.1);
    results.push({
      mode,
      'batches a second': steady.toFixed(1),
      'with stalls': stalling.toFixed(1),
      kept: percent(stalling / steady),
    });
  }
  return results;
}
