import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import type { Config } from '../shared/config.ts';
import type { Dataset } from '../shared/contracts/datasets.ts';
import { ReadOptions } from '../shared/contracts/read-options.ts';
import { CredenceError, quote } from '../shared/errors.ts';
import { newId } from '../shared/ids.ts';
import type { Services } from '../shared/services.ts';
import { readTable } from '../shared/tables/read-table.ts';

const LONGEST_NAME = 200;

export function uploadsFolder({ dataDir }: Config): string {
  return join(dataDir, 'uploads');
}

/** Writes the request's file to disk, reads it as a table and stores it. No part of this holds the file in memory. */
export async function receiveDataset(
  request: FastifyRequest,
  { name, ...options }: ReadOptions & { name?: string },
  { config, storage, listings }: Services,
): Promise<Dataset> {
  const mostBytes = config.limits.uploadBytes;
  if (Number(request.headers['content-length']) > mostBytes) throw tooLarge(mostBytes);
  await mkdir(uploadsFolder(config), { recursive: true, mode: 0o700 });
  const folder = await mkdtemp(join(uploadsFolder(config), 'upload-'));
  try {
    const path = join(folder, 'file');
    const save = (body: Readable): Promise<void> => writeFile(path, bounded(body, mostBytes));
    const nameInForm = await (request.isMultipart() ? saveFormFile(request, save) : save(request.raw));
    const table = await readTable(path, options, config.limits);
    const dataset: Dataset = {
      id: newId('dataset'),
      name: name ?? nameInForm?.slice(0, LONGEST_NAME),
      rows: table.rows,
      columns: table.columns,
      warnings: table.warnings,
      createdAt: new Date().toISOString(),
    };
    const { project } = request;
    await listings.datasets.including(project, dataset, () => storage.datasets.save(project, dataset, table));
    return dataset;
  } finally {
    // What is left of a refused body is discarded, so that its sender gets to read the answer.
    request.raw.unpipe().resume();
    await rm(folder, { recursive: true, force: true });
  }
}

/** @returns the form's `name` field, or else the file's own name */
async function saveFormFile(
  request: FastifyRequest,
  save: (file: Readable) => Promise<void>,
): Promise<string | undefined> {
  const names: { field?: string; file?: string } = {};
  let files = 0;
  // The parser would wait for ever on a request that closed before it began.
  if (request.raw.destroyed) throw new CredenceError('malformed-request', 'The request was cut off.');
  try {
    for await (const part of request.parts()) {
      if (part.type === 'file') {
        if (++files > 1)
          throw new CredenceError('invalid-request', 'The form has several files. Send one in each request.');
        names.file = part.filename;
        await save(part.file);
      } else if (Object.hasOwn(ReadOptions.properties, part.fieldname)) {
        throw new CredenceError(
          'invalid-request',
          `${quote(part.fieldname)} belongs in the query string, not in the form.`,
        );
      } else if (part.fieldname === 'name') {
        names.field = String(part.value);
      }
    }
  } catch (error) {
    if (error instanceof CredenceError || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new CredenceError('malformed-request', `The multipart body cannot be read: ${(error as Error).message}.`);
  }
  if (files === 0)
    throw new CredenceError('invalid-request', 'The form has no file. Add one, as in -F file=@table.csv.');
  return names.field || names.file || undefined;
}

async function* bounded(body: Readable, mostBytes: number): AsyncIterable<Buffer> {
  let bytes = 0;
  for await (const chunk of body.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > mostBytes) throw tooLarge(mostBytes);
    yield chunk;
  }
}

function tooLarge(mostBytes: number): CredenceError {
  return new CredenceError(
    'too-large',
    `The file is over the limit of ${mostBytes / 2 ** 20} MB (CREDENCE_MAX_UPLOAD_MB). Gzip it, or send fewer rows.`,
  );
}
