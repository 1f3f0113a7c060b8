import type { JobResult, Progress } from '../../shared/contracts/jobs.ts';
import type { PartOfRound } from '../../shared/storage/job-files.ts';
import type { Manifest } from '../../shared/storage/models.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import type { Device } from '../engine/device.ts';

export interface JobContext {
  storage: Storage;
  device: Device;
  /** All that the job's particles may spread over. */
  devices: Device[];
  /** What this worker is to do of the job's flow. Absent for the job itself. */
  part?: PartOfRound;
  checkpointSeconds: number;
  methodModules: string[];
  /** Cheap enough to call after every step. */
  report(progress: Progress): void;
  /** Once this aborts, a handler saves what it can and calls its `throwIfAborted`. */
  pause: AbortSignal;
}

export interface JobOutput {
  result: JobResult;
  /** A new model has its arrays stored but is not yet visible: only the job's owner may publish it. */
  manifest?: Manifest;
}
