import type { Device } from '../../workers/engine/device.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { createDriver, type StepReport } from '../../workers/jobs/driver.ts';
import type { Problem } from '../../workers/methods/contract.ts';
import { deepEnsemble } from '../../workers/methods/particles/deep-ensemble.ts';
import { Random } from '../../workers/numeric/random.ts';

const [ROWS, WIDTH, BATCH_SIZE] = [2000, 13, 64];
const MOST_RATIO = 11;
const WORKLOADS = [
  { hidden: [50], counts: [10, 100, 1000], steps: 800 },
  { hidden: [64, 64, 64], counts: [10, 100], steps: 400 },
];

function problemWith(hidden: number[]): Problem {
  const values = new Random('epochs').normals(ROWS * WIDTH);
  const targets = Float64Array.from({ length: ROWS }, (_, row) => values[row * WIDTH] * values[row * WIDTH + 1]);
  return {
    inputs: { rows: ROWS, width: WIDTH, values },
    continuous: new Uint8Array(WIDTH).fill(1),
    outcome: { task: 'regression', targets: 1, values: targets },
    network: { type: 'mlp', hidden },
  };
}

/** Processor time from the end of the first step, which compiles, to that of the last. The held-out checks count. */
async function millisecondsAnEpoch(
  problem: Problem,
  particles: number,
  steps: number,
  device: Device,
): Promise<number> {
  const marks: { step: number; time: number }[] = [];
  function onStep({ step }: StepReport): void {
    const { user, system } = process.cpuUsage();
    marks.push({ step, time: (user + system) / 1000 });
  }
  const driver = createDriver({ seed: 1, onStep });
  await deepEnsemble(problem, { particles, steps, batchSize: BATCH_SIZE }, { device, driver });
  const [first, last] = [marks[0], marks[marks.length - 1]];
  return ((last.time - first.time) / (last.step - first.step)) * (ROWS / BATCH_SIZE);
}

/** What ten times the particles of a deep ensemble cost. */
export async function epochTimes(): Promise<boolean> {
  const device = await openDevice('cpu');
  const rows: { hidden: string; particles: number; 'ms an epoch': number; ratio?: number }[] = [];
  for (const { hidden, counts, steps } of WORKLOADS) {
    const problem = problemWith(hidden);
    // A first run pays for compiling JavaScript, which would flatter the ratio.
    await millisecondsAnEpoch(problem, counts[0], steps, device);
    let before: number | undefined;
    for (const particles of counts) {
      const time = await millisecondsAnEpoch(problem, particles, steps, device);
      const ratio = before && Number((time / before).toFixed(2));
      rows.push({
        hidden: hidden.join(' '),
        particles,
        'ms an epoch': Number(time.toFixed(1)),
        ...(ratio && { ratio }),
      });
      before = time;
    }
  }
  console.log(`An epoch of ${ROWS} rows on one thread, against a ratio of ${MOST_RATIO}`);
  console.table(rows);
  return rows.every(({ ratio = 0 }) => ratio <= MOST_RATIO);
}
