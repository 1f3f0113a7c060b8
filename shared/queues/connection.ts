import { Redis } from 'ioredis';
import type { Logger } from '../logger.ts';

/** Starts every key and channel of ours, BullMQ's included. */
export const PREFIX = 'credence';

/** What a command does while Redis is away: the API refuses at once, and workers wait for it to return. */
export type OutagePolicy = 'fail' | 'wait';

const RECONNECT_MS = 250;
/** A Redis that owes an answer for this long counts as down, so that later commands fail at once. */
const SILENCE_MS = 2000;

export function connect(url: string, policy: OutagePolicy, log?: Logger): Redis {
  const redis = new Redis(url, {
    retryStrategy: () => RECONNECT_MS,
    ...(policy === 'fail'
      ? { enableOfflineQueue: false, maxRetriesPerRequest: 0, socketTimeout: SILENCE_MS }
      : { maxRetriesPerRequest: null }),
  });
  let reported = false;
  redis.on('error', (error: Error) => {
    if (!reported) log?.warn({ reason: error.message }, 'Redis does not answer; retrying');
    reported = true;
  });
  redis.on('ready', () => {
    if (reported) log?.info('Redis answers again');
    reported = false;
  });
  return redis;
}

/** ioredis gives most of these failures no class or code of their own. */
const OUTAGE =
  /Stream isn't writeable|Connection is closed|Socket timeout|max retries per request|\b(LOADING|MISCONF|READONLY|OOM|BUSY) /;

export function isRedisOutage(error: unknown): boolean {
  return error instanceof Error && OUTAGE.test(error.message);
}

/** Redis goes on answering reads, but refuses every write until it can save its files again. */
export function isRedisDiskFull(error: unknown): boolean {
  return error instanceof Error && /MISCONF .*(No space left|quota)/.test(error.message);
}
