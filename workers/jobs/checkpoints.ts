import type { Ref } from '../../shared/ids.ts';
import type { PartOfRound } from '../../shared/storage/job-files.ts';
import { VERSION } from '../../shared/version.ts';
import type { JobContext } from './contract.ts';
import type { Checkpoint, StepReport } from './driver.ts';

export interface SavedCheckpoint extends Checkpoint {
  /** A method's state means something only to the release that wrote it, so after an upgrade training starts over. */
  release: string;
  /** The round of a flow whose parts start from here. */
  round?: string;
}

/** Large states are saved less often, so that saving takes at most about this share of the time. */
const CHECKPOINT_SHARE = 0.05;

/** That of the job, or of one part of its flow. */
export async function loadCheckpoint(
  job: Ref,
  { storage }: JobContext,
  part?: PartOfRound,
): Promise<SavedCheckpoint | undefined> {
  const saved = await storage.jobFiles.loadCheckpoint<SavedCheckpoint>(job, part);
  return saved?.release === VERSION ? saved : undefined;
}

/** Reports each step, saves a checkpoint now and then, and stops the work when it is to pause. */
export function stepListener(
  job: Ref,
  { storage, report, pause, checkpointSeconds }: JobContext,
  part?: PartOfRound,
): (step: StepReport) => Promise<void> {
  let dueAt = Date.now() + checkpointSeconds * 1000;
  return async ({ checkpoint, stage, ...progress }) => {
    report({ ...progress, stage: stage || undefined });
    const now = Date.now();
    if (now < dueAt && !pause.aborted) return;
    const saved: SavedCheckpoint = { ...checkpoint(), release: VERSION };
    await storage.jobFiles.saveCheckpoint(job, saved, part);
    dueAt = now + Math.max(checkpointSeconds * 1000, (Date.now() - now) / CHECKPOINT_SHARE);
    pause.throwIfAborted();
  };
}
