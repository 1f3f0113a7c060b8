import { crc32 } from 'node:zlib';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { CredenceError } from '../../errors.ts';
import type { TableLimits } from '../table.ts';
import { checkUnpackedSize, damaged } from './source.ts';

const MOST_ENTRIES = 10_000;

/** A zip file. The library stops an entry that outgrows its declared size, so those sizes can be trusted. */
export class Archive {
  private readonly zip: ZipFile;
  private readonly entries = new Map<string, Entry>();

  private constructor(zip: ZipFile) {
    this.zip = zip;
  }

  /** The caller closes it. */
  static async open(path: string, limits: TableLimits): Promise<Archive> {
    let archive: Archive | undefined;
    try {
      archive = new Archive(await yauzl.openPromise(path, { lazyEntries: true, autoClose: false }));
      await archive.list(limits);
      return archive;
    } catch (error) {
      archive?.close();
      throw damaged('workbook or zip file', error);
    }
  }

  /** The files in it, in lower case, since the parts of a workbook refer to each other in any case. */
  get names(): string[] {
    return [...this.entries.keys()];
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    try {
      const entry = this.entries.get(name.toLowerCase());
      if (!entry) throw new Error(`it has no part ${name}`);
      let checksum = 0;
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`the checksum of ${name} is wrong`);
    } catch (error) {
      throw damaged('workbook or zip file', error);
    }
  }

  close(): void {
    this.zip.close();
  }

  private async list(limits: TableLimits): Promise<void> {
    if (this.zip.entryCount > MOST_ENTRIES) {
      throw new CredenceError('limit-exceeded', `The zip file has more than ${MOST_ENTRIES} parts. Upload one table.`);
    }
    let bytes = 0;
    for await (const entry of this.zip.eachEntry()) {
      bytes += entry.uncompressedSize;
      checkUnpackedSize(bytes, this.zip.fileSize, limits);
      if (!entry.fileName.endsWith('/')) this.entries.set(entry.fileName.toLowerCase(), entry);
    }
  }
}
