import type { Readable } from 'node:stream';
import type { Arrays } from '../arrays.ts';
import type { Ref } from '../ids.ts';
import { keyOf } from './layout.ts';
import { decodeSafetensors, encodeSafetensors } from './safetensors.ts';
import type { Content, Store } from './store.ts';

/** A flow is a series of rounds, each divided into parts. */
export interface PartOfRound {
  /** A digest. */
  round: string;
  index: number;
}

/** What a job writes as it runs: its latest checkpoint, those of its parts with their results, and its artifacts. */
export class JobFiles {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  saveCheckpoint(job: Ref, { arrays, ...position }: { arrays: Arrays }, part?: PartOfRound): Promise<void> {
    return this.#store.put(checkpointKey(job, part), encodeSafetensors(arrays, { position: JSON.stringify(position) }));
  }

  async loadCheckpoint<Checkpoint extends { arrays: Arrays }>(
    job: Ref,
    part?: PartOfRound,
  ): Promise<Checkpoint | undefined> {
    const file = await this.#store.get(checkpointKey(job, part));
    if (!file) return undefined;
    const { arrays, metadata } = decodeSafetensors(file);
    return { ...JSON.parse(metadata.position), arrays };
  }

  saveResult(job: Ref, part: PartOfRound, arrays: Arrays): Promise<void> {
    return this.#store.put(partKey(job, part, 'result'), encodeSafetensors(arrays));
  }

  async loadResult(job: Ref, part: PartOfRound): Promise<Arrays | undefined> {
    const file = await this.#store.get(partKey(job, part, 'result'));
    return file && decodeSafetensors(file).arrays;
  }

  async removeOtherRounds(job: Ref, kept: string): Promise<void> {
    for (const round of await this.#store.list(roundsFolder(job))) {
      if (round !== kept) await this.#store.removeFolder(`${roundsFolder(job)}/${round}`);
    }
  }

  /** With all that its parts wrote. */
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

function checkpointKey(job: Ref, part?: PartOfRound): string {
  return part ? partKey(job, part, 'state') : `${keyOf('jobs', job)}/checkpoint/state.safetensors`;
}

function roundsFolder(job: Ref): string {
  return `${keyOf('jobs', job)}/checkpoint/rounds`;
}

function partKey(job: Ref, { round, index }: PartOfRound, file: 'state' | 'result'): string {
  return `${roundsFolder(job)}/${round}/${index}.${file}.safetensors`;
}

function artifactKey(job: Ref, name: string): string {
  return `${keyOf('jobs', job)}/artifacts/${name}`;
}
