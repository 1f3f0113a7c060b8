import type { Artifact } from '../../shared/contracts/jobs.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import { ArtifactWriter } from './artifact-writer.ts';

const BUFFERED_CHARACTERS = 1 << 16;

/** Several CSV files of one job, each begun at its first line. */
export class CsvFiles {
  readonly #files = new Map<string, { writer: ArtifactWriter; text: string }>();
  readonly #open: (name: string) => ArtifactWriter;

  constructor(storage: Storage, job: Ref) {
    this.#open = (name) => new ArtifactWriter(storage, job, name, 'text/csv; charset=utf-8');
  }

  /** @param header written if this is the file's first line */
  async append(name: string, header: string, line: string): Promise<void> {
    const file = this.#files.get(name) ?? { writer: this.#open(name), text: header };
    this.#files.set(name, file);
    file.text += line;
    if (file.text.length < BUFFERED_CHARACTERS) return;
    await file.writer.write(file.text);
    file.text = '';
  }

  finish(): Promise<Artifact[]> {
    const files = [...this.#files.values()];
    return Promise.all(files.map(({ writer, text }) => writer.write(text).then(() => writer.finish())));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#files.values()].map(({ writer }) => writer.close()));
  }
}
