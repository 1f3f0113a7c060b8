import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { quote } from '../../errors.ts';
import { invalidData, type Reading } from './source.ts';

// UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const REPLACEMENT = '\ufffd';

export async function chooseEncoding(path: string, start: Buffer, { options, warnings }: Reading): Promise<string> {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.toString('hex', 0, 4).startsWith(mark));
  if (marked) return marked[1];
  if (options.encoding !== undefined) return checkEncoding(options.encoding);
  const wide = unmarkedUtf16(start);
  if (wide) {
    warnings.push(`The file has no byte-order mark and was read as ${wide}. Set encoding if it is in another.`);
    return wide;
  }
  if (await isUtf8(path)) return 'utf-8';

  const { line, word, isWestern } = await inspectUndecodable(path);
  if (!isWestern) {
    throw invalidData(
      `The text ${quote(word)} on line ${line} is not UTF-8, and the file does not look like windows-1252. Set ` +
        'encoding to its code page, such as windows-1251, shift_jis or gbk, or to utf-8 to replace what cannot be read.',
    );
  }
  warnings.push(
    `The file is not UTF-8 and was read as windows-1252, which gives ${quote(word)} on line ${line}. ` +
      'If that is wrong, set encoding, as in encoding=windows-1250.',
  );
  return 'windows-1252';
}

/** Node 20's own TextDecoder reads Windows-1252 as Latin-1, and so loses the euro sign and curly quotes. */
export async function* decode(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  for await (const bytes of createReadStream(path)) yield decoder.write(bytes);
  yield decoder.end() ?? '';
}

function checkEncoding(name: string): string {
  // The library also knows base64 and hex, and its own tables under names that start with an underscore.
  if (/^(?!base64|hex)[a-z\d]/i.test(name) && iconv.encodingExists(name)) return name;
  throw invalidData(`The encoding ${quote(name)} is not known. Use a name such as utf-8, utf-16le or windows-1252.`);
}

/** Digits and delimiters in UTF-16 have a zero byte, always on the same side. */
function unmarkedUtf16(start: Buffer): string | undefined {
  const zeros = [0, 0];
  for (const [index, byte] of start.entries()) if (byte === 0) zeros[index % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < start.length / 10 || Math.min(even, odd) >= Math.max(even, odd) / 10) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function isUtf8(path: string): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const bytes of createReadStream(path)) decoder.decode(bytes, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** Finds the first word that is not UTF-8, and judges whether the text up to there is in a Western code page. */
async function inspectUndecodable(path: string): Promise<{ line: number; word: string; isWestern: boolean }> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let line = 1;
  let decoded = 0;
  for await (const bytes of createReadStream(path)) {
    const text = decoder.decode(bytes, { stream: true });
    const parts = text.split(REPLACEMENT);
    decoded += parts.join('').match(/\P{ASCII}/gu)?.length ?? 0;
    const linesBefore = parts[0].split(/\r\n?|\n/).length - 1;
    line += linesBefore;
    if (parts.length === 1) continue;
    const legacy = iconv.decode(bytes, 'windows-1252');
    const legacyLine = legacy.split(/\r\n?|\n/)[linesBefore];
    const word = legacyLine.split(/[,;\t"]/).find((cell) => /\P{ASCII}/u.test(cell)) ?? legacyLine;
    // Accented letters of a Western code page hardly ever form valid UTF-8 by chance.
    const isPartlyUtf8 = decoded > (parts.length - 1) / 10;
    // Binary data passes here, to be refused as such once it is decoded.
    return { line, word, isWestern: bytes.includes(0) || !(isPartlyUtf8 || isOtherScript(legacy)) };
  }
  return { line, word: REPLACEMENT, isWestern: decoded === 0 };
}

/** Western accents stand alone or in pairs. In other scripts, whole words are beyond ASCII. */
function isOtherScript(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  return count(/[\u0080-\u009f\u00a1-\uffff]{3,}/g) > count(/\P{ASCII}/gu) / 3 + 2;
}
