import type { Redis } from 'ioredis';
import type { JobState, JobStatus, Progress } from '../contracts/jobs.ts';
import type { Ref } from '../ids.ts';
import { bullmq } from './bullmq.ts';
import { PREFIX } from './connection.ts';
import { type FlowPart, JOB_QUEUES, type JobQueue } from './queues.ts';

export const QUEUED: JobState = { status: 'queued', attempts: 0, progress: { fraction: 0, metrics: {} } };

export interface LiveJob {
  state: JobState;
  /** The attempts that did not end in an orderly hand-back. */
  lostAttempts: number;
  /** Whether its last run left it to the parts of a flow. */
  isDivided?: boolean;
}

export interface JobEvent {
  id: string;
  /** A `JobState` in JSON. */
  data: string;
}

/** Each queue counts its own turns, or a job that waits long for a GPU would hold back the head of both. */
const WAITING = JOB_QUEUES.map((queue) => turnsKey(queue, 'waiting'));
const ENDINGS = `${PREFIX}:endings`;
const EVENTS_KEPT = 2000;
const EVENTS_TTL_SECONDS = 3600;

/**
 * Start-time fair queueing (Goyal, Vin and Cheng): a job's turn follows its project's last one, but is never before
 * the head of the queue. So projects alternate, however long the backlog of any one of them.
 */
const REGISTER = `
  local live, events, waiting, lastTurns = unpack(KEYS)
  local id, project, state, limit = unpack(ARGV)
  if redis.call('HSETNX', live, 'state', state) == 1 then redis.call('XADD', events, '*', 'state', state) end
  local turn = redis.call('ZSCORE', waiting, id)
  if turn then return tonumber(turn) end
  local head = redis.call('ZRANGE', waiting, 0, 0, 'WITHSCORES')[2]
  if not head then redis.call('DEL', lastTurns) end
  local last = tonumber(redis.call('HGET', lastTurns, project) or 0)
  turn = math.min(math.max(tonumber(head or 1), last + 1), tonumber(limit))
  redis.call('HSET', lastTurns, project, turn)
  redis.call('ZADD', waiting, turn, id)
  return turn`;

/** Only the run that took the job last may write, so a worker that was given up for dead cannot. */
const WRITE = `
  local live, events = unpack(KEYS)
  local id, run, taking, state, lost, divided, kept = unpack(ARGV)
  if redis.call('EXISTS', live) == 0 then return 0 end
  if taking == '1' then
    for index = 3, #KEYS do redis.call('ZREM', KEYS[index], id) end
  elseif redis.call('HGET', live, 'run') ~= run then
    return 0
  end
  redis.call('HSET', live, 'run', run, 'state', state, 'lost', lost, 'divided', divided)
  redis.call('XADD', events, 'MAXLEN', '~', kept, '*', 'state', state)
  return 1`;

/** A flow has come as far as its parts have on average, and its bar never goes back. */
const WRITE_PART = `
  local live, events = unpack(KEYS)
  local run, index, parts, reported, kept = unpack(ARGV)
  if redis.call('HGET', live, 'run') ~= run then return 0 end
  local progress, state, total = cjson.decode(reported), cjson.decode(redis.call('HGET', live, 'state')), 0
  redis.call('HSET', live, 'part:' .. index, progress.fraction)
  for part = 0, parts - 1 do total = total + (redis.call('HGET', live, 'part:' .. part) or 0) end
  progress.fraction = math.max(total / parts, state.progress.fraction)
  state.progress = progress
  redis.call('HSET', live, 'state', cjson.encode(state))
  redis.call('XADD', events, 'MAXLEN', '~', kept, '*', 'state', cjson.encode(state))
  return 1`;

/** The state of unfinished jobs and the history of their progress. All of it may be lost. */
export class LiveJobs {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  /** @returns the job's turn, for use as its priority in the queue */
  async register({ project, id }: Ref, queue: JobQueue): Promise<number> {
    const keys = [liveKey(id), eventsKey(id), turnsKey(queue, 'waiting'), turnsKey(queue, 'last')];
    return Number(
      await this.#redis.eval(REGISTER, 4, ...keys, id, project, JSON.stringify(QUEUED), bullmq.PRIORITY_LIMIT),
    );
  }

  async find(id: string): Promise<LiveJob | undefined> {
    const [state, lost, divided] = await this.#redis.hmget(liveKey(id), 'state', 'lost', 'divided');
    return state ? { state: JSON.parse(state), lostAttempts: Number(lost), isDivided: divided === 'true' } : undefined;
  }

  /** Makes `run` the job's owner. False if the job is not live. */
  take(id: string, run: string, job: LiveJob): Promise<boolean> {
    return this.#write(id, run, true, job);
  }

  /** False if `run` is not the job's owner. */
  update(id: string, run: string, job: LiveJob): Promise<boolean> {
    return this.#write(id, run, false, job);
  }

  /** False if the part is void. */
  async updatePart(id: string, { run, index, parts }: FlowPart, progress: Progress): Promise<boolean> {
    const values = [run, index, parts, JSON.stringify(progress), EVENTS_KEPT];
    return (await this.#redis.eval(WRITE_PART, 2, liveKey(id), eventsKey(id), ...values)) === 1;
  }

  async isOwner(id: string, run: string): Promise<boolean> {
    return (await this.#redis.hget(liveKey(id), 'run')) === run;
  }

  /** @param status how the job ended, for `endings` */
  async retire(id: string, status?: JobStatus): Promise<void> {
    const removal = this.#redis.multi().del(liveKey(id)).expire(eventsKey(id), EVENTS_TTL_SECONDS);
    for (const waiting of WAITING) removal.zrem(waiting, id);
    const [[, wasLive] = []] = (await removal.exec()) ?? [];
    if (wasLive && status) await this.#redis.hincrby(ENDINGS, status, 1);
  }

  /** How many jobs have ended in each status since Redis last lost its data. */
  async endings(): Promise<[status: string, count: number][]> {
    return Object.entries(await this.#redis.hgetall(ENDINGS)).map(([status, count]) => [status, Number(count)]);
  }

  async eventsAfter(id: string, lastEventId?: string): Promise<JobEvent[]> {
    const entries = await this.#redis.xrange(eventsKey(id), lastEventId ? `(${lastEventId}` : '-', '+');
    return entries.map(([eventId, [, data]]) => ({ id: eventId, data }));
  }

  async #write(id: string, run: string, taking: boolean, job: LiveJob): Promise<boolean> {
    const { state, lostAttempts, isDivided = false } = job;
    const values = [id, run, Number(taking), JSON.stringify(state), lostAttempts, String(isDivided), EVENTS_KEPT];
    const keys = [liveKey(id), eventsKey(id), ...WAITING];
    return (await this.#redis.eval(WRITE, keys.length, ...keys, ...values)) === 1;
  }
}

function turnsKey(queue: JobQueue, part: 'waiting' | 'last'): string {
  return `${PREFIX}:turns:${queue}:${part}`;
}

function liveKey(id: string): string {
  return `${PREFIX}:live:${id}`;
}

function eventsKey(id: string): string {
  return `${PREFIX}:progress:${id}`;
}
