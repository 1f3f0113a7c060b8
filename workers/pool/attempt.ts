import type { JobState, Progress } from '../../shared/contracts/jobs.ts';
import { newId } from '../../shared/ids.ts';
import type { LiveJob } from '../../shared/queues/live-jobs.ts';
import type { FlowPart } from '../../shared/queues/queues.ts';
import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import { type AttemptEnd, supervise, type Workshop } from './supervision.ts';

/** Takes a job under a new run and runs it once, keeping its live state up to date. */
export async function attemptJob(
  job: AcceptedJob,
  before: LiveJob,
  workshop: Workshop,
): Promise<AttemptEnd & { run: string }> {
  const { board, notices, log, isConnected } = workshop.services;
  const run = newId('run');
  const { lostAttempts } = before;
  const { startedAt = new Date().toISOString() } = before.state;
  // Going on after its parts is no new attempt.
  const attempts = before.state.attempts + Number(!before.isDivided);
  let state: JobState = { ...before.state, status: 'running', attempts, startedAt };
  if (!(await board.live.take(job.id, run, { state, lostAttempts }))) return { type: 'disowned', run };
  if (!before.isDivided) log.info({ job: job.id, project: job.project, attempt: attempts }, 'job started');

  async function update(change: Partial<JobState>, isDivided = false): Promise<void> {
    state = { ...state, ...change };
    const isOwner = await board.live.update(job.id, run, { state, lostAttempts, isDivided });
    if (isOwner) await notices.publish(`progress:${job.id}`);
  }

  /** Progress is dropped while Redis is away, and the work goes on. */
  function show(change: Partial<JobState>): void {
    if (isConnected()) update(change).catch(() => {});
    else state = { ...state, ...change };
  }

  /** A resumed job repeats the steps since its checkpoint, which is no reason for its bar to go back. */
  function onProgress(progress: Progress): void {
    show({ progress: { ...progress, fraction: Math.max(progress.fraction, state.progress.fraction) } });
  }

  const end = await supervise({ job, run, startedAt, onStart: show, onProgress }, workshop);
  if (end.type === 'paused') await update({ status: 'queued' });
  if (end.type === 'divided') await update({}, true);
  if (end.type === 'done') await update({ runtime: undefined, ...end.ranOn });
  return { ...end, run };
}

/** Runs a part once, on behalf of the run that divided the job. */
export async function attemptPart(
  job: AcceptedJob,
  { state }: LiveJob,
  part: FlowPart,
  workshop: Workshop,
): Promise<AttemptEnd> {
  const { board, notices, log, isConnected } = workshop.services;
  const { run, round, index } = part;
  if (!(await board.live.isOwner(job.id, run))) return { type: 'disowned' };
  log.info({ job: job.id, part: index }, 'part started');

  async function show(progress: Progress): Promise<void> {
    if (isConnected() && (await board.live.updatePart(job.id, part, progress)))
      await notices.publish(`progress:${job.id}`);
  }

  const onProgress = (progress: Progress): void => void show(progress).catch(() => {});
  return supervise({ job, part: { round, index }, run, startedAt: state.startedAt as string, onProgress }, workshop);
}
