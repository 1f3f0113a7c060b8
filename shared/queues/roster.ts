import type { Redis } from 'ioredis';
import type { Pool, Worker } from '../contracts/workers.ts';
import { PREFIX } from './connection.ts';

export interface PoolReport {
  pool: Pool;
  workers: Worker[];
}

const POOLS = `${PREFIX}:pools`;
export const HEARTBEAT_MS = 1000;
const SILENT_AFTER_MS = 5 * HEARTBEAT_MS;

/** Which pools and workers are alive. A pool that stops reporting drops out. */
export class Roster {
  readonly #redis: Redis;

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  async report(report: PoolReport): Promise<void> {
    const { id } = report.pool;
    await this.#redis.multi().set(reportKey(id), JSON.stringify(report), 'PX', SILENT_AFTER_MS).sadd(POOLS, id).exec();
  }

  async withdraw(id: string): Promise<void> {
    await this.#redis.multi().del(reportKey(id)).srem(POOLS, id).exec();
  }

  async list(): Promise<PoolReport[]> {
    const ids = (await this.#redis.smembers(POOLS)).sort();
    const reports = ids.length > 0 ? await this.#redis.mget(ids.map(reportKey)) : [];
    const silent = ids.filter((_, index) => !reports[index]);
    if (silent.length > 0) await this.#redis.srem(POOLS, silent);
    return reports.flatMap((report) => (report ? [JSON.parse(report)] : []));
  }

  async hasGpu(): Promise<boolean> {
    return (await this.list()).some(({ pool }) => pool.gpu);
  }
}

function reportKey(id: string): string {
  return `${POOLS}:${id}`;
}
