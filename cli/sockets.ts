import { once } from 'node:events';
import { lstat, mkdir, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SetupError } from '../shared/config.ts';
import { digest } from '../shared/ids.ts';

/** The system holds 104 bytes on macOS and 108 on Linux. */
const LONGEST_PATH = 100;

/** A path for a socket that belongs to `folder`: inside it, or else in a private folder with a shorter name. */
export async function socketPath(folder: string, name: string): Promise<string> {
  const fits = (path: string): boolean => Buffer.byteLength(path) <= LONGEST_PATH;
  if (fits(join(folder, name))) return join(folder, name);
  const shortName = `credence-${digest(folder).slice(0, 16)}`;
  const substitute = join(fits(join(tmpdir(), shortName, name)) ? tmpdir() : '/tmp', shortName);
  await mkdir(substitute, { recursive: true, mode: 0o700 });
  if ((await lstat(substitute)).uid !== process.getuid?.()) {
    throw new SetupError(`${substitute} belongs to another user. Set CREDENCE_DATA_DIR to a shorter path.`);
  }
  return join(substitute, name);
}

/** Whether something listens on a socket, or with `loaded`, whether it is a Redis that has read its files. */
export function answers(path: string, how: 'listening' | 'loaded' = 'listening'): Promise<boolean> {
  const socket = connect(path);
  return new Promise<boolean>((resolve) => {
    socket.on('error', () => resolve(false)).on('close', () => resolve(false));
    socket.once('connect', () => (how === 'listening' ? resolve(true) : socket.write('PING\r\n')));
    socket.once('data', (reply) => resolve(reply.toString().startsWith('+PONG')));
  }).finally(() => socket.destroy());
}

/**
 * A lock on a folder among the processes of this machine, held by listening on a socket, so that it dies with its holder.
 * @returns the function that releases it, or undefined if another process has it
 */
export async function claim(folder: string): Promise<(() => Promise<unknown>) | undefined> {
  // Linux has sockets with no file, which leave nothing stale behind.
  const hasFile = process.platform !== 'linux';
  const path = hasFile ? await socketPath(folder, 'lock.sock') : `\0credence-${digest(folder)}`;
  if (hasFile && !(await answers(path))) await rm(path, { force: true });
  const server = createServer((visitor) => visitor.destroy()).listen(path);
  try {
    await once(server, 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
  return () => once(server.close(), 'close');
}
