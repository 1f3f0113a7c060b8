/** Our side of the comparison with Stan. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { SampleResult } from '../../shared/contracts/jobs.ts';
import { sum } from '../../workers/numeric/statistics.ts';
import type { ReferencePosterior } from '../posteriors/posteriors.ts';
import { withService } from '../support/service.ts';
import type { Time } from './rstan.ts';

const TIMER = fileURLToPath(new URL('sampling-time.ts', import.meta.url));
const TICKS_IN_A_SECOND = 100;

export interface CredenceRun {
  result: SampleResult;
  /** From the request to the summary. */
  job: Time;
  /** Of all chains together, with their warm-up. */
  samplingSeconds: number;
}

/** A job for each seed, on a new server: so the first also waits for a worker to start. */
export async function askCredence({ program, data }: ReferencePosterior, seeds: number[]): Promise<CredenceRun[]> {
  const input = JSON.stringify({ program, data, seeds });
  const seconds = JSON.parse(execFileSync(process.execPath, [...process.execArgv, TIMER], { input, encoding: 'utf8' }));
  const runs: CredenceRun[] = [];
  await withService({}, async (service) => {
    const clocks = (): Time => ({ wall: performance.now() / 1000, cpu: cpuSeconds(String(service.server.child.pid)) });
    for (const [index, seed] of seeds.entries()) {
      const start = clocks();
      const result = await service.run<SampleResult>({ type: 'sample', program, data, seed });
      const end = clocks();
      runs.push({
        result,
        job: { wall: end.wall - start.wall, cpu: end.cpu - start.cpu },
        samplingSeconds: seconds[index],
      });
    }
  });
  return runs;
}

/** Of a process and all its descendants, living or ended. It needs Linux. */
function cpuSeconds(root: string): number {
  // By proc(5), counted from the field after the name: the parent is 1, and the four times are 11 to 14.
  const processes = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({ pid, fields: statusOf(pid) }));
  const ticks = (top: string): number =>
    sum(
      processes.map(({ pid, fields }) => {
        if (pid === top) return sum(fields.slice(11, 15).map(Number));
        return fields[1] === top ? ticks(pid) : 0;
      }),
    );
  return ticks(root) / TICKS_IN_A_SECOND;
}

function statusOf(pid: string): string[] {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return line.slice(line.lastIndexOf(')') + 2).split(' ');
  } catch {
    // It has ended since the listing.
    return [];
  }
}
