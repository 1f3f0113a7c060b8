import type { Redis } from 'ioredis';
import type { Page, PageQuery } from '../contracts/pages.ts';
import { CredenceError } from '../errors.ts';
import type { Ref } from '../ids.ts';
import type { Collection } from '../storage/layout.ts';
import { PREFIX } from './connection.ts';

export interface Listed {
  id: string;
  createdAt: string;
}

/** Where a listing finds the truth. */
export interface ListingSource<Item extends Listed> {
  ids(project: string): Promise<string[]>;
  find(ref: Ref): Promise<Item | undefined>;
}

/** The indexes that are known to hold everything in the store. */
const COMPLETE = `${PREFIX}:listings`;
const READS_AT_ONCE = 32;
const ENTRY = /^[\d:.TZ-]{24} [a-z]+-[0-9a-z]+$/;

/**
 * An index of a collection by time, for paging. An item is added before it is stored, and an entry without an item is
 * skipped, so a crash between the two does no harm. An index that Redis has lost is rebuilt on its first use.
 */
export class Listing<Item extends Listed> {
  readonly #redis: Redis;
  readonly #collection: Collection;
  readonly #source: ListingSource<Item>;

  constructor(redis: Redis, collection: Collection, source: ListingSource<Item>) {
    this.#redis = redis;
    this.#collection = collection;
    this.#source = source;
  }

  /** Has every index checked against the store again, as a restarted Redis may have lost its last writes. */
  static async distrustAll(redis: Redis): Promise<void> {
    await redis.del(COMPLETE);
  }

  /** Lists an item while `save` stores it. */
  async including<Saved>(project: string, item: Listed, save: () => Promise<Saved>): Promise<Saved> {
    await this.#add(project, item);
    const saved = await save();
    // The index may have been lost and rebuilt meanwhile. If Redis is away now, it will be rebuilt again.
    await this.#add(project, item).catch(() => {});
    return saved;
  }

  /** Never fails, as an entry that stays is skipped. */
  async remove(project: string, item: Listed): Promise<void> {
    await this.#redis.zrem(this.#key(project), entryOf(item)).catch(() => {});
  }

  async page(project: string, { limit = 50, cursor }: PageQuery, wanted: (item: Item) => boolean): Promise<Page<Item>> {
    const items: Item[] = [];
    for await (const item of this.olderThan(project, cursor === undefined ? undefined : decodeCursor(cursor))) {
      if (!wanted(item)) continue;
      if (items.length === limit) return { items, next: Buffer.from(entryOf(items[limit - 1])).toString('base64url') };
      items.push(item);
    }
    return { items };
  }

  /**
   * Newest first.
   * @param bound a time, or an entry; everything when absent
   */
  async *olderThan(project: string, bound?: string): AsyncIterable<Item> {
    await this.#complete(project);
    for (let from = bound ? `(${bound}` : '+'; ; ) {
      const entries = await this.#redis.zrevrangebylex(this.#key(project), from, '-', 'LIMIT', 0, READS_AT_ONCE);
      const items = await Promise.all(entries.map((entry) => this.#source.find({ project, id: idOf(entry) })));
      // An attempt that was repeated leaves a second entry for its model, with another time.
      yield* items.filter((item, index): item is Awaited<Item> => !!item && entryOf(item) === entries[index]);
      if (entries.length < READS_AT_ONCE) return;
      from = `(${entries.at(-1)}`;
    }
  }

  async #complete(project: string): Promise<void> {
    const key = this.#key(project);
    if (await this.#redis.sismember(COMPLETE, key)) return;
    const indexed = new Set((await this.#redis.zrangebylex(key, '-', '+')).map(idOf));
    const missing = (await this.#source.ids(project)).filter((id) => !indexed.has(id));
    for (let start = 0; start < missing.length; start += READS_AT_ONCE) {
      await Promise.all(
        missing.slice(start, start + READS_AT_ONCE).map(async (id) => {
          const item = await this.#source.find({ project, id });
          if (item) await this.#add(project, item);
        }),
      );
    }
    await this.#redis.sadd(COMPLETE, key).catch(() => {});
  }

  async #add(project: string, item: Listed): Promise<void> {
    await this.#redis.zadd(this.#key(project), 0, entryOf(item));
  }

  #key(project: string): string {
    return `${PREFIX}:listing:${project}:${this.#collection}`;
  }
}

function entryOf({ createdAt, id }: Listed): string {
  return `${createdAt} ${id}`;
}

function idOf(entry: string): string {
  return entry.split(' ')[1];
}

function decodeCursor(cursor: string): string {
  const entry = Buffer.from(cursor, 'base64url').toString();
  if (ENTRY.test(entry)) return entry;
  throw new CredenceError('invalid-request', '"cursor" is not one that this API gave. Use the "next" of a page.');
}
