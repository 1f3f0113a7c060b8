import type { SampleRequest } from '../../shared/contracts/job-requests.ts';
import type { AcceptedJob, SampleWork } from '../../shared/storage/job-records.ts';
import { drawFrom } from '../methods/sampling/run.ts';
import { stanTarget } from '../methods/sampling/target.ts';
import { compileModel } from '../stan/model.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { reportDraws } from './draws/report.ts';
import { createDriver } from './driver.ts';

/** The rest is writing and summarising the draws. */
const SAMPLING_SHARE = 0.9;

export async function sample(job: AcceptedJob<SampleWork>, context: JobContext): Promise<JobOutput> {
  const { device, devices } = context;
  const { program, plan, warnings } = job.work;
  const { data = {}, init, quantities } = job.request as SampleRequest;
  const source = { program, data, seed: plan.seed };
  const model = compileModel(source);
  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed: plan.seed, resumeFrom, onStep: stepListener(job, context) });

  const sampling = { driver: driver.stage('sampling', SAMPLING_SHARE), device, devices };
  const draws = await drawFrom(stanTarget(source, model, init), plan, sampling);
  const onProgress = (done: number): void => {
    context.pause.throwIfAborted();
    context.report({ fraction: SAMPLING_SHARE + (1 - SAMPLING_SHARE) * done, stage: 'summary', metrics: {} });
  };
  const random = driver.random('generated quantities');
  const result = await reportDraws({ model, draws, quantities, random, onProgress }, job, context.storage);
  return { result: { ...result, warnings: [...warnings, ...result.warnings] } };
}
