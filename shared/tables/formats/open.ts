import { createReadStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import type { Archive } from './archive.ts';
import { openDelimited } from './delimited.ts';
import { looksLikeJson, openJson } from './json.ts';
import { openParquet } from './parquet/open.ts';
import { checkUnpackedSize, damaged, invalidData, type Reading, type Source } from './source.ts';
import { openText, readStart } from './text.ts';

const GZIP = '\x1f\x8b';
const ZIP = 'PK\x03\x04';
// biome-ignore lint/suspicious/noControlCharactersInRegex: binary data after the magic tells it from a column named PAR1
const PARQUET = /^PAR1.{0,3}[\x00-\x08\x0e-\x1f]/s;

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
  [ZIP, 'compressed twice'],
];

const SUPPORTED = 'Upload CSV, TSV, JSON, JSON Lines, xlsx or Parquet, plain or gzipped.';

/** Opens a file in the format that its bytes show, and keeps it open while `use` reads its rows. */
export async function withSource<Result>(
  upload: string,
  reading: Reading,
  use: (source: Source) => Promise<Result>,
): Promise<Result> {
  const path = (await signatureOf(upload)).startsWith(GZIP) ? await gunzip(upload, reading) : upload;
  if (!(await signatureOf(path)).startsWith(ZIP)) return use(await openPlain(path, reading));
  // Loaded late, so that the API starts sooner.
  const { Archive } = await import('./archive.ts');
  const { openWorkbook } = await import('./xlsx/open.ts');
  const { WORKBOOK_PART } = await import('./xlsx/workbook.ts');
  const archive = await Archive.open(path, reading.limits);
  try {
    const isWorkbook = archive.names.includes(WORKBOOK_PART);
    return await use(
      await (isWorkbook ? openWorkbook(archive, reading) : openPlain(await unzip(archive, path), reading)),
    );
  } finally {
    archive.close();
  }
}

async function openPlain(path: string, reading: Reading): Promise<Source> {
  const signature = await signatureOf(path);
  if (PARQUET.test(signature)) return openParquet(path, reading);
  const unsupported = UNSUPPORTED.find(([start]) => signature.startsWith(start));
  if (unsupported) throw invalidData(`The file is ${unsupported[1]}. ${SUPPORTED}`);

  const text = await openText(path, reading);
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text.head)) throw invalidData(`The file is HTML or XML. ${SUPPORTED}`);
  const isJson = looksLikeJson(text.head) && !reading.options.delimiter;
  return isJson ? openJson(text, reading) : openDelimited(text, reading);
}

/** Unpacks the one file of an archive. macOS adds hidden files of its own. */
async function unzip(archive: Archive, path: string): Promise<string> {
  const names = archive.names.filter((name) => !/(?:^|\/)(?:\.|__macosx\/)/.test(name));
  if (names.includes('content.xml') || names.includes('[content_types].xml')) {
    throw invalidData(`The file is an office document other than an xlsx workbook. ${SUPPORTED}`);
  }
  if (names.length !== 1) throw invalidData(`The zip file holds ${names.length} files. Upload one table at a time.`);
  const unpacked = `${path}.unzipped`;
  await pipeline(archive.read(names[0]), createWriteStream(unpacked));
  return unpacked;
}

async function signatureOf(path: string): Promise<string> {
  return (await readStart(path, 16)).toString('latin1');
}

async function gunzip(path: string, { limits }: Reading): Promise<string> {
  const { size } = await stat(path);
  async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of chunks) {
      bytes += chunk.length;
      checkUnpackedSize(bytes, size, limits);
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
