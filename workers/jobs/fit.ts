import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import type { AcceptedJob, FitWork } from '../../shared/storage/job-records.ts';
import type { Table } from '../../shared/tables/table.ts';
import { loadFitter } from '../learning/densities/registry.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { storeLearnt } from './learnt-model.ts';

export async function fit(job: AcceptedJob<FitWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device } = context;
  const { dataset, reference, name, plan } = job.work;
  const { method, options, seed, ...columns } = plan;
  const open = (id: string): Promise<Table> => storage.datasets.open({ project: job.project, id });
  const tables = { table: await open(dataset), reference: reference === undefined ? undefined : await open(reference) };
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context) });

  const sample = { ...tables, ...columns, request: job.request as FitRequest };
  const fitted = await (await loadFitter(method))(sample, options, { driver, device });
  const reports = { parameters: fitted.parameters ?? {}, fit: fitted.report };
  const origin = { name, dataset, task: 'density', method, seed } as const;
  const { manifest, result } = await storeLearnt(job, fitted, { ...origin, ...reports, warnings: [] }, storage);
  return { manifest, result: { ...reports, ...result } };
}
