import { LRUCache } from 'lru-cache';
import type { Ref } from '../../shared/ids.ts';
import type { Answerer } from '../learning/contract.ts';
import type { OpenModel } from './open-model.ts';

/** A loaded model also holds working copies of its arrays, and compiled programs. */
const COPIES = 3;
const OVERHEAD_BYTES = 8 * 2 ** 20;

/** The models that a worker keeps loaded, dropping the least recently used. For one caller at a time. */
export class WarmModels {
  readonly #open: (ref: Ref) => Promise<OpenModel>;
  readonly #cache: LRUCache<string, OpenModel>;

  constructor(budgetBytes: number, open: (ref: Ref) => Promise<OpenModel>) {
    this.#open = open;
    this.#cache = new LRUCache({
      maxSize: budgetBytes,
      // A model larger than the budget has the cache to itself.
      sizeCalculation: ({ bytes }) => Math.min(budgetBytes, COPIES * bytes + OVERHEAD_BYTES),
      dispose: ({ answerer }) => void answerer.dispose(),
    });
  }

  async get(ref: Ref): Promise<Answerer> {
    const key = `${ref.project}/${ref.id}`;
    const model = this.#cache.get(key) ?? (await this.#open(ref));
    this.#cache.set(key, model);
    return model.answerer;
  }
}
