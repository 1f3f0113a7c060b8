import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { Artifact } from '../../shared/contracts/jobs.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Storage } from '../../shared/storage/storage.ts';

/** Streams a job's result file into the store, no faster than the store takes it. */
export class ArtifactWriter {
  readonly #stream = new PassThrough();
  readonly #artifact: Artifact;
  readonly #saved: Promise<void>;

  constructor(storage: Storage, job: Ref, name: string, contentType: string) {
    this.#artifact = { name, url: `/jobs/${job.id}/artifacts/${name}`, contentType, bytes: 0 };
    this.#saved = storage.jobFiles.saveArtifact(job, name, this.#stream.iterator({ destroyOnReturn: false }));
    this.#saved.catch((error) => this.#stream.destroy(error));
    // A failure is thrown by the next `write` or by `finish`.
    this.#stream.on('error', () => {});
  }

  async write(text: string): Promise<void> {
    if (this.#stream.errored) throw this.#stream.errored;
    const bytes = Buffer.from(text);
    this.#artifact.bytes += bytes.length;
    if (!this.#stream.write(bytes)) await once(this.#stream, 'drain');
  }

  async finish(): Promise<Artifact> {
    this.#stream.end();
    await this.#saved;
    return this.#artifact;
  }

  /** Leaves nothing of a file that was not finished. */
  async close(): Promise<void> {
    this.#stream.destroy();
    await this.#saved.catch(() => {});
  }
}
