import { setMaxListeners } from 'node:events';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'bullmq';
import type { Config } from '../shared/config.ts';
import { newId } from '../shared/ids.ts';
import { consume, type JobQueue, queueDepths, TAKEOVER_MS } from '../shared/queues/queues.ts';
import { HEARTBEAT_MS } from '../shared/queues/roster.ts';
import { repeat } from '../shared/repeat.ts';
import type { Services } from '../shared/services.ts';
import { runBatch } from './pool/batch-runner.ts';
import { Crew } from './pool/crew.ts';
import { DeviceBudget } from './pool/device-budget.ts';
import { findGpu } from './pool/find-gpu.ts';
import { JobRunner } from './pool/job-runner.ts';

export interface WorkerPool {
  /** Resolves once nothing has run here or waited in its queues for `CREDENCE_IDLE_SECONDS`. */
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
  const pool = { id: newId('pool'), host: hostname(), pid: process.pid, capacity: config.workers, gpu: false };
  const predictionCrew = new Crew(pool.id, 'predictions', config, log);
  const gpuSearch = findGpu(predictionCrew, config, log);
  // A named device must work before any work is taken. The search of `auto` takes seconds, and holds nothing up.
  if (config.device !== 'auto') await gpuSearch;
  const pause = new AbortController();
  setMaxListeners(0, pause.signal);
  let isStopping = false;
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
  const budget = new DeviceBudget(config);
  const crews = [predictionCrew];
  const jobConsumers = new Map<string, Worker>();

  function takeJobs(queue: JobQueue, device: Config['device']): void {
    const crew = new Crew(pool.id, queue, { ...config, device }, log);
    const runner = new JobRunner({ crew, budget, pause: pause.signal, services });
    const consumer = consume(queue, (entry) => track(runner.run(entry)), settings);
    consumer.on('failed', (entry, err) => log.warn({ job: entry?.id, err }, 'job interrupted, to be queued again'));
    crews.push(crew);
    jobConsumers.set(queue, consumer);
  }

  takeJobs('jobs', config.device);
  const gpuSettled = gpuSearch.then((gpu) => {
    if (!gpu || isStopping) return;
    pool.gpu = true;
    takeJobs('gpu-jobs', gpu);
    log.info({ device: gpu }, 'taking jobs that require a GPU');
  });
  const predictions = consume(
    'predictions',
    (entry) => track(runBatch(entry.data, predictionCrew, services)),
    settings,
  );

  const report = (): Promise<void> =>
    roster.report({ pool, workers: crews.flatMap((crew) => crew.workers).map((worker) => worker.description) });
  const stopReporting = repeat(HEARTBEAT_MS, report, () => {});

  return {
    async idle(): Promise<void> {
      await gpuSettled;
      for (;;) {
        const depths = await queueDepths(services.queues);
        const ours = depths.filter(({ name }) => name === 'predictions' || jobConsumers.has(name));
        const waiting = ours.some(({ waiting }) => waiting > 0);
        // A job that seems to run elsewhere may be one whose pool has died.
        const mayComeBack = ours.some(({ name, active }) => name !== 'predictions' && active > 0);
        if (waiting || running > 0) busyAt = Date.now();
        else if (Date.now() - busyAt >= Math.max(config.idleSeconds * 1000, mayComeBack ? TAKEOVER_MS : 0)) return;
        await setTimeout(IDLE_CHECK_MS);
      }
    },

    async stop(graceMs: number, requestsDone: Promise<unknown>): Promise<void> {
      isStopping = true;
      const jobsClosed = [...jobConsumers.values()].map((consumer) => consumer.close());
      const closing = Promise.all([...jobsClosed, requestsDone.then(() => predictions.close())]).catch(() => {});
      const closed = running > 0 || services.isConnected() ? closing : Promise.resolve();
      await within(graceMs, closed);
      pause.abort();
      await within(PAUSE_MS, closed);
      await Promise.all(crews.map((crew) => crew.disband()));
      stopReporting();
      await within(
        HEARTBEAT_MS,
        closed.then(() => roster.withdraw(pool.id)),
      );
    },
  };
}

/** Whatever needs Redis waits for ever while it is away, and stopping must not. */
function within(ms: number, work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, setTimeout(ms, undefined, { ref: false })]);
}
