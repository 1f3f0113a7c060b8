import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { constants, createGunzip, gzip } from 'node:zlib';
import type { Cell } from '../contracts/columns.ts';
import type { Dataset } from '../contracts/datasets.ts';
import { notFound } from '../errors.ts';
import { isId, type Ref } from '../ids.ts';
import type { Table } from '../tables/table.ts';
import { folderOf, keyOf } from './layout.ts';
import { Records } from './records.ts';
import type { Store } from './store.ts';

const compress = promisify(gzip);
const CHUNK_BYTES = 2 ** 18;

/** A dataset is its record and its typed rows, one JSON array a line, gzipped. The record is written last. */
export class Datasets {
  readonly #store: Store;
  readonly #records: Records<Dataset>;

  constructor(store: Store) {
    this.#store = store;
    this.#records = new Records(store);
  }

  async save(project: string, dataset: Dataset, table: Table): Promise<void> {
    const ref = { project, id: dataset.id };
    try {
      await this.#store.put(rowsKey(ref), encodeRows(table));
      await this.#records.write(keyOf('datasets', ref), dataset);
    } catch (error) {
      await this.remove(ref).catch(() => {});
      throw error;
    }
  }

  async find(ref: Ref): Promise<Dataset | undefined> {
    return isId('dataset', ref.id) ? this.#records.read(keyOf('datasets', ref)) : undefined;
  }

  async get(ref: Ref): Promise<Dataset> {
    return (await this.find(ref)) ?? notFound('dataset', ref.id);
  }

  async open(ref: Ref): Promise<Table> {
    const { columns, rows } = await this.get(ref);
    const store = this.#store;
    return {
      columns,
      rows,
      async *batches(): AsyncIterable<Cell[][]> {
        yield* decodeRows((await store.stream(rowsKey(ref))) ?? notFound('dataset', ref.id));
      },
    };
  }

  ids(project: string): Promise<string[]> {
    return this.#records.names(folderOf(project, 'datasets'));
  }

  async remove(ref: Ref): Promise<void> {
    await this.#records.remove(keyOf('datasets', ref));
    await this.#store.removeFolder(keyOf('datasets', ref));
  }
}

function rowsKey(ref: Ref): string {
  return `${keyOf('datasets', ref)}/rows.jsonl.gz`;
}

/** Each batch is a gzip member of its own; members in a row are one valid gzip file. */
async function* encodeRows(table: Table): AsyncIterable<Buffer> {
  for await (const batch of table.batches()) {
    const lines = batch.map((row) => `${JSON.stringify(row)}\n`).join('');
    yield await compress(lines, { level: constants.Z_BEST_SPEED });
  }
}

async function* decodeRows(compressed: Readable): AsyncIterable<Cell[][]> {
  // A failure of either stream reaches the loop below, so the callback has nothing to do.
  const text = pipeline(compressed, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}).setEncoding('utf8');
  let unfinished = '';
  for await (const chunk of text) {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop() ?? '';
    if (lines.length > 0) yield JSON.parse(`[${lines.join(',')}]`);
  }
}
