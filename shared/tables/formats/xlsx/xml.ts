import { setImmediate } from 'node:timers/promises';
import { SaxesParser } from 'saxes';
import { CredenceError } from '../../../errors.ts';
import type { Archive } from '../archive.ts';
import { damaged, LONGEST_ROW } from '../source.ts';

export type Attributes = Record<string, string | undefined>;

/** Receives the elements of a document by their names without a prefix. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  /** @param text what stands between the element's last child, or its start, and its end */
  close?(name: string, text: string): void;
}

const DEEPEST_NESTING = 64;

/** Streams one part of a workbook through a handler, pausing after each chunk so that the caller can take results. */
export async function* scanXml(archive: Archive, part: string, handler: XmlHandler): AsyncGenerator<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let text = '';
  let depth = 0;
  let bytesSinceTag = 0;
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST_NESTING) throw new Error('its XML is nested too deeply');
    text = '';
    bytesSinceTag = 0;
    handler.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    handler.close?.(localName(name), text);
  });

  const decoder = new TextDecoder();
  try {
    for await (const bytes of archive.read(part)) {
      bytesSinceTag += bytes.length;
      if (bytesSinceTag > LONGEST_ROW) throw cellTooLong();
      parser.write(decoder.decode(bytes, { stream: true }));
      yield;
      // Inflated chunks queue up, and would be parsed with no turn for other requests between them.
      await setImmediate();
    }
    parser.close();
  } catch (error) {
    throw damaged('workbook', error);
  }
}

export async function readXml(archive: Archive, part: string, handler: XmlHandler): Promise<void> {
  for await (const _ of scanXml(archive, part, handler));
}

/** Gathers a string from its runs of rich text, leaving out the phonetic guides that Japanese workbooks add. */
export class RichText implements XmlHandler {
  private text = '';
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    if (name !== 't' || this.isPhonetic) return;
    this.text += text;
    if (this.text.length > LONGEST_ROW) throw cellTooLong();
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescapeText(text);
  }
}

/** Characters that XML cannot hold are written as _x000D_. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function cellTooLong(): CredenceError {
  return new CredenceError(
    'limit-exceeded',
    `A cell of the workbook is longer than the limit of ${LONGEST_ROW} characters. Shorten it.`,
  );
}
