import type { Cell, Field } from '../../shared/contracts/columns.ts';
import type { Model } from '../../shared/contracts/models.ts';
import type { AcceptedJob, EvaluateWork, PredictWork } from '../../shared/storage/job-records.ts';
import { conversionWarnings, rowConverter } from '../../shared/tables/convert-rows.ts';
import { sizeOfShape } from '../../shared/tables/spellings/arrays.ts';
import type { Table } from '../../shared/tables/table.ts';
import type { Answerer, Row } from '../learning/contract.ts';
import { sum } from '../numeric/statistics.ts';
import type { JobContext } from './contract.ts';
import { openModel } from './open-model.ts';

export interface ScoringBatch {
  /** As the dataset has them. */
  cells: Cell[][];
  /** As the model takes them. */
  rows: Row[];
}

export interface Scoring {
  model: Model;
  answerer: Answerer;
  table: Table;
  /** Of how the dataset fits the model. */
  warnings: string[];
  /** Of `size` rows, or fewer if they hold large arrays. Reports progress as it is read. */
  batches(size: number): AsyncIterable<ScoringBatch>;
}

/** Bounds the text that the arrays of a batch become. */
const BATCH_ELEMENTS = 2 ** 21;

/** Brings a job's model and dataset together for as long as `use` runs. */
export async function withScoring<Result>(
  { project, work }: AcceptedJob<PredictWork | EvaluateWork>,
  { storage, device, report, pause }: JobContext,
  use: (scoring: Scoring) => Promise<Result>,
): Promise<Result> {
  const table = await storage.datasets.open({ project, id: work.dataset });
  const { model, answerer } = await openModel({ project, id: work.model }, storage, device);
  const fields = [...model.features, ...model.targets];

  async function* batches(size: number): AsyncIterable<ScoringBatch> {
    let rows = 0;
    for await (const batch of scoringBatches(table, fields, size, pause)) {
      yield batch;
      rows += batch.rows.length;
      report({ fraction: rows / table.rows, metrics: { rows } });
    }
  }

  try {
    return await use({ model, answerer, table, batches, warnings: conversionWarnings(table.columns, fields) });
  } finally {
    await answerer.dispose();
  }
}

export async function* scoringBatches(
  table: Table,
  fields: Field[],
  size: number,
  pause: AbortSignal,
): AsyncIterable<ScoringBatch> {
  const toRow = rowConverter(table.columns, fields);
  let offset = 0;
  for await (const cells of regroup(table.batches(), Math.min(size, rowsThatFit(table.columns)))) {
    pause.throwIfAborted();
    yield { cells, rows: cells.map((row, index) => toRow(row, offset + index)) };
    offset += cells.length;
  }
}

function rowsThatFit(columns: Field[]): number {
  return Math.ceil(BATCH_ELEMENTS / sum(columns.map(({ shape = [] }) => sizeOfShape(shape))));
}

async function* regroup(batches: AsyncIterable<Cell[][]>, size: number): AsyncIterable<Cell[][]> {
  let group: Cell[][] = [];
  for await (const batch of batches) {
    for (const row of batch) {
      if (group.push(row) < size) continue;
      yield group;
      group = [];
    }
  }
  if (group.length > 0) yield group;
}
