import { setTimeout } from 'node:timers/promises';
import type { JobResult } from '../../shared/contracts/jobs.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Outcome } from '../../shared/queues/job-board.ts';
import type { Services } from '../../shared/services.ts';
import type { JobOutput } from '../jobs/contract.ts';
import type { TaskEnd } from './messages.ts';

export type Conclusion = Extract<TaskEnd, { type: 'done' | 'failed' }>;

const RETRY_MS = 1000;

/** Publishes a job's model, if it has one, and ends the job. On a full disk, even that may have to wait for space. */
export async function conclude(ref: Ref, conclusion: Conclusion, services: Services): Promise<void> {
  const { locks, board, storage, log } = services;
  for (;;) {
    try {
      // Cancelling holds the same lock, so a canceled job never shows a model or takes a version.
      return await locks.hold(ref.project, async () => {
        if (await board.findPending(ref)) await board.end(ref, await outcomeOf(ref.project, conclusion, services));
      });
    } catch (err) {
      log.warn({ job: ref.id, err }, 'the end of a job could not be stored; retrying');
      await storage.jobFiles.removeCheckpoint(ref).catch(() => {});
      await setTimeout(RETRY_MS);
    }
  }
}

async function outcomeOf(project: string, conclusion: Conclusion, services: Services): Promise<Outcome> {
  if (conclusion.type === 'failed') return { status: 'failed', error: conclusion.problem };
  try {
    return { status: 'succeeded', result: await publish(project, conclusion.output, services) };
  } catch (error) {
    if (!(error instanceof CredenceError && error.kind === 'storage-full')) throw error;
    return { status: 'failed', error: error.toProblem() };
  }
}

async function publish(
  project: string,
  { result, manifest }: JobOutput,
  { storage, listings, notices }: Services,
): Promise<JobResult> {
  if (!manifest) return result;
  const model = await listings.models.including(project, manifest.model, () =>
    storage.models.publish(project, manifest),
  );
  await notices.publish('models');
  const published = { name: model.name, version: model.version };
  return { ...result, ...published };
}
