import type { JobState } from '../../shared/contracts/jobs.ts';
import { CredenceError } from '../../shared/errors.ts';
import { newId } from '../../shared/ids.ts';
import type { LiveJob } from '../../shared/queues/live-jobs.ts';
import type { Services } from '../../shared/services.ts';
import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import type { Crew } from './crew.ts';
import type { TaskEnd } from './messages.ts';
import { WorkerLost, type WorkerProcess } from './worker-process.ts';

/** `lost`: the worker died. `disowned`: the job was canceled, or another attempt has taken it over. */
export type AttemptEnd = TaskEnd | { type: 'lost' } | { type: 'disowned' };

class Disowned extends Error {}

/**
 * Runs a job once on a worker, passing on its progress and holding it to its deadline.
 * @param pause asks the worker to save its state and hand the job back
 */
export async function attempt(
  job: AcceptedJob,
  before: LiveJob,
  crew: Crew,
  pause: AbortSignal,
  services: Services,
): Promise<AttemptEnd> {
  const { board, notices, config, log } = services;
  const run = newId('run');
  const { lostAttempts } = before;
  const { attempts, startedAt = new Date().toISOString() } = before.state;
  let state: JobState = { ...before.state, status: 'running', attempts: attempts + 1, startedAt };
  if (!(await board.live.take(job.id, run, { state, lostAttempts }))) return { type: 'disowned' };
  log.info({ job: job.id, project: job.project, attempt: state.attempts }, 'job started');

  const stop = new AbortController();
  const seconds = job.request.timeoutSeconds ?? config.jobTimeoutSeconds;
  const deadline = setTimeout(() => stop.abort(pastDeadline(seconds)), seconds * 1000);

  async function update(change: Partial<JobState>): Promise<void> {
    state = { ...state, ...change };
    if (await board.live.update(job.id, run, { state, lostAttempts })) await notices.publish(`progress:${job.id}`);
  }

  /** Progress is dropped while Redis is away, and the work goes on. */
  function show(change: Partial<JobState>): void {
    if (services.isConnected()) update(change).catch(() => {});
    else state = { ...state, ...change };
  }

  async function watchOwnership(): Promise<void> {
    for await (const _ of notices.wakeUps([`ended:${job.id}`], stop.signal)) {
      if (!(await board.live.isOwner(job.id, run).catch(() => true)))
        stop.abort(new Disowned('Its job was taken from it.'));
    }
  }

  async function perform(worker: WorkerProcess): Promise<TaskEnd> {
    if (pause.aborted) return { type: 'paused' };
    const { device, runtime, gpu } = worker.description;
    if (job.request.requireGpu && !gpu) {
      worker.kill();
      throw gpuGone();
    }
    pause.addEventListener('abort', () => worker.pause(), { signal: stop.signal });
    show({ device, runtime, gpu });
    // A resumed job repeats the steps since its checkpoint, which is no reason for its bar to go back.
    return worker.perform({ type: 'job', job }, (progress) =>
      show({ progress: { ...progress, fraction: Math.max(progress.fraction, state.progress.fraction) } }),
    );
  }

  try {
    void watchOwnership();
    const end = await crew.lend(perform, stop.signal).catch((reason) => endFor(reason, pause));
    if (end.type === 'paused') await update({ status: 'queued' });
    if (end.type === 'done') await update({ runtime: undefined, ...end.ranOn });
    // Every run of a job gives the same result, but only its owner may fail it or try again.
    return end.type === 'done' || (await board.live.isOwner(job.id, run)) ? end : { type: 'disowned' };
  } finally {
    clearTimeout(deadline);
    stop.abort();
  }
}

/** @param reason why the worker's process ended */
function endFor(reason: unknown, pause: AbortSignal): AttemptEnd {
  if (reason instanceof CredenceError) return { type: 'failed', problem: reason.toProblem() };
  if (reason instanceof Disowned) return { type: 'disowned' };
  if (reason instanceof WorkerLost) return { type: pause.aborted ? 'paused' : 'lost' };
  throw reason;
}

function gpuGone(): CredenceError {
  return new CredenceError(
    'unavailable',
    "The job requires a GPU, and its worker's has stopped working. Run `credence doctor` on that machine.",
  );
}

function pastDeadline(seconds: number): CredenceError {
  return new CredenceError(
    'deadline-exceeded',
    `The job ran past its deadline of ${seconds} s. Ask for less work, or raise "timeoutSeconds" or CREDENCE_JOB_TIMEOUT_SECONDS.`,
  );
}
