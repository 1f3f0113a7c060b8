import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { Cell } from '../../../contracts/columns.ts';
import type { TableLimits } from '../../table.ts';
import { inBatches } from '../batches.ts';
import { checkTableSize, listsWarning, type RawRow, tooLarge } from '../source.ts';
import { cellOf, type Leaf, leavesOf } from './values.ts';

/** How many values are decoded at a time. A row group often holds a million rows. */
const WINDOW_CELLS = 4_000_000;

// Node's own decompressors are faster than the library's, and stop at the size that the page declares.
const COMPRESSORS: Compressors = {
  ...compressors,
  GZIP: (input, maxOutputLength) => gunzipSync(input, { maxOutputLength: maxOutputLength || 1 }),
  BROTLI: (input, maxOutputLength) => brotliDecompressSync(input, { maxOutputLength: maxOutputLength || 1 }),
};

/** The rows of a Parquet file, in bounded memory if the file is sound. */
export class ParquetFile {
  private readonly file: AsyncBuffer;
  private readonly metadata: FileMetaData;
  private readonly leaves: Leaf[];

  private constructor(file: AsyncBuffer, metadata: FileMetaData) {
    this.file = file;
    this.metadata = metadata;
    this.leaves = parquetSchema(metadata).children.flatMap(leavesOf);
  }

  static async open(path: string, limits: TableLimits): Promise<ParquetFile> {
    const file = await asyncBufferFromFile(path);
    const metadata = await parquetMetadataAsync(file);
    const parquet = new ParquetFile(file, metadata);
    const sum = (sizes: bigint[]): number => sizes.reduce((total, size) => total + Number(size), 0);
    const rows = sum(metadata.row_groups.map((group) => group.num_rows));
    if (rows !== Number(metadata.num_rows)) throw new Error('its row groups do not add up to its rows');
    checkTableSize(rows, parquet.leaves.length, limits);
    if (sum(metadata.row_groups.map((group) => group.total_byte_size)) > limits.unpackedBytes) throw tooLarge(limits);
    return parquet;
  }

  get names(): string[] {
    return this.leaves.map(({ path }) => path.join('.'));
  }

  get warnings(): string[] {
    const list = this.leaves.find((leaf) => leaf.isList);
    return list ? [listsWarning(list.path.join('.'))] : [];
  }

  async *batches(): AsyncGenerator<RawRow[]> {
    const windowRows = Math.ceil(WINDOW_CELLS / this.leaves.length);
    let start = 0;
    for (const group of this.metadata.row_groups) {
      const groupEnd = start + Number(group.num_rows);
      while (start < groupEnd) {
        const end = Math.min(groupEnd, start + windowRows);
        const columns = new Map<string, unknown[]>();
        for (const name of new Set(this.leaves.map(({ path }) => path[0]))) {
          columns.set(name, await this.readColumn(name, start, end));
        }
        yield* inBatches(this.rows(columns, start, end), this.leaves.length);
        start = end;
      }
    }
  }

  private async readColumn(name: string, rowStart: number, rowEnd: number): Promise<unknown[]> {
    const parts: unknown[][] = [];
    await parquetRead({
      file: this.file,
      metadata: this.metadata,
      compressors: COMPRESSORS,
      columns: [name],
      rowStart,
      rowEnd,
      // Whole pages arrive, which may reach beyond the rows asked for.
      onChunk: ({ columnData, rowStart: first }) => {
        const part = columnData.slice(Math.max(0, rowStart - first), Math.max(0, rowEnd - first));
        parts.push(Array.isArray(part) ? part : Array.from<unknown>(part));
      },
    });
    const values = parts.length === 1 ? parts[0] : parts.flat();
    if (values.length < rowEnd - rowStart) throw new Error('a column has fewer values than there are rows');
    return values;
  }

  private *rows(columns: Map<string, unknown[]>, start: number, end: number): Generator<RawRow> {
    const values = this.leaves.map(({ path }) => columns.get(path[0]) ?? []);
    for (let row = start; row < end; row++) {
      const cells: Cell[] = this.leaves.map((leaf, column) => cellOf(values[column][row - start], leaf));
      yield { line: row + 1, cells };
    }
  }
}
