import type { Config } from '../../shared/config.ts';
import type { JobState, Progress } from '../../shared/contracts/jobs.ts';
import type { Problem } from '../../shared/contracts/problem.ts';
import type { PredictionBatch } from '../../shared/queues/prediction-messages.ts';
import type { AcceptedJob } from '../../shared/storage/job-records.ts';
import type { JobContext, JobOutput } from '../jobs/contract.ts';
import type { Handover } from '../jobs/team.ts';

/** A worker reaches the store and nothing else; Redis and the keys are its pool's affair. */
export type WorkerSettings = Pick<
  Config,
  'dataDir' | 'storeUrl' | 'device' | 'checkpointSeconds' | 'modelCacheBytes' | 'methodModules'
>;

export type Task =
  | ({ type: 'job'; job: AcceptedJob; deviceIds: number[] } & Pick<JobContext, 'part'>)
  | { type: 'batch'; batch: PredictionBatch };

/** A pool sends `start` once, and then one task at a time. */
export type ToWorker = { type: 'start'; settings: WorkerSettings } | { type: 'pause' } | Task;

export type Hardware = Pick<JobState, 'device' | 'runtime' | 'gpu'>;

export type TaskEnd =
  | { type: 'done'; output: JobOutput; ranOn: Hardware }
  | { type: 'answered'; reply: string }
  | Handover
  | { type: 'paused' }
  | { type: 'failed'; problem: Problem };

export type FromWorker =
  | { type: 'ready'; hardware: Hardware }
  | { type: 'unfit'; problem: Problem }
  | { type: 'progress'; progress: Progress }
  | { type: 'fault'; stack: string }
  | TaskEnd;
