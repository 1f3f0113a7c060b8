import { CredenceError } from '../shared/errors.ts';
import type { Ref } from '../shared/ids.ts';
import type { Services } from '../shared/services.ts';
import { needs } from '../shared/storage/job-records.ts';

type Kind = 'dataset' | 'model';

/** Deletes a dataset or a model, unless an unfinished job needs it. */
export function removeUnused(kind: Kind, ref: Ref, services: Services): Promise<void> {
  const { locks, storage, listings, notices } = services;
  // Submissions hold the same lock, so none can slip in between the check and the removal.
  return locks.hold(ref.project, async () => {
    const item = await storage[`${kind}s`].get(ref);
    const exact = { project: ref.project, id: item.id };
    await assertUnused(kind, exact, services);
    await storage[`${kind}s`].remove(exact);
    await listings[`${kind}s`].remove(ref.project, item);
    if (kind === 'model') await notices.publish('models');
  });
}

export function removeJob(ref: Ref, services: Services): Promise<void> {
  return services.locks.hold(ref.project, async () => {
    await assertUnused('job', ref, services);
    await services.board.remove(ref);
  });
}

async function assertUnused(kind: Kind | 'job', { project, id }: Ref, { storage, board }: Services): Promise<void> {
  for (const job of await storage.jobs.unfinished(project)) {
    const pending = await board.findPending(job);
    if (!pending || !needs(pending.work, id)) continue;
    throw new CredenceError('conflict', `Job ${job.id} still needs this ${kind}. Wait for it to end, or cancel it.`);
  }
}
