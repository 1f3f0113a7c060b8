import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LocalProcess, type Settings } from '../../infra/local-process.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import { hasEnded, type Job, type JobResult } from '../../shared/contracts/jobs.ts';
import { Random } from '../../workers/numeric/random.ts';

/** A folder that goes when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'credence-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs `credence serve` for as long as `use` does. */
export async function withService(settings: Settings, use: (service: Service) => Promise<void>): Promise<void> {
  const server = await new LocalProcess(['serve'], { CREDENCE_DATA_DIR: scratchFolder(), ...settings }).ready();
  try {
    await use(new Service(server));
  } finally {
    await server.stop();
  }
}

/** A client that throws on any refusal or failed job. */
export class Service {
  readonly server: LocalProcess;

  constructor(server: LocalProcess) {
    this.server = server;
  }

  async call<Answer>(path: string, request?: RequestInit): Promise<Answer> {
    const response = await fetch(this.server.url + path, request);
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as Answer;
  }

  post<Answer>(path: string, body: object, headers: Record<string, string> = {}): Promise<Answer> {
    return this.call(path, { method: 'POST', headers, body: JSON.stringify(body) });
  }

  async upload(body: RequestInit['body']): Promise<string> {
    return (await this.call<Dataset>('/datasets', { method: 'POST', body, duplex: 'half' })).id;
  }

  async run<Result extends JobResult>(request: object): Promise<Result> {
    let job = await this.post<Job>('/jobs', request);
    while (!hasEnded(job)) job = await this.call(`/jobs/${job.id}`, { headers: { prefer: 'wait=60' } });
    if (job.status !== 'succeeded') throw new Error(job.error?.detail);
    return job.result as Result;
  }
}

/** Rows of Friedman's first test function, `y`, of the first five features; the others are noise. */
export function* friedmanRows(count: number, features: number): Iterable<Record<string, number>> {
  const random = new Random(1, 'friedman');
  const round = (value: number): number => Math.round(value * 1e4) / 1e4;
  for (let row = 0; row < count; row++) {
    const x = Array.from({ length: features }, () => round(random.uniform()));
    const y = 10 * Math.sin(Math.PI * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4] + random.normal();
    yield Object.fromEntries([...x.map((value, index) => [`x${index + 1}`, value]), ['y', round(y)]]);
  }
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
