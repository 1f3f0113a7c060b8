import { type ChildProcess, fork } from 'node:child_process';
import { setPriority } from 'node:os';
import { extname } from 'node:path';
import type { Config } from '../../shared/config.ts';
import type { Progress } from '../../shared/contracts/jobs.ts';
import type { Worker } from '../../shared/contracts/workers.ts';
import { CredenceError } from '../../shared/errors.ts';
import { newId } from '../../shared/ids.ts';
import type { Logger } from '../../shared/logger.ts';
import { residentBytes } from './memory.ts';
import type { FromWorker, Task, TaskEnd, ToWorker } from './messages.ts';

const ENTRY = new URL(`child${extname(import.meta.url)}`, import.meta.url);
const MEMORY_CHECK_MS = 250;
/** Jobs yield the processor to the API and to predictions. */
const JOB_NICENESS = 10;

/** A worker ended, for no reason that its pool knows, before its task did. */
export class WorkerLost extends Error {}

/** A pool's handle on one worker. */
export class WorkerProcess {
  readonly description: Worker;
  /** Resolves once it can take a task, and never if it dies first. */
  readonly ready: Promise<void>;
  /** Resolves, with the reason, when the process is gone. */
  readonly exited: Promise<unknown>;
  readonly #child: ChildProcess;
  #task?: { onProgress?(progress: Progress): void; resolve(end: TaskEnd): void; reject(reason: unknown): void };
  #endedBy?: unknown;

  constructor(pool: string, queue: Worker['queue'], config: Config, log: Logger) {
    const { dataDir, storeUrl, device, checkpointSeconds, modelCacheBytes, methodModules, workerMemoryBytes } = config;
    // In a process group of its own, which Ctrl-C does not reach.
    const child = fork(ENTRY, {
      execArgv: [...process.execArgv, `--max-old-space-size=${workerMemoryBytes / 2 ** 20}`],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      detached: true,
    });
    this.#child = child;
    const startedAt = new Date().toISOString();
    this.description = {
      id: newId('worker'),
      pool,
      pid: child.pid ?? 0,
      queue,
      state: 'starting',
      memoryBytes: 0,
      startedAt,
    };
    if (queue !== 'predictions') lowerPriority(child);

    const memoryCheck = setInterval(() => this.#checkMemory(workerMemoryBytes), MEMORY_CHECK_MS);
    this.exited = new Promise((resolve) => {
      const onEnd = (cause: unknown): void => {
        clearInterval(memoryCheck);
        this.#endedBy ??= new WorkerLost(`The worker ended with ${cause}.`);
        this.#task?.reject(this.#endedBy);
        resolve(this.#endedBy);
      };
      child.once('exit', (code, signal) => onEnd(signal ?? `code ${code}`));
      child.on('error', (error) => (child.pid === undefined ? onEnd(error) : child.kill('SIGKILL')));
    });
    this.ready = new Promise((resolve) =>
      child.on('message', (message: FromWorker) => this.#receive(message, resolve, log)),
    );
    this.#send({
      type: 'start',
      settings: { dataDir, storeUrl, device, checkpointSeconds, modelCacheBytes, methodModules },
    });
  }

  get isAlive(): boolean {
    return this.#endedBy === undefined;
  }

  /** Rejects if the process ends first: with the reason given to `kill`, or else with `WorkerLost`. */
  async perform(task: Task, onProgress?: (progress: Progress) => void): Promise<TaskEnd> {
    if (!this.isAlive) throw this.#endedBy;
    this.description.state = 'busy';
    try {
      return await new Promise((resolve, reject) => {
        this.#task = { onProgress, resolve, reject };
        this.#send(task);
      });
    } finally {
      this.#task = undefined;
      this.description.state = 'idle';
    }
  }

  /** Asks it to save its job's state and stop. */
  pause(): void {
    this.#send({ type: 'pause' });
  }

  /** Safe at any moment, as every write to the store is atomic. */
  kill(reason: unknown = new WorkerLost('The worker was stopped.')): void {
    this.#endedBy ??= reason;
    this.#child.kill('SIGKILL');
  }

  #receive(message: FromWorker, onReady: () => void, log: Logger): void {
    switch (message.type) {
      case 'ready':
        Object.assign(this.description, { state: 'idle', ...message.hardware });
        onReady();
        break;
      case 'unfit':
        this.kill(CredenceError.fromProblem(message.problem));
        break;
      case 'fault':
        log.error({ worker: this.description.id, stack: message.stack }, 'worker fault');
        break;
      case 'progress':
        this.#task?.onProgress?.(message.progress);
        break;
      default:
        this.#task?.resolve(message);
    }
  }

  #send(message: ToWorker): void {
    if (this.#child.connected) this.#child.send(message);
  }

  async #checkMemory(mostBytes: number): Promise<void> {
    this.description.memoryBytes = await residentBytes(this.description.pid);
    if (this.description.memoryBytes <= mostBytes) return;
    this.kill(
      new CredenceError(
        'out-of-memory',
        `The worker went over its memory limit of ${mostBytes / 2 ** 20} MB (CREDENCE_WORKER_MEMORY_MB). ` +
          'Use fewer rows, features or particles, or raise the limit.',
      ),
    );
  }
}

function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, JOB_NICENESS);
  } catch {
    // The platform runs at a lower priority already, and only root may raise one.
  }
}
