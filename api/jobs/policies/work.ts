import { createHash } from 'node:crypto';
import type { Model } from '../../../shared/contracts/models.ts';
import type { PolicyRequest } from '../../../shared/contracts/policy-request.ts';
import { quote } from '../../../shared/errors.ts';
import { digest } from '../../../shared/ids.ts';
import { openLog } from '../../../shared/policies/log.ts';
import type { Transitions } from '../../../shared/policies/transitions.ts';
import type { PolicyWork } from '../../../shared/storage/job-records.ts';
import type { Storage } from '../../../shared/storage/storage.ts';
import { checkUseOfGpu } from '../gpu.ts';
import { type Parent, planPolicy } from './plan.ts';
import { listed, refuse } from './problem-checks.ts';

const SOURCES = ['dataset', 'transitions', 'environment'] as const;
/** Of a digest in a lineage, which every version holds for each of its batches. */
const DIGITS = 24;

export async function policyWork(project: string, request: PolicyRequest, storage: Storage): Promise<PolicyWork> {
  const { dataset, batchId } = request;
  const sources = SOURCES.filter((source) => request[source] !== undefined);
  if (sources.length > 1) refuse(`A job learns from one source, and this has ${listed(sources)}. Keep one.`);
  const parent = request.parent === undefined ? undefined : await findParent(project, request.parent, storage);
  const { plan, batch, warnings } = planPolicy(request, await openLog(project, request, storage), parent);
  checkUseOfGpu(request, plan.method);
  const work = {
    type: 'policy',
    dataset,
    model: parent?.id,
    name: request.name ?? parent?.name,
    plan,
    warnings,
  } as const;
  if (batchId === undefined) return work;
  if (!batch) refuse('"batchId" names a log. Add "dataset" or "transitions", or leave it out.');

  const [key, fingerprint] = [digest(batchId).slice(0, DIGITS), fingerprintOf(batch)];
  const lineage = parent && (await storage.models.loadLineage({ project, id: parent.id }));
  const held = lineage?.batches[key];
  if (held !== undefined && held !== fingerprint) refuseOtherRows(batchId);
  return { ...work, batch: { key, fingerprint }, root: lineage?.root, isRepeated: held !== undefined };
}

export function refuseOtherRows(batchId: string): never {
  return refuse(`"batchId" ${quote(batchId)} was used for other rows. Give each batch an id of its own.`);
}

async function findParent(project: string, id: string, { models }: Storage): Promise<Model & Parent> {
  const model = await models.get({ project, id });
  if (model.policy) return { ...model, policy: model.policy };
  return refuse(`"parent" must come from a "policy" job, and ${model.id} is a "${model.task}" model. Name another.`);
}

/** Of the numbers, so that it is the same for a file that is uploaded again, or sent as rows. */
function fingerprintOf(batch: Transitions): string {
  const hash = createHash('sha256');
  for (const values of Object.values(batch)) hash.update(values);
  return hash.digest('hex').slice(0, DIGITS);
}
