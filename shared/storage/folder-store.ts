import { randomBytes, randomUUID } from 'node:crypto';
import {
  access,
  constants,
  link,
  mkdir,
  open,
  readdir,
  readFile,
  rename,
  rm,
  statfs,
  writeFile,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { diskFullError, errorCode, isDiskFull, removeAbandoned, unlessMissing } from './disk.ts';
import type { Content, Store } from './store.ts';

/** Given back when the disk fills, so that there is room to record that a job failed for that reason. */
const RESERVE_BYTES = 2 ** 20;

/** A store in a local folder. Content is written to a scratch file, synced, and then moved into place. */
export class FolderStore implements Store {
  readonly #root: string;
  readonly #scratch: string;
  readonly #reserve: string;

  private constructor(root: string) {
    this.#root = root;
    this.#scratch = join(root, 'scratch');
    this.#reserve = join(root, 'reserve');
  }

  static async open(root: string): Promise<FolderStore> {
    const store = new FolderStore(root);
    await mkdir(store.#scratch, { recursive: true, mode: 0o700 });
    return store;
  }

  async put(key: string, content: Content | AsyncIterable<Content>): Promise<void> {
    await this.#write(key, content, rename);
  }

  async create(key: string, content: Content): Promise<boolean> {
    try {
      await this.#write(key, content, link);
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      throw error;
    }
  }

  get(key: string): Promise<Buffer | undefined> {
    return unlessMissing(readFile(join(this.#root, key)));
  }

  async stream(key: string): Promise<Readable | undefined> {
    return (await unlessMissing(open(join(this.#root, key))))?.createReadStream();
  }

  async list(folder: string): Promise<string[]> {
    const names = (await unlessMissing(readdir(join(this.#root, folder)))) ?? [];
    // File browsers leave such files about.
    return names.filter((name) => !name.startsWith('.'));
  }

  remove(key: string): Promise<void> {
    return rm(join(this.#root, key), { force: true });
  }

  removeFolder(folder: string): Promise<void> {
    return rm(join(this.#root, folder), { recursive: true, force: true, maxRetries: 3 });
  }

  check(): Promise<void> {
    return access(this.#scratch, constants.W_OK);
  }

  async tidy(): Promise<void> {
    await removeAbandoned(this.#scratch);
    const { bavail, bsize } = await statfs(this.#root);
    if (bavail * bsize < 2 * RESERVE_BYTES || (await this.list('')).includes('reserve')) return;
    // Random, so that a compressing file system sets the space aside too.
    await writeFile(this.#reserve, randomBytes(RESERVE_BYTES));
  }

  async #write(
    key: string,
    content: Content | AsyncIterable<Content>,
    place: (from: string, to: string) => Promise<void>,
  ): Promise<void> {
    const draft = join(this.#scratch, randomUUID());
    const path = join(this.#root, key);
    try {
      await writeDurably(draft, content);
      const firstMade = await mkdir(dirname(path), { recursive: true });
      await place(draft, path);
      await syncFolders(dirname(path), dirname(firstMade ?? path));
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      await rm(this.#reserve, { force: true });
      throw diskFullError(error);
    } finally {
      await rm(draft, { force: true });
    }
  }
}

async function writeDurably(path: string, content: Content | AsyncIterable<Content>): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await writeFile(file, content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A new name survives a power cut only once its folder is synced, and likewise for each new folder above it. */
async function syncFolders(innermost: string, outermost: string): Promise<void> {
  for (let path = innermost; path.length >= outermost.length; path = dirname(path)) {
    const folder = await open(path, 'r');
    await folder.sync().finally(() => folder.close());
  }
}
