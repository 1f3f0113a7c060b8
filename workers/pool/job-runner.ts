import { setTimeout } from 'node:timers/promises';
import { type Job, WaitingError } from 'bullmq';
import type { JobResult } from '../../shared/contracts/jobs.ts';
import { CredenceError, problemOf } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Outcome } from '../../shared/queues/job-board.ts';
import type { Services } from '../../shared/services.ts';
import type { JobOutput } from '../jobs/contract.ts';
import { attempt } from './attempt.ts';
import type { Crew } from './crew.ts';

const RETRY_MS = 1000;

/**
 * Sees a queued job through to its end, or hands it back when `pause` aborts. Wherever this throws or gives up, the
 * job's record is still in the store, and recovery queues it again.
 */
export async function runQueuedJob(entry: Job<Ref>, crew: Crew, pause: AbortSignal, services: Services): Promise<void> {
  const { board, log } = services;
  const ref = entry.data;
  const outcome = await findOutcome(ref, crew, pause, services);
  if (outcome === 'paused') {
    log.info({ job: ref.id }, 'job handed back');
    await entry.moveToWait(entry.token);
    throw new WaitingError();
  }
  // On a full disk, even the record of the failure may have to wait for space.
  while (outcome && !(await tryToEnd(ref, outcome, services))) await setTimeout(RETRY_MS);
  await board.discardLeftovers(ref);
}

/** Undefined if the job has ended, or another attempt has taken it over. */
async function findOutcome(
  ref: Ref,
  crew: Crew,
  pause: AbortSignal,
  services: Services,
): Promise<Outcome | 'paused' | undefined> {
  const { board, config, log } = services;
  for (;;) {
    const job = await board.findPending(ref);
    if (!job) await board.live.retire(ref.id);
    const live = job && (await board.live.find(ref.id));
    if (!job || !live) return undefined;
    const lostAttempts = live.lostAttempts + Number(live.state.status === 'running');
    if (lostAttempts >= config.jobAttempts) return { status: 'failed', error: keptDying(lostAttempts).toProblem() };

    const end = await attempt(job, { ...live, lostAttempts }, crew, pause, services);
    if (end.type === 'paused') return 'paused';
    if (end.type === 'disowned') return undefined;
    if (end.type === 'done') return conclude(ref, end.output, services);
    const mayPass = end.type === 'failed' && end.problem.status === 503 && lostAttempts + 1 < config.jobAttempts;
    if (end.type === 'failed' && !mayPass) return { status: 'failed', error: end.problem };
    log.warn({ job: ref.id }, mayPass ? 'job could not reach the store' : 'job lost its worker');
    if (mayPass) await setTimeout(RETRY_MS * 2 ** lostAttempts);
  }
}

async function conclude({ project }: Ref, output: JobOutput, services: Services): Promise<Outcome> {
  try {
    return { status: 'succeeded', result: await publish(project, output, services) };
  } catch (error) {
    if (error instanceof CredenceError && error.kind === 'storage-full')
      return { status: 'failed', error: problemOf(error) };
    throw error;
  }
}

async function publish(
  project: string,
  output: JobOutput,
  { storage, listings, notices }: Services,
): Promise<JobResult> {
  if ('result' in output) return output.result;
  await listings.models.add(project, output.manifest.model);
  const { id, name, version, validation, insights, warnings } = await storage.models.publish(project, output.manifest);
  await notices.publish('models');
  return { model: id, name, version, validation, insights, warnings };
}

async function tryToEnd(ref: Ref, outcome: Outcome, { board, storage, log }: Services): Promise<boolean> {
  try {
    await board.end(ref, outcome);
    return true;
  } catch (err) {
    log.warn({ job: ref.id, err }, 'the end of a job could not be stored; retrying');
    await storage.jobFiles.removeCheckpoint(ref).catch(() => {});
    return false;
  }
}

function keptDying(times: number): CredenceError {
  return new CredenceError(
    'worker-lost',
    `The job's worker died ${times} times (CREDENCE_JOB_ATTEMPTS). If the system killed it for memory, ask for less work.`,
  );
}
