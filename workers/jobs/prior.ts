import type { AcceptedJob, PriorWork } from '../../shared/storage/job-records.ts';
import { learnPrior } from '../learning/priors/learn.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { storeLearnt } from './learnt-model.ts';

export async function prior(job: AcceptedJob<PriorWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device } = context;
  const { dataset, name, plan, warnings } = job.work;
  const { method, seed } = plan;
  const table = dataset === undefined ? undefined : await storage.datasets.open({ project: job.project, id: dataset });
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context) });

  const learnt = await learnPrior(plan, table, { driver, device });
  const reports = { parameters: learnt.parameters, prior: learnt.report };
  const origin = { name, dataset, task: 'prior', method, seed, classes: learnt.classes, warnings } as const;
  const { manifest, result } = await storeLearnt(job, learnt, { ...origin, ...reports }, storage);
  return { manifest, result: { ...reports, ...result } };
}
