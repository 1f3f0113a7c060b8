import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { openDelimited } from './delimited.ts';
import { looksLikeJson, openJson } from './json.ts';
import { damaged, invalidData, type Reading, type Source, tooLarge } from './source.ts';
import { openText, readStart } from './text.ts';

const GZIP = '\x1f\x8b';

/** Formats that people upload by mistake, by their first bytes. */
const UNSUPPORTED = [
  ['\xd0\xcf\x11\xe0', 'an old (.xls) or password-protected workbook'],
  ['%PDF-', 'a PDF document'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
  ['SQLite format 3', 'a SQLite database'],
  ['ARROW1', 'an Arrow file'],
  ['BZh91AY', 'compressed with bzip2'],
  ['\xfd7zXZ', 'compressed with xz'],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard'],
  [GZIP, 'compressed twice'],
];

const SUPPORTED = 'Upload CSV, TSV, JSON, JSON Lines, xlsx or Parquet, plain or gzipped.';

/** Opens a file in the format that its bytes show. */
export async function openSource(upload: string, reading: Reading): Promise<Source> {
  const path = (await signatureOf(upload)).startsWith(GZIP) ? await gunzip(upload, reading) : upload;
  const signature = await signatureOf(path);
  const unsupported = UNSUPPORTED.find(([start]) => signature.startsWith(start));
  if (unsupported) throw invalidData(`The file is ${unsupported[1]}. ${SUPPORTED}`);

  const text = await openText(path, reading);
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text.head)) throw invalidData(`The file is HTML or XML. ${SUPPORTED}`);
  const isJson = looksLikeJson(text.head) && !reading.options.delimiter;
  return isJson ? openJson(text, reading) : openDelimited(text, reading);
}

async function signatureOf(path: string): Promise<string> {
  return (await readStart(path, 16)).toString('latin1');
}

async function gunzip(path: string, { limits }: Reading): Promise<string> {
  async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (bytes > limits.unpackedBytes) throw tooLarge(limits);
      yield chunk;
    }
  }
  const unpacked = `${path}.unpacked`;
  try {
    await pipeline(createReadStream(path), createGunzip({ chunkSize: 2 ** 18 }), bounded, createWriteStream(unpacked));
  } catch (error) {
    throw damaged('gzip file', error);
  }
  return unpacked;
}
