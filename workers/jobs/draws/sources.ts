/** Where the `thin` job finds its draws and their scores. */
import { createInterface } from 'node:readline';
import type { Cell } from '../../../shared/contracts/columns.ts';
import type { SampleRequest, ThinRequest } from '../../../shared/contracts/job-requests.ts';
import type { SampleResult } from '../../../shared/contracts/jobs.ts';
import { CredenceError, notFound, quote } from '../../../shared/errors.ts';
import type { Ref } from '../../../shared/ids.ts';
import type { Storage } from '../../../shared/storage/storage.ts';
import { displayCell } from '../../../shared/tables/cells.ts';
import { csvLine } from '../../../shared/tables/write-csv.ts';
import type { ScoredDraws } from '../../methods/thinning/stein-kernel.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import type { StanModel } from '../../stan/contract.ts';
import { compileModel } from '../../stan/model.ts';
import { columnName, DRAWS_FILE } from './stan-csv.ts';

export interface DrawTable {
  names: string[];
  count: number;
  /** Can be read again. `line` is the row as CSV. */
  rows(): AsyncIterable<{ cells: Cell[]; line(): string }>;
  /** The density of the draws, unless the table has their scores. */
  model?: StanModel;
}

export async function drawsOfJob(ref: Ref, storage: Storage): Promise<DrawTable> {
  const { job } = (await storage.jobs.findEnded(ref)) ?? notFound('job', ref.id);
  const { program = '', data = {}, seed = 0 } = job.request as SampleRequest;

  async function* lines(): AsyncGenerator<string> {
    const input = (await storage.jobFiles.streamArtifact(ref, DRAWS_FILE)) ?? notFound('job', ref.id);
    try {
      yield* createInterface({ input });
    } finally {
      input.destroy();
    }
  }

  async function* rows(): ReturnType<DrawTable['rows']> {
    let isHeader = true;
    for await (const line of lines()) {
      if (!isHeader) yield { cells: line.split(','), line: () => `${line}\n` };
      isHeader = false;
    }
  }

  const opened = lines();
  const { value: header } = await opened.next();
  await opened.return(undefined);
  return {
    names: header.split(','),
    count: (job.result as SampleResult).diagnostics.draws,
    rows,
    model: compileModel({ program, data, seed }),
  };
}

export async function drawsOfDataset(ref: Ref, request: ThinRequest, storage: Storage): Promise<DrawTable> {
  const { program, data = {}, seed = 0 } = request;
  const table = await storage.datasets.open(ref);
  const shown = (cells: Cell[]): Cell[] => cells.map((cell, place) => displayCell(cell, table.columns[place]));
  return {
    names: table.columns.map(({ name }) => name),
    count: table.rows,
    async *rows(): ReturnType<DrawTable['rows']> {
      for await (const batch of table.batches())
        for (const cells of batch) yield { cells, line: () => csvLine(shown(cells)) };
    },
    model: program === undefined ? undefined : compileModel({ program, data, seed }),
  };
}

export async function scoredDraws(table: DrawTable, { columns = [], scores = [] }: ThinRequest): Promise<ScoredDraws> {
  const { model, count } = table;
  const dimension = model?.dimension ?? columns.length;
  const places = (model?.names.parameters ?? [...columns, ...scores]).map((name) => placeOf(name, table.names));
  const draws = {
    dimension,
    positions: new Float64Array(count * dimension),
    scores: new Float64Array(count * dimension),
  };
  let row = 0;
  for await (const { cells } of table.rows()) {
    const values = places.map((place) => Number(cells[place] ?? Number.NaN));
    const [position, score] = [draws.positions, draws.scores].map((matrix) => rowOf(matrix, dimension, row));
    if (model) scoreByModel(model, values, { position, score }, row);
    else {
      position.set(values.slice(0, dimension));
      score.set(values.slice(dimension));
    }
    row += 1;
  }
  return draws;
}

/** A parameter's column may be named as in a file of Stan's, or as in a summary. */
function placeOf(name: string, names: string[]): number {
  const place = names.includes(name) ? names.indexOf(name) : names.indexOf(columnName(name));
  if (place >= 0) return place;
  throw new CredenceError('invalid-data', `The draws have no column ${quote(columnName(name))}. Add it.`);
}

function scoreByModel(
  model: StanModel,
  parameters: number[],
  { position, score }: Record<'position' | 'score', Float64Array>,
  row: number,
): void {
  const refuse = (reason: string): CredenceError =>
    new CredenceError('invalid-data', `Row ${row + 1} is not a draw from the program. ${reason} Remove the row.`);
  if (!parameters.every(Number.isFinite)) throw refuse('It lacks a number.');
  try {
    position.set(model.positionOf(parameters));
  } catch (error) {
    throw error instanceof CredenceError ? refuse(error.message) : error;
  }
  if (Number.isFinite(model.logDensity(position, score)) && score.every(Number.isFinite)) return;
  throw refuse(model.explain(position) ?? 'The density or its gradient is not finite there.');
}
