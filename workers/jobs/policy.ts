import type { Artifact } from '../../shared/contracts/jobs.ts';
import { needsReward, policyMethod } from '../../shared/contracts/methods/policies.ts';
import type { PolicyPlan, PolicyReport } from '../../shared/contracts/policies.ts';
import type { PolicyRequest } from '../../shared/contracts/policy-request.ts';
import { modelIdOf, type Ref } from '../../shared/ids.ts';
import { openLog } from '../../shared/policies/log.ts';
import { readTransitions } from '../../shared/policies/read-transitions.ts';
import type { AcceptedJob, PolicyWork } from '../../shared/storage/job-records.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import { type LearntPolicy, type Lesson, learnPolicy } from '../learning/policies/learn.ts';
import { ArtifactWriter } from './artifact-writer.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { finiteJson } from './finite-json.ts';
import { storeLearnt, writeTables } from './learnt-model.ts';

export async function policy(job: AcceptedJob<PolicyWork>, context: JobContext): Promise<JobOutput> {
  if (job.work.isRepeated) return repeat(job, context);
  const { storage } = context;
  const { project, work } = job;
  const { dataset, name, plan, warnings } = work;
  const request = job.request as PolicyRequest;
  const id = modelIdOf(job.id);
  const parentRef = work.model === undefined ? undefined : { project, id: work.model };
  const stored = parentRef && (await storage.models.load(parentRef));
  const parent = stored && { ...(stored.model.policy as PolicyReport), memory: stored.arrays };
  const lineage = parentRef ? await storage.models.loadLineage(parentRef) : { root: id, seed: plan.seed, batches: {} };
  const log = await openLog(project, request, storage);
  const batch = log && readTransitions(log, plan.problem, needsReward(policyMethod(plan.method), plan.options)).batch;

  const learnt = await learn(job, { plan, batch, parent, firstSeed: lineage.seed }, context);
  const policy = { parent: work.model, batchId: request.batchId, ...learnt.policy };
  const batches = { ...lineage.batches, ...(work.batch && { [work.batch.key]: work.batch.fingerprint }) };
  await storage.models.saveLineage({ project, id }, { ...lineage, batches });
  const description = {
    name,
    dataset,
    task: 'policy',
    method: plan.method,
    seed: plan.seed,
    policy,
    warnings,
  } as const;
  const { manifest, result } = await storeLearnt(job, learnt, description, storage);
  const artifacts = [...result.artifacts, ...(await writeDocuments(job, learnt, storage))];
  return { manifest, result: { ...result, policy, curve: learnt.curve, artifacts } };
}

/** For a batch that a model holds already: that model, with its files written again. */
async function repeat(job: AcceptedJob<PolicyWork>, context: JobContext): Promise<JobOutput> {
  const { storage } = context;
  const { model, arrays } = await storage.models.load({ project: job.project, id: job.work.model as string });
  const { id, name, version, method, seed, warnings } = model;
  const policy = model.policy as PolicyReport;
  const plan: PolicyPlan = { method, seed, problem: policy.problem, options: policy.options };
  const learnt = await learn(job, { plan, parent: { ...policy, memory: arrays }, firstSeed: seed }, context);
  const artifacts = [
    ...(await writeTables(job, learnt.tables, storage)),
    ...(await writeDocuments(job, learnt, storage)),
  ];
  return { result: { model: id, name, version, policy, repeated: true, artifacts, warnings } };
}

async function learn(job: Ref, lesson: Lesson, context: JobContext): Promise<LearntPolicy> {
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed: lesson.plan.seed, resumeFrom, onStep: stepListener(job, context) });
  return learnPolicy(lesson, { driver, device: context.device, innerDriver: (seed) => createDriver({ seed }) });
}

async function writeDocuments(job: Ref, { documents = {} }: LearntPolicy, storage: Storage): Promise<Artifact[]> {
  const artifacts: Artifact[] = [];
  for (const [name, content] of Object.entries(documents)) {
    const writer = new ArtifactWriter(storage, job, name, 'application/json');
    try {
      await writer.write(finiteJson(content));
      artifacts.push(await writer.finish());
    } finally {
      await writer.close();
    }
  }
  return artifacts;
}
