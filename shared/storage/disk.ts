import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { CredenceError } from '../errors.ts';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Resolves to `undefined` where a file or folder does not exist. */
export async function unlessMissing<Value>(operation: Promise<Value>): Promise<Value | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

export function isDiskFull(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '');
}

export function diskFullError(cause: unknown): CredenceError {
  return new CredenceError(
    'storage-full',
    'The disk is full, so this could not be saved. What was stored before is intact. ' +
      'Delete datasets, models or jobs, or add space, and try again.',
    { cause },
  );
}

const ABANDONED_AFTER_MS = 6 * 3600_000;

/** Removes the entries of a scratch folder that no process has touched for hours. */
export async function removeAbandoned(folder: string): Promise<void> {
  for (const name of (await unlessMissing(readdir(folder))) ?? []) {
    const status = await unlessMissing(stat(join(folder, name)));
    if (status && Date.now() - status.mtimeMs > ABANDONED_AFTER_MS) {
      await rm(join(folder, name), { recursive: true, force: true });
    }
  }
}
