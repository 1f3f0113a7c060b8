/** What a `policy` job must know of the others. The caller holds the project's lock. */
import { hasEnded, type Job } from '../../../shared/contracts/jobs.ts';
import type { PolicyRequest } from '../../../shared/contracts/policy-request.ts';
import { digest, modelIdOf } from '../../../shared/ids.ts';
import type { Services } from '../../../shared/services.ts';
import type { AcceptedJob, PolicyWork } from '../../../shared/storage/job-records.ts';
import { refuseOtherRows } from './work.ts';

type PolicyJob = AcceptedJob<PolicyWork>;

/** Accepts the job, unless an earlier one has made its version or is making it. */
export async function acceptPolicy(
  job: PolicyJob,
  sent: PolicyRequest,
  services: Services,
): Promise<{ job: Job; replayed: boolean }> {
  const { storage, board } = services;
  const { project, work, createdAt } = job;
  const request = { ...job.request, method: work.plan.method } as PolicyRequest;
  const accept = async (changes: Partial<PolicyWork>): Promise<{ job: Job; replayed: boolean }> => ({
    job: await board.accept({ ...job, request, work: { ...work, ...changes } }),
    replayed: false,
  });

  const keys = batchKeys(work, sent);
  const fingerprint = work.batch?.fingerprint ?? '';
  for (const key of keys) {
    const claim = await storage.idempotency.find(project, key);
    if (!claim) continue;
    const earlier = await board.find({ project, id: claim.job });
    const model = await storage.models.find({ project, id: modelIdOf(claim.job) });
    // A job that failed or was cancelled, or whose model is deleted, leaves the batch free to be sent again.
    if (!model && (!earlier || hasEnded(earlier))) continue;
    if (claim.fingerprint !== fingerprint) refuseOtherRows(sent.batchId as string);
    return earlier ? { job: earlier, replayed: true } : accept({ model: model?.id, isRepeated: true });
  }
  if (work.isRepeated) return accept({});
  for (const key of keys) await storage.idempotency.replace(project, key, { job: job.id, fingerprint, createdAt });
  return accept({ warnings: [...work.warnings, ...(await siblingWarnings(job, services))] });
}

/** A batch is known by its parent, both as the request calls it and by id, as a name moves on. */
function batchKeys({ batch, root, model, plan }: PolicyWork, { parent, name, seed }: PolicyRequest): string[] {
  if (!batch) return [];
  // With no parent, only the same job again is a repeat: one log may start many policies.
  const origins = model === undefined ? [{ ...plan, name, seed }] : [...new Set([parent, model])];
  return origins.map((origin) => `batch-${digest(JSON.stringify([root, origin, batch.key]))}`);
}

/** Two children of one parent that take one name in turn look like a line of versions, and are not. */
async function siblingWarnings(
  { project, id, work, createdAt }: PolicyJob,
  { storage, board }: Services,
): Promise<string[]> {
  if (work.model === undefined || work.name === undefined) return [];
  const key = `child-${digest(JSON.stringify([work.model, work.name]))}`;
  const claim = await storage.idempotency.find(project, key);
  const sibling = claim && (await board.find({ project, id: claim.job }));
  await storage.idempotency.replace(project, key, { job: id, fingerprint: '', createdAt });
  if (!sibling || hasEnded(sibling)) return [];
  return [
    `Job ${sibling.id} was still continuing the same parent, so neither version holds the other's batch. Post the ` +
      'missing one to the id of the version that you keep, and wait for each job before the next.',
  ];
}
