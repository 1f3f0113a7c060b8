import { LRUCache } from 'lru-cache';

/** How stale an answer can be when the notice of a change is lost. */
const FRESH_MS = 1000;
const MOST_ENTRIES = 1000;

/** Remembers reads of the store for a moment, so that a burst of requests shares one. */
export class Recent<Value> {
  readonly #reads = new LRUCache<string, Promise<Value>>({ max: MOST_ENTRIES, ttl: FRESH_MS });

  get(key: string, read: () => Promise<Value>): Promise<Value> {
    const known = this.#reads.get(key);
    if (known) return known;
    const value = read();
    this.#reads.set(key, value);
    value.catch(() => this.#reads.delete(key));
    return value;
  }

  clear(): void {
    this.#reads.clear();
  }
}
