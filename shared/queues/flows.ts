import type { Job } from 'bullmq';
import type { FlowPart, JobEntry, JobQueue, Queues } from './queues.ts';

/**
 * Makes an active entry the parent of a flow, with a child for each part. It then holds no worker until all are over,
 * however they end. Neither has a priority: work that has had its turn goes before work that has not.
 * @returns false if the parts are over already, and the entry is still active
 */
export async function awaitParts(entry: Job<JobEntry>, parts: FlowPart[], queues: Queues): Promise<boolean> {
  const { project, id } = entry.data;
  const parent = { id, queue: entry.queueQualifiedName };
  await entry.changePriority({ priority: 0 });
  await queues[entry.queueName as JobQueue].addBulk(
    parts.map((part) => ({
      name: 'part',
      data: { project, id, part },
      opts: { jobId: `${id}-${part.run}-${part.index}`, parent, removeDependencyOnFailure: true },
    })),
  );
  return entry.moveToWaitingChildren(entry.token as string);
}
