import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import type { AcceptedJob, FitWork } from '../../shared/storage/job-records.ts';
import { loadFitter } from '../learning/densities/registry.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { storeLearnt } from './learnt-model.ts';

export async function fit(job: AcceptedJob<FitWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device } = context;
  const { dataset, name, plan } = job.work;
  const { method, options, seed, ...columns } = plan;
  const table = await storage.datasets.open({ project: job.project, id: dataset });
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context) });

  const sample = { table, ...columns, request: job.request as FitRequest };
  const fitted = await (await loadFitter(method))(sample, options, { driver, device });
  const reports = { parameters: fitted.parameters ?? {}, fit: fitted.report };
  const origin = { name, dataset, task: 'density', method, seed } as const;
  const { manifest, result } = await storeLearnt(job, fitted, { ...origin, ...reports, warnings: [] }, storage);
  return { manifest, result: { ...reports, ...result } };
}
