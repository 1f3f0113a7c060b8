import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { chooseEncoding, decode } from './encoding.ts';
import { invalidData, LONGEST_ROW, type Reading } from './source.ts';

/** A decoded file in which every line ends with a line feed alone. */
export interface Text {
  /** The start of the text: all of it, or at least the longest row allowed. */
  head: string;
  chunks(): AsyncIterable<string>;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these characters are what tells binary data from text
const CONTROL = /[\x00-\x08\x0e-\x19]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z, and some loggers with zeros
const PADDING = /[\x00\x1a]/;

export async function openText(path: string, reading: Reading): Promise<Text> {
  const encoding = await chooseEncoding(path, await readStart(path, 4096), reading);
  const chunks = (): AsyncIterable<string> => normalize(decode(path, encoding));
  let head = '';
  for await (const chunk of chunks()) {
    head += chunk;
    if (head.length > LONGEST_ROW) break;
  }
  const start = head.slice(0, 4096);
  if ((start.match(CONTROL)?.length ?? 0) > start.length / 100) throw notText();
  return { head, chunks };
}

export function readStart(path: string, bytes: number): Promise<Buffer> {
  return buffer(createReadStream(path, { end: bytes - 1 }));
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

async function* normalize(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const chunk of chunks) {
    const text = held + chunk;
    // The next chunk may begin with the rest of a line end, or show that padding was not the end of the file.
    let end = text.length;
    while (end > 0 && PADDING.test(text[end - 1])) end--;
    if (end === text.length) end -= text.endsWith('\r\r') ? 2 : text.endsWith('\r') ? 1 : 0;
    held = text.slice(end);
    const body = text.slice(0, end);
    if (body.includes('\0') || held.length > 2 ** 16) throw notText();
    // Files joined end to end have byte-order marks in the middle.
    yield body.replace(/\r\r?\n|\r/g, '\n').replaceAll('\ufeff', '');
  }
}

function notText(): Error {
  return invalidData(
    'The file holds binary data, such as NUL bytes. Upload CSV, TSV, JSON, JSON Lines, xlsx or Parquet; ' +
      'if it is text, remove those bytes or name its encoding, as in encoding=utf-16le.',
  );
}
