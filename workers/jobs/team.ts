/**
 * A job on several workers, which exchange only files. The job saves a checkpoint where it can be divided, and stops.
 * Each part resumes from it, arrives at the same division, makes its own steps, saves its result and stops too. When the
 * job is resumed in turn, it finds the results and goes on. Whatever is missing then is simply asked for again.
 */
import type { Arrays } from '../../shared/arrays.ts';
import { digest, type Ref } from '../../shared/ids.ts';
import type { PartOfRound } from '../../shared/storage/job-files.ts';
import { VERSION } from '../../shared/version.ts';
import { loadCheckpoint, type SavedCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext } from './contract.ts';
import type { Round, Team } from './driver.ts';

/** `divided`: the job waits for the parts that are `missing`. `delivered`: a part has nothing more to do. */
export type Handover = { type: 'divided'; round: string; parts: number; missing: number[] } | { type: 'delivered' };

/** Thrown through the method, to free the worker. */
export class HandedOver extends Error {
  readonly handover: Handover;

  constructor(handover: Handover) {
    super('The work goes on elsewhere.');
    this.handover = handover;
  }
}

/** @param saved the checkpoint that this worker resumes the job from */
export function teamFor(job: Ref, size: number, saved: SavedCheckpoint | undefined, context: JobContext): Team {
  const { part } = context;
  if (!part) return { size, perform: (round) => gather(job, round, context) };
  // The job has moved on since it asked for this part, or is run by another release.
  if (saved?.round !== part.round) throw new HandedOver({ type: 'delivered' });
  return { size, perform: (round) => deliver(job, round, part, context) };
}

async function gather(job: Ref, { name, parts, checkpoint }: Round, { storage }: JobContext): Promise<Arrays[]> {
  const round = digest(`${VERSION} ${name}`);
  const indices = [...new Array(parts).keys()];
  const results = await Promise.all(indices.map((index) => storage.jobFiles.loadResult(job, { round, index })));
  const missing = indices.filter((index) => !results[index]);
  if (missing.length === 0) return results as Arrays[];
  const saved: SavedCheckpoint = { ...checkpoint(), release: VERSION, round };
  await storage.jobFiles.saveCheckpoint(job, saved);
  await storage.jobFiles.removeOtherRounds(job, round);
  throw new HandedOver({ type: 'divided', round, parts, missing });
}

async function deliver(job: Ref, round: Round, part: PartOfRound, context: JobContext): Promise<never> {
  const resumeFrom = await loadCheckpoint(job, context, part);
  const result = await round.runPart(part.index, { resumeFrom, onStep: stepListener(job, context, part) });
  await context.storage.jobFiles.saveResult(job, part, result);
  throw new HandedOver({ type: 'delivered' });
}
