import { modelIdOf, type Ref } from '../../shared/ids.ts';
import type { AcceptedJob, TrainWork } from '../../shared/storage/job-records.ts';
import { VERSION } from '../../shared/version.ts';
import { trainModel } from '../learning/train.ts';
import { loadMethod } from '../methods/registry.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { type Checkpoint, createDriver, type StepReport } from './driver.ts';

/** A method's state means something only to the release that wrote it, so after an upgrade training starts over. */
type SavedCheckpoint = Checkpoint & { release: string };

/** Large states are saved less often, so that saving takes at most about this share of the time. */
const CHECKPOINT_SHARE = 0.05;

export async function train(job: AcceptedJob<TrainWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device } = context;
  const { project, work } = job;
  const { seed } = work.plan;
  await loadMethod(work.plan.method, context.methodModules);
  const saved = await storage.jobFiles.loadCheckpoint<SavedCheckpoint>(job);
  const resumeFrom = saved?.release === VERSION ? saved : undefined;
  const driver = createDriver({ seed, resumeFrom, onStep: stepListener(job, context) });

  const table = await storage.datasets.open({ project, id: work.dataset });
  const { summary, internals, arrays } = await trainModel(table, work.plan, { driver, device });
  const id = modelIdOf(job.id);
  await storage.models.saveArrays({ project, id }, arrays);
  const origin = { id, name: work.name, job: job.id, dataset: work.dataset, seed };
  const warnings = [...work.warnings, ...summary.warnings];
  return { manifest: { model: { ...origin, ...summary, warnings, createdAt: new Date().toISOString() }, internals } };
}

function stepListener(
  job: Ref,
  { storage, report, pause, checkpointSeconds }: JobContext,
): (step: StepReport) => Promise<void> {
  let dueAt = Date.now() + checkpointSeconds * 1000;
  return async ({ checkpoint, stage, ...progress }) => {
    report({ ...progress, stage: stage || undefined });
    const now = Date.now();
    if (now < dueAt && !pause.aborted) return;
    const saved: SavedCheckpoint = { ...checkpoint(), release: VERSION };
    await storage.jobFiles.saveCheckpoint(job, saved);
    dueAt = now + Math.max(checkpointSeconds * 1000, (Date.now() - now) / CHECKPOINT_SHARE);
    pause.throwIfAborted();
  };
}
