import { supervised } from '../../shared/contracts/models.ts';
import { modelIdOf } from '../../shared/ids.ts';
import type { AcceptedJob, PruneWork } from '../../shared/storage/job-records.ts';
import { conversionWarnings } from '../../shared/tables/convert-rows.ts';
import type { Table } from '../../shared/tables/table.ts';
import type { Rows } from '../learning/pruning/labelled-rows.ts';
import { pruneModel } from '../learning/pruning/prune.ts';
import { loadCheckpoint, stepListener } from './checkpoints.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { createDriver } from './driver.ts';
import { scoringBatches } from './scoring.ts';

const BATCH_ROWS = 1024;

export async function prune(job: AcceptedJob<PruneWork>, context: JobContext): Promise<JobOutput> {
  const { storage, device, pause } = context;
  const { project, work } = job;
  const { model, ...stored } = await storage.models.load({ project, id: work.model });
  const source = supervised(model, 'pruned');
  const fields = [...source.features, ...source.targets];
  const rowsOf = (table: Table): Rows =>
    async function* () {
      for await (const { rows } of scoringBatches(table, fields, BATCH_ROWS, pause)) yield rows;
    };
  const open = (id: string): Promise<Table> => storage.datasets.open({ project, id });
  const table = await open(work.dataset);
  const training = work.trainingDataset === undefined ? undefined : rowsOf(await open(work.trainingDataset));

  const resumeFrom = await loadCheckpoint(job, context);
  const driver = createDriver({ seed: work.plan.seed, resumeFrom, onStep: stepListener(job, context) });
  const rows = { validation: rowsOf(table), training };
  const pruned = await pruneModel({ summary: source, ...stored }, work.plan, rows, { driver, device });

  const id = modelIdOf(job.id);
  const { summary, internals, arrays } = pruned.model;
  await storage.models.saveArrays({ project, id }, arrays);
  const warnings = [...conversionWarnings(table.columns, fields), ...summary.warnings];
  const report = { validation: summary.validation, pruning: { source: source.id, ...pruned.pruning }, warnings };
  const origin = { id, name: work.name, job: job.id, seed: work.plan.seed, createdAt: new Date().toISOString() };
  return {
    result: { model: id, ...report },
    manifest: { model: { ...source, ...summary, ...origin, ...report }, internals },
  };
}
