import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { type Config, SetupError } from '../shared/config.ts';
import { newId } from '../shared/ids.ts';
import { consume, queueDepths, TAKEOVER_MS } from '../shared/queues/queues.ts';
import { HEARTBEAT_MS } from '../shared/queues/roster.ts';
import { repeat } from '../shared/repeat.ts';
import type { Services } from '../shared/services.ts';
import { runBatch } from './pool/batch-runner.ts';
import { Crew } from './pool/crew.ts';
import { JobRunner } from './pool/job-runner.ts';

export interface WorkerPool {
  /** Resolves once nothing has run here or waited in the queues for `CREDENCE_IDLE_SECONDS`. */
  idle(): Promise<void>;
  /**
   * Takes no more jobs, gives running ones `graceMs` to finish, and hands back those that do not.
   * @param requestsDone until this resolves, predictions are still taken
   */
  stop(graceMs: number, requestsDone: Promise<unknown>): Promise<void>;
}

/** How long a worker has to save its state when asked to. */
const PAUSE_MS = 2500;
const IDLE_CHECK_MS = 200;

/** Takes work from the queues and gives it to worker processes. It computes nothing, so its locks stay renewed. */
export async function startPool(services: Services): Promise<WorkerPool> {
  const { config, log, roster, patientRedis } = services;
  const pool = { id: newId('pool'), host: hostname(), pid: process.pid, capacity: config.workers };
  const jobCrew = new Crew(pool.id, 'jobs', config, log);
  const predictionCrew = new Crew(pool.id, 'predictions', config, log);
  await assertDeviceWorks(predictionCrew, config.device);
  const pause = new AbortController();
  setMaxListeners(0, pause.signal);
  let running = 0;
  let busyAt = Date.now();

  async function track(work: Promise<void>): Promise<void> {
    running += 1;
    await work.finally(() => {
      running -= 1;
      busyAt = Date.now();
    });
  }

  const settings = { connection: patientRedis, concurrency: config.workers, log };
  const runner = new JobRunner(jobCrew, pause.signal, services);
  const jobs = consume('jobs', (entry) => track(runner.run(entry)), settings);
  const predictions = consume(
    'predictions',
    (entry) => track(runBatch(entry.data, predictionCrew, services)),
    settings,
  );
  jobs.on('failed', (entry, err) => log.warn({ job: entry?.id, err }, 'job interrupted, to be queued again'));

  const report = (): Promise<void> =>
    roster.report({
      pool,
      workers: [...jobCrew.workers, ...predictionCrew.workers].map((worker) => worker.description),
    });
  const stopReporting = repeat(HEARTBEAT_MS, report, () => {});

  return {
    async idle(): Promise<void> {
      for (;;) {
        const depths = await queueDepths(services.queues);
        const waiting = depths.some(({ name, waiting }) => name !== 'webhooks' && waiting > 0);
        // A job that seems to run elsewhere may be one whose pool has died.
        const mayComeBack = depths.some(({ name, active }) => name === 'jobs' && active > 0);
        if (waiting || running > 0) busyAt = Date.now();
        else if (Date.now() - busyAt >= Math.max(config.idleSeconds * 1000, mayComeBack ? TAKEOVER_MS : 0)) return;
        await setTimeout(IDLE_CHECK_MS);
      }
    },

    async stop(graceMs: number, requestsDone: Promise<unknown>): Promise<void> {
      const closing = Promise.all([jobs.close(), requestsDone.then(() => predictions.close())]).catch(() => {});
      const closed = running > 0 || services.isConnected() ? closing : Promise.resolve();
      await within(graceMs, closed);
      pause.abort();
      await within(PAUSE_MS, closed);
      await Promise.all([jobCrew.disband(), predictionCrew.disband()]);
      stopReporting();
      await within(
        HEARTBEAT_MS,
        closed.then(() => roster.withdraw(pool.id)),
      );
    },
  };
}

/** A device that the operator named and that is absent must stop the start, and not fail every job. */
async function assertDeviceWorks(crew: Crew, device: Config['device']): Promise<void> {
  if (device === 'auto' || device === 'cpu') return;
  await crew
    .lend(async () => {})
    .catch((error: Error) => {
      throw new SetupError(`CREDENCE_DEVICE is "${device}", which cannot be used. ${error.message}`);
    });
}

/** Whatever needs Redis waits for ever while it is away, and stopping must not. */
function within(ms: number, work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, setTimeout(ms, undefined, { ref: false })]);
}
