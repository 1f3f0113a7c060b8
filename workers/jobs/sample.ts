import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import type { AcceptedJob, SampleWork } from '../../shared/storage/job-records.ts';
import { drawFrom } from '../methods/sampling/run.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { reportDraws } from './draws/report.ts';
import { subjectOf } from './draws/subject.ts';
import { createDriver } from './driver.ts';

/** The rest is writing and summarising the draws. */
const SAMPLING_SHARE = 0.9;

export async function sample(job: AcceptedJob<SampleWork>, context: JobContext): Promise<JobOutput> {
  const { device, devices } = context;
  const { plan } = job.work;
  const { quantities } = job.request as SampleRequest;
  const { target, model, warnings } = await subjectOf(job, context.storage);
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed: plan.seed, resumeFrom, onStep: stepListener(job, context) });

  const sampling = { driver: driver.stage('sampling', SAMPLING_SHARE), device, devices };
  const draws = await drawFrom(target, plan, sampling);
  const onProgress = (done: number): void => {
    context.pause.throwIfAborted();
    context.report({ fraction: SAMPLING_SHARE + (1 - SAMPLING_SHARE) * done, stage: 'summary', metrics: {} });
  };
  const random = driver.random('generated quantities');
  const result = await reportDraws({ model, draws, quantities, random, onProgress }, job, context.storage);
  return { result: { ...result, warnings: [...job.work.warnings, ...warnings, ...result.warnings] } };
}
