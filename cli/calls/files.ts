/** The files that a command names. They are checked before any work starts. */
import { createReadStream, createWriteStream, openAsBlob } from 'node:fs';
import { access, constants, lstat, rm, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { blob } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type { Dataset } from '../../shared/client/index.ts';
import { SetupError } from '../../shared/config.ts';
import { counted, printableLines } from '../terminal/text.ts';
import type { Call } from './call.ts';
import { UsageError } from './failures.ts';

export interface Input {
  name: string;
  content: Blob;
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

function reasonFor({ code = '', message }: Partial<NodeJS.ErrnoException>): string {
  return REASONS[code] ?? message ?? code;
}

/** `-` is standard input. A file stays on disk until it is sent, and a pipe is held in memory. */
export async function openInput(path: string): Promise<Input> {
  if (path === '-') return { name: 'standard input', content: await blob(process.stdin) };
  try {
    await access(path, constants.R_OK);
    const content = await ((await stat(path)).isFile() ? openAsBlob(path) : blob(createReadStream(path)));
    return { name: basename(path), content };
  } catch (error) {
    throw new UsageError(`Cannot read ${path}: ${reasonFor(error as Error)}.`);
  }
}

/** So that a long job is not run for nothing. */
export async function checkOutput(path?: string): Promise<void> {
  if (path === undefined) return;
  if (path === '' || path === '-')
    throw new UsageError('--output takes the name of a file. Give one, or leave it out.');
  const existing = await stat(path).catch(() => undefined);
  const fault = existing?.isDirectory()
    ? { code: 'EISDIR' }
    : await access(existing ? path : dirname(path), constants.W_OK).catch((error) => error);
  if (fault) throw new UsageError(`Cannot write ${path}: ${reasonFor(fault)}.`);
}

/** @param read how to read the file, as the query of `POST /datasets` */
export async function upload(
  { client, progress, signal }: Call,
  { name, content }: Input,
  read?: object,
): Promise<Dataset> {
  progress.update({ label: `Reading ${name}` });
  const dataset = await client.upload(content, { name, ...read }, { signal });
  progress.clear();
  progress.note(`Read ${counted(dataset.rows, 'row')} of ${counted(dataset.columns.length, 'column')}.`);
  for (const warning of dataset.warnings) progress.warn(`Warning: ${warning}`);
  return dataset;
}

/** Streams a job's file to `path`, or to standard output. Only a terminal gets anything but its exact bytes. */
export async function download({ client, signal }: Call, job: string, name: string, path?: string): Promise<void> {
  const body = (await client.jobs.artifact(job, name, { signal })).body as ReadableStream<Uint8Array<ArrayBuffer>>;
  const destination = path === undefined ? process.stdout : createWriteStream(path);
  try {
    await pipeline(path === undefined && process.stdout.isTTY ? forTerminal(body) : body, destination, { signal });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') throw error;
    // Half a table would pass for a whole one.
    if (path !== undefined && (await lstat(path).catch(() => undefined))?.isFile()) await rm(path, { force: true });
    throw new SetupError(`${name} was not written in full: ${reasonFor(error as Error)}.`);
  }
}

async function* forTerminal(body: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<string> {
  for await (const text of body.pipeThrough(new TextDecoderStream())) yield printableLines(text);
}
