import type { Config } from '../../shared/config.ts';
import type { Worker } from '../../shared/contracts/workers.ts';
import type { Logger } from '../../shared/logger.ts';
import { WorkerProcess } from './worker-process.ts';

interface Waiter {
  resolve(worker: WorkerProcess): void;
  reject(reason: unknown): void;
}

/** A worker that a job has left holding this share of its memory limit is replaced, to give that memory back. */
const RETIRING_SHARE = 0.25;

/** The workers of one queue: started when work finds none free, and stopped when they have been idle for long. */
export class Crew {
  readonly #start: () => WorkerProcess;
  readonly #config: Config;
  readonly #log: Logger;
  readonly #workers = new Set<WorkerProcess>();
  /** The most recently used comes last and is taken first, so that its models stay warm and the others can stop. */
  readonly #idle = new Map<WorkerProcess, NodeJS.Timeout>();
  readonly #waiters = new Set<Waiter>();
  #disbanded = false;

  constructor(pool: string, queue: Worker['queue'], config: Config, log: Logger) {
    this.#start = () => new WorkerProcess(pool, queue, config, log);
    this.#config = config;
    this.#log = log;
  }

  get workers(): WorkerProcess[] {
    return [...this.#workers];
  }

  /** Lends the first worker to come free. Aborting `signal` gives up the wait, or kills the worker. */
  async lend<Result>(use: (worker: WorkerProcess) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    let worker: WorkerProcess | undefined;
    let onAbort = (): void => {};
    const onSignal = (): void => onAbort();
    signal?.addEventListener('abort', onSignal);
    try {
      worker = await new Promise<WorkerProcess>((resolve, reject) => {
        const waiter = { resolve, reject };
        onAbort = () => (this.#waiters.delete(waiter) ? reject(signal?.reason) : worker?.kill(signal?.reason));
        this.#waiters.add(waiter);
        this.#match();
      });
      signal?.throwIfAborted();
      return await use(worker);
    } finally {
      signal?.removeEventListener('abort', onSignal);
      if (worker) this.#takeBack(worker);
    }
  }

  async disband(): Promise<void> {
    this.#disbanded = true;
    for (const worker of this.#workers) worker.kill();
    await Promise.all(this.workers.map((worker) => worker.exited));
  }

  #takeBack(worker: WorkerProcess): void {
    const { queue, memoryBytes } = worker.description;
    if (queue !== 'predictions' && memoryBytes > RETIRING_SHARE * this.#config.workerMemoryBytes) worker.kill();
    if (!worker.isAlive) return;
    this.#idle.set(
      worker,
      setTimeout(() => worker.kill(), this.#config.idleSeconds * 1000),
    );
    this.#match();
  }

  #match(): void {
    for (const waiter of this.#waiters) {
      const worker = [...this.#idle.keys()].findLast((each) => each.isAlive);
      if (!worker) break;
      this.#wake(worker);
      this.#waiters.delete(waiter);
      waiter.resolve(worker);
    }
    const starting = this.workers.filter((worker) => worker.description.state === 'starting').length;
    const wanted = Math.min(this.#waiters.size - starting, this.#config.workers - this.#workers.size);
    for (let count = 0; count < wanted && !this.#disbanded; count++) this.#hire();
  }

  #wake(worker: WorkerProcess): void {
    clearTimeout(this.#idle.get(worker));
    this.#idle.delete(worker);
  }

  #hire(): void {
    const worker = this.#start();
    const { description } = worker;
    const fields = { worker: description.id, workerPid: description.pid, queue: description.queue };
    this.#workers.add(worker);
    void worker.ready.then(() => {
      const { device, runtime, gpu } = description;
      this.#log.info({ ...fields, device, runtime, gpu }, 'worker started');
      this.#takeBack(worker);
    });
    void worker.exited.then((reason) => {
      this.#log.info({ ...fields, reason: (reason as Error).message }, 'worker ended');
      this.#workers.delete(worker);
      this.#wake(worker);
      // Someone must hear of a worker that cannot start, or new ones would be started for ever.
      const [waiter] = this.#waiters;
      if (waiter && description.state === 'starting' && this.#waiters.delete(waiter)) waiter.reject(reason);
      this.#match();
    });
  }
}
