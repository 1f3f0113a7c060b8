import { folderOf } from './layout.ts';
import { Records } from './records.ts';
import type { Store } from './store.ts';

export interface IdempotencyClaim {
  job: string;
  /** The digest of the request that first used the key. */
  fingerprint: string;
  createdAt: string;
  /** Tells a job that was deleted from one whose submission was cut off before it was accepted. */
  jobDeleted?: boolean;
}

/** Which job each `Idempotency-Key` or batch of a policy stands for. Keys are given as their digests. */
export class IdempotencyClaims {
  readonly #records: Records<IdempotencyClaim>;

  constructor(store: Store) {
    this.#records = new Records(store);
  }

  find(project: string, key: string): Promise<IdempotencyClaim | undefined> {
    return this.#records.read(claimKey(project, key));
  }

  /** False if the key is taken. */
  claim(project: string, key: string, claim: IdempotencyClaim): Promise<boolean> {
    return this.#records.create(claimKey(project, key), claim);
  }

  /** For a caller that holds the project's lock. */
  replace(project: string, key: string, claim: IdempotencyClaim): Promise<void> {
    return this.#records.write(claimKey(project, key), claim);
  }

  async markDeleted(project: string, key: string, job: string): Promise<void> {
    const claim = await this.find(project, key);
    if (claim?.job === job) await this.#records.write(claimKey(project, key), { ...claim, jobDeleted: true });
  }

  async removeOlder(project: string, cutoff: string): Promise<void> {
    for (const key of await this.#records.names(folderOf(project, 'idempotency'))) {
      const claim = await this.find(project, key);
      if (claim && claim.createdAt < cutoff) await this.#records.remove(claimKey(project, key));
    }
  }
}

function claimKey(project: string, key: string): string {
  return `${folderOf(project, 'idempotency')}/${key}`;
}
