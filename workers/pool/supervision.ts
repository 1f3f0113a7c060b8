import { placementOf } from '../../shared/contracts/job-requests.ts';
import type { JobState, Progress } from '../../shared/contracts/jobs.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { PartOfRound } from '../../shared/storage/job-files.ts';
import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import type { Crew } from './crew.ts';
import type { DeviceBudget } from './device-budget.ts';
import type { TaskEnd } from './messages.ts';
import { WorkerLost, type WorkerProcess } from './worker-process.ts';

/** What a pool runs the jobs of one queue with. */
export interface Workshop {
  crew: Crew;
  budget: DeviceBudget;
  /** Asks each worker to save its state and hand its work back. */
  pause: AbortSignal;
  services: Services;
}

export interface Assignment {
  job: AcceptedJob;
  part?: PartOfRound;
  /** The work is wanted for as long as this run owns the job. */
  run: string;
  /** When the job was first started. */
  startedAt: string;
  onStart?(hardware: Pick<JobState, 'device' | 'runtime' | 'gpu' | 'devices'>): void;
  onProgress(progress: Progress): void;
}

/** `lost`: the worker died. `disowned`: the job was canceled, or another attempt has taken it over. */
export type AttemptEnd = TaskEnd | { type: 'lost' } | { type: 'disowned' };

class Disowned extends Error {}

/** Has a worker do a job or a part of one, and ends the worker at the deadline or when the job is taken away. */
export async function supervise(assignment: Assignment, workshop: Workshop): Promise<AttemptEnd> {
  const { job, part, run } = assignment;
  const { crew, budget, pause, services } = workshop;
  const { board, notices, config } = services;
  const placement = placementOf(job.request);
  const stop = new AbortController();
  const seconds = job.request.timeoutSeconds ?? config.jobTimeoutSeconds;
  // A flow is many short runs, which must share one deadline.
  const spentMs = placement.workers > 1 ? Date.now() - Date.parse(assignment.startedAt) : 0;
  const deadline = setTimeout(() => stop.abort(pastDeadline(seconds)), Math.max(0, seconds * 1000 - spentMs));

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
    return budget.lend(placement.devices, { device }, (deviceIds) => {
      assignment.onStart?.({ device, runtime, gpu, devices: deviceIds.length });
      return worker.perform({ type: 'job', job, part, deviceIds }, assignment.onProgress);
    });
  }

  try {
    void watchOwnership();
    const end = await crew.lend(perform, stop.signal).catch((reason) => endFor(reason, pause));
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
