import { placementOf } from '../../shared/contracts/job-requests.ts';
import { modelIdOf } from '../../shared/ids.ts';
import type { AcceptedJob, TrainWork } from '../../shared/storage/job-records.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import type { Examples } from '../learning/examples.ts';
import { inheritanceOf } from '../learning/priors/stored.ts';
import { examplesOf, trainOn } from '../learning/train.ts';
import type { Driver } from '../methods/contract.ts';
import { loadMethod } from '../methods/registry.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { posteriorOf } from './learnt-model.ts';
import { HandedOver, teamFor } from './team.ts';

/** Left by a flow, whose next round is likely to come here too. Any other training frees it. */
const keptExamples = new Map<string, Examples>();

export async function train(job: AcceptedJob<TrainWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device, devices } = context;
  const { project, work } = job;
  const { seed } = work.plan;
  await loadMethod(work.plan.method, context.methodModules);
  const resumeFrom = await loadCheckpoint(job, context);
  const { workers } = placementOf(job.request);
  const team = workers > 1 ? teamFor(job, workers, resumeFrom, context) : undefined;
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context), team });

  const kept = keptExamples.get(job.id);
  keptExamples.clear();
  const examples = kept ?? (await readExamplesOf(job, driver, storage));
  const { summary, internals, arrays } = await trainOn(examples, work.plan, { driver, device, devices }).catch(
    (error) => {
      if (error instanceof HandedOver) keptExamples.set(job.id, examples);
      throw error;
    },
  );
  const id = modelIdOf(job.id);
  await storage.models.saveArrays({ project, id }, arrays);
  const origin = { id, name: work.name, job: job.id, dataset: work.dataset, learntPrior: work.model, seed };
  const warnings = [...work.warnings, ...summary.warnings];
  return {
    result: { model: id, validation: summary.validation, insights: summary.insights, warnings },
    manifest: { model: { ...origin, ...summary, warnings, createdAt: new Date().toISOString() }, internals },
  };
}

async function readExamplesOf(
  { project, work }: AcceptedJob<TrainWork>,
  driver: Driver,
  storage: Storage,
): Promise<Examples> {
  const table = await storage.datasets.open({ project, id: work.dataset });
  const prior = work.model === undefined ? undefined : await storage.models.load({ project, id: work.model });
  return examplesOf(table, work.plan, driver, prior && inheritanceOf(posteriorOf(prior), prior.model.features));
}
