import { randomBytes } from 'node:crypto';
import type { ApiKey, KeyRequest, NewApiKey } from '../contracts/keys.ts';
import { notFound } from '../errors.ts';
import { digest, newId } from '../ids.ts';
import { Records } from './records.ts';
import type { Store } from './store.ts';

const FOLDER = 'keys';

/** API keys, each filed under the SHA-256 of its secret. The secret is random, so a slow hash would add nothing. */
export class Keys {
  readonly #records: Records<ApiKey>;

  constructor(store: Store) {
    this.#records = new Records(store);
  }

  async create(request: KeyRequest): Promise<NewApiKey> {
    const secret = `crd_${randomBytes(32).toString('base64url')}`;
    const record = { id: newId('key'), ...request, createdAt: new Date().toISOString() };
    await this.#records.write(`${FOLDER}/${digest(secret)}`, record);
    return { ...record, key: secret };
  }

  findByDigest(secretDigest: string): Promise<ApiKey | undefined> {
    return this.#records.read(`${FOLDER}/${secretDigest}`);
  }

  /** Newest first. */
  async list(): Promise<ApiKey[]> {
    return [...(await this.#byDigest()).values()].sort((a, b) => (a.id < b.id ? 1 : -1));
  }

  async revoke(id: string): Promise<void> {
    const [secretDigest] = [...(await this.#byDigest())].find(([, key]) => key.id === id) ?? notFound('key', id);
    await this.#records.remove(`${FOLDER}/${secretDigest}`);
  }

  async #byDigest(): Promise<Map<string, ApiKey>> {
    const keys = new Map<string, ApiKey>();
    for (const secretDigest of await this.#records.names(FOLDER)) {
      const key = await this.findByDigest(secretDigest);
      if (key) keys.set(secretDigest, key);
    }
    return keys;
  }
}
