import type { ThinRequest } from '../../shared/contracts/job-requests.ts';
import type { Artifact } from '../../shared/contracts/jobs.ts';
import { checkThinningSize } from '../../shared/contracts/methods/thinning.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { AcceptedJob, ThinWork } from '../../shared/storage/job-records.ts';
import { csvLine } from '../../shared/tables/write-csv.ts';
import { ksdThinning } from '../methods/thinning/ksd-thinning.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { CsvFiles } from './csv-files.ts';
import { type DrawTable, drawsOfDataset, drawsOfJob, scoredDraws } from './draws/sources.ts';
import { DRAWS_FILE } from './draws/stan-csv.ts';
import { createDriver } from './driver.ts';

export async function thin(job: AcceptedJob<ThinWork>, context: JobContext): Promise<JobOutput> {
  const { storage } = context;
  const { project, work } = job;
  const request = job.request as ThinRequest;
  const table = await (work.job === undefined
    ? drawsOfDataset({ project, id: work.dataset as string }, request, storage)
    : drawsOfJob({ project, id: work.job }, storage));
  if (table.model?.dimension === 0)
    throw new CredenceError('invalid-request', 'The program has no parameters, so there is no density to thin by.');
  checkThinningSize(work.options, table.count, table.model?.dimension ?? 1);

  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed: request.seed ?? 0, resumeFrom, onStep: stepListener(job, context) });
  const { kept, squaredBefore, squaredAfter } = await ksdThinning(
    await scoredDraws(table, request),
    work.options,
    driver,
  );
  const files = new CsvFiles(storage, job);
  const artifacts = await writeRows(table, new Set(kept), files).finally(() => files.close());
  const discrepancy = { before: Math.sqrt(squaredBefore), after: Math.sqrt(squaredAfter) };
  return { result: { rows: [...kept], draws: table.count, discrepancy, artifacts, warnings: [] } };
}

async function writeRows(table: DrawTable, kept: Set<number>, files: CsvFiles): Promise<Artifact[]> {
  const header = csvLine(table.names);
  let row = 0;
  for await (const { line } of table.rows()) if (kept.has(row++)) await files.append(DRAWS_FILE, header, line());
  return files.finish();
}
