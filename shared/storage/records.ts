import { CredenceError } from '../errors.ts';
import type { Store } from './store.ts';

/** The version of every stored format. Raising it takes a migration in `Records.read` for each older one. */
export const FORMAT_VERSION = 1;

const EXTENSION = '.json';

/** JSON documents of one type, each stamped with the version of its format. Keys are given without an extension. */
export class Records<Value extends object> {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  async read(key: string): Promise<Value | undefined> {
    const bytes = await this.#store.get(key + EXTENSION);
    if (!bytes) return undefined;
    const { formatVersion, ...value } = JSON.parse(bytes.toString());
    assertReadable(formatVersion);
    return value;
  }

  write(key: string, value: Value): Promise<void> {
    return this.#store.put(key + EXTENSION, stamp(value));
  }

  create(key: string, value: Value): Promise<boolean> {
    return this.#store.create(key + EXTENSION, stamp(value));
  }

  remove(key: string): Promise<void> {
    return this.#store.remove(key + EXTENSION);
  }

  /** The names of the records directly inside a folder. */
  async names(folder: string): Promise<string[]> {
    const entries = await this.#store.list(folder);
    return entries.filter((name) => name.endsWith(EXTENSION)).map((name) => name.slice(0, -EXTENSION.length));
  }
}

export function assertReadable(formatVersion: unknown): void {
  if (formatVersion === FORMAT_VERSION) return;
  throw new CredenceError(
    'conflict',
    `This was stored in format ${formatVersion}, and this release reads format ${FORMAT_VERSION}. Upgrade Credence.`,
  );
}

function stamp(value: object): string {
  return JSON.stringify({ formatVersion: FORMAT_VERSION, ...value });
}
