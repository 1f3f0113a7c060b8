import type { Arrays } from '../../shared/arrays.ts';
import type { AcceptedJob, ChangepointsWork } from '../../shared/storage/job-records.ts';
import { detect, type Spool } from '../learning/changepoints/detect.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { storeLearnt } from './learnt-model.ts';

/** The steps' lines lie beside the checkpoint, as the results of a flow's parts do, and go when it does. */
const SPOOL = 'lines';

export async function changepoints(job: AcceptedJob<ChangepointsWork>, context: JobContext): Promise<JobOutput> {
  const { storage } = context;
  const { project } = job;
  const { dataset, model, plan, name, seed, level, runLengths } = job.work;
  const table = await storage.datasets.open({ project, id: dataset });
  const parent = model === undefined ? undefined : (await storage.models.load({ project, id: model })).arrays;
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context) });
  const spool: Spool = {
    save: (index, lines) => storage.jobFiles.saveResult(job, { round: SPOOL, index }, lines),
    load: (index) => storage.jobFiles.loadResult(job, { round: SPOOL, index }) as Promise<Arrays>,
  };

  const { findings, ...learnt } = await detect({ table, plan, output: { level, runLengths }, parent }, driver, spool);
  const origin = { name, dataset, task: 'changepoints', method: plan.method, seed } as const;
  const { manifest, result } = await storeLearnt(
    job,
    learnt,
    { ...origin, filter: findings.filter, warnings: [] },
    storage,
  );
  return { manifest, result: { ...findings, ...result } };
}
