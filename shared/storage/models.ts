import type { Readable } from 'node:stream';
import type { Arrays } from '../arrays.ts';
import type { Model } from '../contracts/models.ts';
import type { DiscreteMode } from '../contracts/predictions.ts';
import { notFound } from '../errors.ts';
import { digest, isId, type Ref } from '../ids.ts';
import { VERSION } from '../version.ts';
import { folderOf, keyOf } from './layout.ts';
import { Records } from './records.ts';
import { decodeSafetensors, encodeSafetensors } from './safetensors.ts';
import type { Store } from './store.ts';

export interface Manifest {
  model: Model;
  /** The feature encoding, the posterior's settings and the calibration. Only workers read it. */
  internals: unknown;
}

/** What a policy knows of its ancestors. It grows with every round, so it is kept out of the manifest. */
export interface Lineage {
  /** The first model, and its seed. */
  root: string;
  seed: number;
  /** The fingerprint of each batch that it holds, by the digest of its `batchId`. */
  batches: Record<string, string>;
}

/** How the name of a file that is made from a model ends: ONNX, or the packed weights of a mode. */
export type ExportFormat = 'onnx' | `${DiscreteMode}.safetensors`;

/** A model is a manifest and its arrays; it exists once the manifest does. Each version of a name is one record. */
export class Models {
  readonly #store: Store;
  readonly #manifests: Records<Manifest>;
  readonly #versions: Records<{ model: string }>;
  readonly #lineages: Records<Lineage>;

  constructor(store: Store) {
    this.#store = store;
    this.#manifests = new Records(store);
    this.#versions = new Records(store);
    this.#lineages = new Records(store);
  }

  saveArrays(ref: Ref, arrays: Arrays): Promise<void> {
    return this.#store.put(arraysKey(ref), encodeSafetensors(arrays));
  }

  saveLineage(ref: Ref, lineage: Lineage): Promise<void> {
    return this.#lineages.write(lineageKey(ref), lineage);
  }

  async loadLineage(ref: Ref): Promise<Lineage> {
    return (await this.#lineages.read(lineageKey(ref))) ?? notFound('model', ref.id);
  }

  /** Makes a model visible, as the next version of its name if it has one. Safe to repeat. */
  async publish(project: string, { model, internals }: Manifest): Promise<Model> {
    const ref = { project, id: model.id };
    const published = await this.find(ref);
    if (published) return published;
    const version = model.name === undefined ? undefined : await this.#claimVersion(ref, model.name);
    const manifest = { model: { ...model, version }, internals };
    return (await this.#manifests.create(keyOf('models', ref), manifest)) ? manifest.model : this.get(ref);
  }

  async find(ref: Ref): Promise<Model | undefined> {
    return isId('model', ref.id) ? (await this.#manifests.read(keyOf('models', ref)))?.model : undefined;
  }

  /** @param ref its `id` may also be `name`, for the newest version that still exists, or `name@version` */
  async get({ project, id: reference }: Ref): Promise<Model> {
    const model = isId('model', reference)
      ? await this.find({ project, id: reference })
      : await this.#findByName(project, reference);
    return model ?? notFound('model', reference);
  }

  async load(ref: Ref): Promise<Manifest & { arrays: Arrays }> {
    const [manifest, file] = await Promise.all([
      this.#manifests.read(keyOf('models', ref)),
      this.#store.get(arraysKey(ref)),
    ]);
    if (!manifest || !file) notFound('model', ref.id);
    return { ...manifest, arrays: decodeSafetensors(file).arrays };
  }

  async saveExport(ref: Ref, format: ExportFormat, file: Uint8Array): Promise<void> {
    await this.#store.put(exportKey(ref, format), file);
    // A model that was deleted meanwhile must leave no copy of its weights.
    if (!(await this.find(ref))) await this.remove(ref);
  }

  /** Undefined until a worker has made the file. */
  streamExport(ref: Ref, format: ExportFormat): Promise<Readable | undefined> {
    return this.#store.stream(exportKey(ref, format));
  }

  ids(project: string): Promise<string[]> {
    return this.#manifests.names(folderOf(project, 'models'));
  }

  /** The record of its version stays, so that `name@version` never comes to mean another model. */
  async remove(ref: Ref): Promise<void> {
    await this.#manifests.remove(keyOf('models', ref));
    await this.#store.removeFolder(keyOf('models', ref));
  }

  async #claimVersion({ project, id }: Ref, name: string): Promise<number> {
    const folder = nameFolder(project, name);
    const [latest = 0] = await this.#versionsIn(folder);
    let version = latest + 1;
    while (!(await this.#versions.create(`${folder}/${version}`, { model: id }))) version += 1;
    return version;
  }

  async #findByName(project: string, reference: string): Promise<Model | undefined> {
    const [, name = reference, pinned] = /^(.+)@(\d{1,9})$/.exec(reference) ?? [];
    const folder = nameFolder(project, name);
    for (const version of pinned ? [Number(pinned)] : await this.#versionsIn(folder)) {
      const claim = await this.#versions.read(`${folder}/${version}`);
      const model = claim && (await this.find({ project, id: claim.model }));
      // An attempt that died between claiming and publishing leaves a claim that its model does not bear.
      if (model?.version === version) return model;
    }
    return undefined;
  }

  /** Newest first. */
  async #versionsIn(folder: string): Promise<number[]> {
    return (await this.#versions.names(folder)).map(Number).sort((a, b) => b - a);
  }
}

function arraysKey(ref: Ref): string {
  return `${keyOf('models', ref)}/arrays.safetensors`;
}

function lineageKey(ref: Ref): string {
  return `${keyOf('models', ref)}/lineage`;
}

function exportKey(ref: Ref, format: ExportFormat): string {
  return `${keyOf('models', ref)}/${VERSION}.${format}`;
}

function nameFolder(project: string, name: string): string {
  return `${folderOf(project, 'names')}/${digest(name)}`;
}
