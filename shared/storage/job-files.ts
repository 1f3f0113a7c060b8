import type { Readable } from 'node:stream';
import type { Arrays } from '../arrays.ts';
import type { Ref } from '../ids.ts';
import { keyOf } from './layout.ts';
import { decodeSafetensors, encodeSafetensors } from './safetensors.ts';
import type { Content, Store } from './store.ts';

/** What a job writes as it runs: its latest checkpoint and its artifacts. */
export class JobFiles {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  saveCheckpoint(job: Ref, { arrays, ...position }: { arrays: Arrays }): Promise<void> {
    return this.#store.put(checkpointKey(job), encodeSafetensors(arrays, { position: JSON.stringify(position) }));
  }

  async loadCheckpoint<Checkpoint extends { arrays: Arrays }>(job: Ref): Promise<Checkpoint | undefined> {
    const file = await this.#store.get(checkpointKey(job));
    if (!file) return undefined;
    const { arrays, metadata } = decodeSafetensors(file);
    return { ...JSON.parse(metadata.position), arrays };
  }

  removeCheckpoint(job: Ref): Promise<void> {
    return this.#store.removeFolder(`${keyOf('jobs', job)}/checkpoint`);
  }

  saveArtifact(job: Ref, name: string, content: AsyncIterable<Content>): Promise<void> {
    return this.#store.put(artifactKey(job, name), content);
  }

  /** @param name one that the job's result lists */
  streamArtifact(job: Ref, name: string): Promise<Readable | undefined> {
    return this.#store.stream(artifactKey(job, name));
  }

  removeAll(job: Ref): Promise<void> {
    return this.#store.removeFolder(keyOf('jobs', job));
  }
}

function checkpointKey(job: Ref): string {
  return `${keyOf('jobs', job)}/checkpoint/state.safetensors`;
}

function artifactKey(job: Ref, name: string): string {
  return `${keyOf('jobs', job)}/artifacts/${name}`;
}
