/** Storing what a job other than `train` has learnt. */
import type { Arrays } from '../../shared/arrays.ts';
import type { Artifact } from '../../shared/contracts/jobs.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { modelIdOf, type Ref } from '../../shared/ids.ts';
import type { Manifest } from '../../shared/storage/models.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import { csvLine } from '../../shared/tables/write-csv.ts';
import type { Learnt, ResultTable } from '../learning/contract.ts';
import type { Posterior } from '../methods/contract.ts';
import { CsvFiles } from './csv-files.ts';

/** What the job knows of its model, and the model's reports. */
type Description = Omit<Model, 'id' | 'job' | 'features' | 'targets' | 'createdAt'>;

export interface Stored {
  manifest: Manifest;
  /** The fields that every such job's result has. */
  result: { model: string; artifacts: Artifact[]; warnings: string[] };
}

export async function storeLearnt(
  job: Ref,
  learnt: Learnt,
  description: Description,
  storage: Storage,
): Promise<Stored> {
  const { features, targets = [], posterior, tables } = learnt;
  const { arrays, ...internals } = posterior;
  const id = modelIdOf(job.id);
  await storage.models.saveArrays({ project: job.project, id }, arrays);
  const warnings = [...description.warnings, ...(learnt.warnings ?? [])];
  const model = { id, job: job.id, ...description, targets, features, warnings, createdAt: new Date().toISOString() };
  return {
    manifest: { model, internals },
    result: { model: id, artifacts: await writeTables(job, tables, storage), warnings },
  };
}

export async function writeTables(job: Ref, tables: ResultTable[] | undefined, storage: Storage): Promise<Artifact[]> {
  const files = new CsvFiles(storage, job);
  try {
    for (const { name, header, rows } of tables ?? []) {
      await files.append(name, csvLine(header), '');
      for await (const row of rows) await files.append(name, '', csvLine(row));
    }
    return await files.finish();
  } finally {
    await files.close();
  }
}

/** As `storeLearnt` was given it. */
export function posteriorOf({ internals, arrays }: { internals: unknown; arrays: Arrays }): Posterior {
  return { ...(internals as Omit<Posterior, 'arrays'>), arrays };
}
