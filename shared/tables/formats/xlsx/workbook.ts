import { posix } from 'node:path';
import { CredenceError } from '../../../errors.ts';
import type { Archive } from '../archive.ts';
import { textCell } from '../source.ts';
import { type Display, displayOf } from './number-formats.ts';
import { RichText, readXml, type XmlHandler } from './xml.ts';

export const WORKBOOK_PART = 'xl/workbook.xml';

/** Shared strings are looked up at random, so they stay in memory. Each is charged its overhead too. */
const MOST_STRING_BYTES = 2 ** 28;
const STRING_OVERHEAD = 32;
/** Above Excel's own limits on styles and names. */
const MOST_ELEMENTS = 1_000_000;

export interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

/** What the cells of every sheet refer to. */
export interface Workbook {
  sheets: Sheet[];
  strings: (string | null)[];
  /** By the index of a cell's style. */
  displays: Display[];
  /** Whether days are counted from 1904, as on old Macs, and not from 1900. */
  is1904: boolean;
}

interface Relation {
  /** The last word of its URL, such as "worksheet". */
  type: string;
  part: string;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const relations = await readRelations(archive);
  const partOf = (type: string): string | undefined => [...relations.values()].find((one) => one.type === type)?.part;
  const sheets: Sheet[] = [];
  let is1904 = false;
  await readSmallPart(archive, WORKBOOK_PART, (element, attributes) => {
    if (element === 'workbookPr') is1904 ||= attributes.date1904 === '1' || attributes.date1904 === 'true';
    if (element !== 'sheet') return;
    const relation = relations.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
    const { name = '', state = 'visible' } = attributes;
    if (relation?.type === 'worksheet') sheets.push({ name, part: relation.part, isHidden: state !== 'visible' });
  });
  const [strings, styles] = [partOf('sharedStrings'), partOf('styles')].map((part) =>
    part && archive.names.includes(part.toLowerCase()) ? part : undefined,
  );
  return {
    sheets,
    is1904,
    strings: strings ? await readStrings(archive, strings) : [],
    displays: styles ? await readDisplays(archive, styles) : [],
  };
}

async function readRelations(archive: Archive): Promise<Map<string | undefined, Relation>> {
  const relations = new Map<string | undefined, Relation>();
  await readSmallPart(archive, 'xl/_rels/workbook.xml.rels', (_, { Id, Type, Target }) => {
    if (Type && Target) relations.set(Id, { type: posix.basename(Type), part: posix.resolve('/xl', Target).slice(1) });
  });
  return relations;
}

async function readStrings(archive: Archive, part: string): Promise<Workbook['strings']> {
  const strings: Workbook['strings'] = [];
  const richText = new RichText();
  let bytes = 0;
  await readXml(archive, part, {
    open: (name) => richText.open(name),
    close(name, text): void {
      richText.close(name, text);
      if (name !== 'si') return;
      const string = richText.take();
      strings.push(textCell(string));
      bytes += string.length + STRING_OVERHEAD;
      if (bytes > MOST_STRING_BYTES) throw tooComplex();
    },
  });
  return strings;
}

async function readDisplays(archive: Archive, part: string): Promise<Display[]> {
  const codes = new Map<number, string | undefined>();
  const displays: Display[] = [];
  let list = '';
  await readSmallPart(archive, part, (name, { numFmtId = '0', formatCode }) => {
    const id = Number(numFmtId);
    if (name === 'numFmts' || name === 'cellStyleXfs' || name === 'cellXfs' || name === 'dxfs') list = name;
    if (name === 'numFmt' && list === 'numFmts') codes.set(id, formatCode?.slice(0, 255));
    if (name === 'xf' && list === 'cellXfs') displays.push(displayOf(id, codes.get(id)));
  });
  return displays;
}

function readSmallPart(archive: Archive, part: string, open: XmlHandler['open']): Promise<void> {
  let elements = 0;
  return readXml(archive, part, {
    open(name, attributes): void {
      if (++elements > MOST_ELEMENTS) throw tooComplex();
      open(name, attributes);
    },
  });
}

function tooComplex(): CredenceError {
  return new CredenceError('too-large', 'The workbook holds too much text or too many styles. Save the sheet as CSV.');
}
