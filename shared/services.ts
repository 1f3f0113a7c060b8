import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import type { Config } from './config.ts';
import type { Dataset } from './contracts/datasets.ts';
import type { MethodEntry } from './contracts/methods/entry.ts';
import type { Model } from './contracts/models.ts';
import type { Logger } from './logger.ts';
import { connect, type OutagePolicy } from './queues/connection.ts';
import { JobBoard } from './queues/job-board.ts';
import { Listing } from './queues/listings.ts';
import { Locks } from './queues/locks.ts';
import { Notices } from './queues/notices.ts';
import { Outbox } from './queues/outbox.ts';
import { openQueues, type Queues } from './queues/queues.ts';
import { Roster } from './queues/roster.ts';
import { openStorage, type Storage } from './storage/storage.ts';

/** The settings once the private Redis, if one is needed, has an address, and the modules have named their methods. */
export type ConnectedConfig = Config & { redisUrl: string; methods: readonly MethodEntry[] };

/** The store and Redis, as the API and the worker pools both see them. */
export interface Services {
  config: ConnectedConfig;
  log: Logger;
  storage: Storage;
  redis: Redis;
  /** Waits out an outage whatever the policy of `redis`, as a queue's consumer needs. */
  patientRedis: Redis;
  queues: Queues;
  notices: Notices;
  locks: Locks;
  roster: Roster;
  outbox: Outbox;
  board: JobBoard;
  listings: { datasets: Listing<Dataset>; models: Listing<Model> };
  /** Whether commands can be sent and notices received right now. */
  isConnected(): boolean;
  close(): void;
}

const FIRST_CONNECTION_MS = 3000;

/** Returns even if Redis is away, and connects when it comes. */
export async function openServices(config: ConnectedConfig, log: Logger, policy: OutagePolicy): Promise<Services> {
  const storage = await openStorage(config);
  const redis = connect(config.redisUrl, policy, log);
  const patientRedis = connect(config.redisUrl, 'wait');
  const subscriber = connect(config.redisUrl, 'wait');
  const connections = [redis, patientRedis, subscriber];
  redis.on('ready', () => Listing.distrustAll(redis).catch(() => {}));

  const queues = openQueues(redis);
  const notices = new Notices(redis, subscriber);
  const outbox = new Outbox(storage.deliveries, queues.webhooks);
  const roster = new Roster(redis);
  const allReady = Promise.all(connections.map((each) => new Promise((resolve) => each.once('ready', resolve))));
  await Promise.race([allReady, setTimeout(FIRST_CONNECTION_MS, undefined, { ref: false })]);

  return {
    config,
    log,
    storage,
    redis,
    patientRedis,
    queues,
    notices,
    locks: new Locks(redis),
    roster,
    outbox,
    board: new JobBoard({ storage, redis, queues, notices, outbox, roster, log }),
    listings: {
      datasets: new Listing(redis, 'datasets', storage.datasets),
      models: new Listing(redis, 'models', storage.models),
    },
    isConnected: () => redis.status === 'ready' && subscriber.status === 'ready',
    close(): void {
      for (const connection of connections) connection.disconnect();
    },
  };
}
