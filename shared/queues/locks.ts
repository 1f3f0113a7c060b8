import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { isRedisDiskFull, PREFIX } from './connection.ts';

const LEASE_MS = 3000;
const RETRY_MS = 10;

/** Sets the time left on a lock that the caller holds; 0 releases it. */
const RENEW = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end`;

/** Short critical sections across processes. The lock of a process that dies lapses within seconds. */
export class Locks {
  readonly #redis: Redis;
  /** Callers in this process wait in line here, so that only one of them polls Redis. */
  readonly #lines = new Map<string, Promise<unknown>>();

  constructor(redis: Redis) {
    this.#redis = redis;
  }

  hold<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
    const result = (this.#lines.get(name) ?? Promise.resolve()).then(() => this.#run(name, work));
    const leave = (): unknown => this.#lines.get(name) === line && this.#lines.delete(name);
    const line: Promise<unknown> = result.then(leave, leave);
    this.#lines.set(name, line);
    return result;
  }

  /** True for one caller in each period, and for the first caller after Redis has lost its data. */
  async isDue(name: string, periodMs: number): Promise<boolean> {
    return (await this.#redis.set(`${PREFIX}:due:${name}`, 1, 'PX', periodMs, 'NX')) === 'OK';
  }

  /** On a full disk nothing can be submitted, so there is nobody to keep out, and deleting must still work. */
  async #take(key: string, token: string): Promise<boolean> {
    try {
      return (await this.#redis.set(key, token, 'PX', LEASE_MS, 'NX')) === 'OK';
    } catch (error) {
      if (isRedisDiskFull(error)) return true;
      throw error;
    }
  }

  async #run<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
    const key = `${PREFIX}:lock:${name}`;
    const token = randomUUID();
    const renew = (ms: number): Promise<unknown> => this.#redis.eval(RENEW, 1, key, token, ms).catch(() => {});
    while (!(await this.#take(key, token))) await setTimeout(RETRY_MS);
    const renewal = setInterval(renew, LEASE_MS / 3, LEASE_MS);
    try {
      return await work();
    } finally {
      clearInterval(renewal);
      await renew(0);
    }
  }
}
