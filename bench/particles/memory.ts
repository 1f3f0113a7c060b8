import { readFile } from 'node:fs/promises';
import type { TrainResult } from '../../shared/contracts/jobs.ts';
import { friedmanRows, withService } from '../support/service.ts';

const PARTICLES = 1024;
/** The bound that docs/particles.md states. */
const MOST_MEGABYTES = 512;
const METHODS = ['deep-ensemble', 'svgd'];

/** The peak resident memory of a fresh worker that trains many small networks, under the default limits. Linux only. */
export async function peakMemory(): Promise<boolean> {
  const rows: { method: string; 'peak MB': number; rmse?: number }[] = [];
  for (const method of METHODS) {
    await withService({}, async (service) => {
      const dataset = await service.upload(JSON.stringify([...friedmanRows(1000, 13)]));
      const network = { type: 'mlp', hidden: [50] };
      const options = { particles: PARTICLES, steps: 100 };
      const request = { type: 'train', dataset, target: 'y', method, network, options, seed: 1 };
      const { validation } = await service.run<TrainResult>(request);
      const pid = service.server.logs.find(({ queue, workerPid }) => queue === 'jobs' && workerPid)?.workerPid;
      const kilobytes = /^VmHWM:\s*(\d+)/m.exec(await readFile(`/proc/${pid}/status`, 'utf8'))?.[1];
      rows.push({ method, 'peak MB': Math.round(Number(kilobytes) / 1024), rmse: validation.rmse });
    });
  }
  console.log(`${PARTICLES} particles with 13 inputs and 50 hidden units, against a bound of ${MOST_MEGABYTES} MB`);
  console.table(rows);
  return rows.every((row) => row['peak MB'] <= MOST_MEGABYTES);
}
