import type { Processor, Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { JobRequest } from '../contracts/job-requests.ts';
import type { QueueDepth } from '../contracts/workers.ts';
import type { Ref } from '../ids.ts';
import type { Logger } from '../logger.ts';
import type { PartOfRound } from '../storage/job-files.ts';
import { bullmq } from './bullmq.ts';
import { isRedisOutage, PREFIX } from './connection.ts';
import type { PredictionBatch } from './prediction-messages.ts';

export interface FlowPart extends PartOfRound {
  /** How many parts its round has. */
  parts: number;
  /** The run that divided the job. Once another has taken the job, the part is void. */
  run: string;
}

/** A job, or a part of its flow. */
export type JobEntry = Ref & { part?: FlowPart };

interface Payloads {
  jobs: JobEntry;
  'gpu-jobs': JobEntry;
  predictions: PredictionBatch;
  webhooks: Ref;
}

export type QueueName = keyof Payloads;
export type Queues = { [Name in QueueName]: Queue<Payloads[Name]> };

/** Only a pool with a GPU takes from the second. */
export const JOB_QUEUES = ['jobs', 'gpu-jobs'] as const;
export type JobQueue = (typeof JOB_QUEUES)[number];

export function queueFor({ requireGpu }: JobRequest): JobQueue {
  return requireGpu ? 'gpu-jobs' : 'jobs';
}

/** With these, the work of a killed pool is taken up by another within about ten seconds. */
export const LOCK_MS = 8000;
const STALL_CHECK_MS = 2000;
export const TAKEOVER_MS = LOCK_MS + 3 * STALL_CHECK_MS;

export function openQueues(connection: Redis): Queues {
  function open<Name extends QueueName>(name: Name): Queue<Payloads[Name]> {
    const queue = new bullmq.Queue<Payloads[Name]>(name, {
      connection,
      prefix: PREFIX,
      // The store keeps the outcome, so Redis has no reason to.
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 100 } },
    });
    // These are the errors of the connection, which reports them itself.
    return queue.on('error', () => {});
  }
  return {
    jobs: open('jobs'),
    'gpu-jobs': open('gpu-jobs'),
    predictions: open('predictions'),
    webhooks: open('webhooks'),
  };
}

export interface ConsumerSettings {
  /** One that waits out an outage. */
  connection: Redis;
  concurrency: number;
  log: Logger;
}

export function consume<Name extends QueueName>(
  name: Name,
  processor: Processor<Payloads[Name]>,
  { connection, concurrency, log }: ConsumerSettings,
): Worker<Payloads[Name]> {
  const consumer = new bullmq.Worker(name, processor, {
    connection,
    concurrency,
    prefix: PREFIX,
    lockDuration: LOCK_MS,
    lockRenewTime: LOCK_MS / 4,
    stalledInterval: STALL_CHECK_MS,
    // Past this count BullMQ would fail a job without telling the processor, so we count attempts ourselves.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
    runRetryDelay: 500,
  });
  return consumer.on('error', (error) => {
    const level = connection.status !== 'ready' || isRedisOutage(error) ? 'debug' : 'warn';
    log[level]({ queue: name, reason: error.message }, 'queue error');
  });
}

export function queueDepths(queues: Queues): Promise<QueueDepth[]> {
  return Promise.all(
    Object.entries(queues).map(async ([name, queue]) => {
      const { wait, prioritized, delayed, active } = await queue.getJobCounts(
        'wait',
        'prioritized',
        'delayed',
        'active',
      );
      return { name, waiting: wait + prioritized + delayed, active };
    }),
  );
}

const RECENT_PREDICTION = `${PREFIX}:predictions:recent`;
const RECENT_SECONDS = 30;

/** Keeps a list of one item while predictions come. An autoscaler that polls the queue itself would miss them. */
export async function markRecentPrediction(redis: Redis): Promise<void> {
  await redis
    .multi()
    .del(RECENT_PREDICTION)
    .rpush(RECENT_PREDICTION, 1)
    .expire(RECENT_PREDICTION, RECENT_SECONDS)
    .exec();
}
