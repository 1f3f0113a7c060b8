import {
  ConnectionError,
  JobError,
  type JobOf,
  type JobState,
  type JobType,
  type RequestOf,
  type ResultOf,
} from '../../shared/client/index.ts';
import type { Activity } from '../terminal/progress.ts';
import { figure } from '../terminal/text.ts';
import type { Call } from './call.ts';
import { explained } from './failures.ts';

/** The server checks the fields, which come from the user. */
export async function submit<Type extends JobType>(call: Call, type: Type, fields: object): Promise<JobOf<Type>> {
  call.signal.throwIfAborted();
  // If this were abandoned at an interrupt, there could be a job that we know nothing of.
  return call.client.jobs.create<Type>({ ...fields, type } as { type: Type } & RequestOf<Type>, call.lastChance);
}

/** Shows a job's progress until it has a result. An interrupt cancels it. */
export async function resultOf<Type extends JobType>(
  call: Call,
  submitted: JobOf<Type>,
  label: string,
): Promise<ResultOf<Type>> {
  const { client, progress, signal } = call;
  const { id, waitingReason } = submitted;
  if (waitingReason) progress.warn(waitingReason);
  try {
    const job = await client.jobs.wait(id, {
      signal,
      onProgress: (state) => progress.update(activityOf(state, label)),
    });
    if (!job.result) throw new JobError(job);
    return job.result as ResultOf<Type>;
  } catch (error) {
    if (signal.aborted) await cancel(call, id);
    throw error instanceof ConnectionError ? explained(error, [`The job may go on: credence jobs show ${id}`]) : error;
  } finally {
    progress.clear();
  }
}

function activityOf({ status, progress: { fraction, stage, metrics } }: JobState, label: string): Activity {
  if (status === 'queued') return { label: 'Waiting for a worker' };
  const figures = Object.entries(metrics).map(([name, value]) => `${name} ${figure(Number(value), 3)}`);
  return { label, fraction, detail: [stage?.split('/').at(-1), ...figures].filter(Boolean).join('  ') };
}

async function cancel({ client, progress, lastChance }: Call, id: string): Promise<void> {
  const job = await client.jobs.cancel(id, lastChance).catch(() => undefined);
  if (!job) progress.warn(`The job may go on, as the server did not answer. Try: credence jobs cancel ${id}`);
  else progress.warn(job.status === 'canceled' ? `Canceled ${id}.` : `Too late to cancel ${id}: it has ${job.status}.`);
}
