import type { Cell, Column } from '../../shared/contracts/columns.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { CredenceError } from '../../shared/errors.ts';
import type { AcceptedJob, EvaluateWork, PredictWork } from '../../shared/storage/job-records.ts';
import { convertCell } from '../../shared/tables/cells.ts';
import type { Table } from '../../shared/tables/table.ts';
import type { Predictor, Row } from '../learning/contract.ts';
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
  predictor: Predictor;
  table: Table;
  /** Reports progress as it is read. */
  batches(size: number): AsyncIterable<ScoringBatch>;
}

/** Brings a job's model and dataset together for as long as `use` runs. */
export async function withScoring<Result>(
  { project, work }: AcceptedJob<PredictWork | EvaluateWork>,
  { storage, device, report, pause }: JobContext,
  use: (scoring: Scoring) => Promise<Result>,
): Promise<Result> {
  const table = await storage.datasets.open({ project, id: work.dataset });
  const { model, predictor } = await openModel({ project, id: work.model }, storage, device);
  const toRow = rowReader(table.columns, model);

  async function* batches(size: number): AsyncIterable<ScoringBatch> {
    let offset = 0;
    for await (const cells of regroup(table.batches(), size)) {
      pause.throwIfAborted();
      yield { cells, rows: cells.map((row, index) => toRow(row, offset + index)) };
      offset += cells.length;
      report({ fraction: offset / table.rows, metrics: { rows: offset } });
    }
  }

  try {
    return await use({ model, predictor, table, batches });
  } finally {
    await predictor.dispose();
  }
}

function rowReader(columns: Column[], { features, targets }: Model): (cells: Cell[], index: number) => Row {
  const fields = [...features, ...targets];
  const places = new Map(columns.map(({ name }, place) => [name, place]));
  const sources = fields.map(({ name }) => places.get(name));
  return (cells, index) => {
    try {
      return sources.map((place, at) =>
        place === undefined ? null : convertCell(cells[place], columns[place], fields[at]),
      );
    } catch (error) {
      throw error instanceof CredenceError
        ? new CredenceError(error.kind, `Row ${index + 1}: ${error.message}`)
        : error;
    }
  };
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
