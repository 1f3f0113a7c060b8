/** Runs a pass in steps, so that it reports progress and can be stopped and resumed. */
import type { Arrays } from '../../../shared/arrays.ts';
import { type ChangepointPlan, costOfRow } from '../../../shared/contracts/changepoints.ts';
import type { Cell } from '../../../shared/contracts/columns.ts';
import { CredenceError } from '../../../shared/errors.ts';
import { rowConverter } from '../../../shared/tables/convert-rows.ts';
import type { Table } from '../../../shared/tables/table.ts';
import { segmentsOf } from '../../methods/changepoints/stored.ts';
import type { Driver } from '../../methods/contract.ts';
import type { Learnt, ResultTable } from '../contract.ts';
import { headerOf, type Lines, type Output, Pass, type SavedPass } from './pass.ts';
import { type Findings, findingsOf } from './report.ts';
import { decode, encode, filterOf, KIND } from './saved.ts';
import { warningsOf } from './warnings.ts';

/** In the units of `costOfRow`: about half a second. */
const COST_OF_STEP = 1e8;
const MOST_STEP_ROWS = 5000;
/** Segments times series. The result lists them all. */
const MOST_SUMMARIES = 200_000;

/** Holds each step's lines until the files are written. In the state they would make every checkpoint longer. */
export interface Spool {
  save(step: number, lines: Arrays): Promise<void>;
  load(step: number): Promise<Arrays>;
}

export interface Detection {
  table: Table;
  plan: ChangepointPlan;
  output: Output;
  /** The arrays of the model to continue. */
  parent?: Arrays;
}

export async function detect(
  detection: Detection,
  driver: Driver,
  spool: Spool,
): Promise<Learnt & { findings: Findings }> {
  const { table, plan, output, parent } = detection;
  const stepRows = Math.min(MOST_STEP_ROWS, Math.ceil(COST_OF_STEP / costOfRow(plan.filter)));
  const steps = Math.ceil(table.rows / stepRows);
  let chunks: AsyncGenerator<Cell[][]> | undefined;
  const ended = await driver
    .run<Arrays>({
      steps,
      init: () => parent ?? encode(new Pass(plan, output).save()),
      async step(state, index) {
        chunks ??= chunksOf(table, plan, index * stepRows, stepRows);
        const pass = new Pass(plan, output, decode<SavedPass>(state));
        const lines = pass.advance((await chunks.next()).value, index * stepRows, index === steps - 1);
        await spool.save(index, encode(lines));
        const segments = segmentsOf(pass.filter.state).length;
        checkSegments(segments, plan);
        return {
          state: encode(pass.save()),
          metrics: { rows: Math.min(table.rows, (index + 1) * stepRows), segments },
        };
      },
    })
    .finally(() => chunks?.return(undefined));

  const { waiting: _, disorder, ...saved } = decode<SavedPass>(ended);
  const filter = filterOf(plan, saved);
  const findings = findingsOf(filter, saved.totals, plan);
  const tables: ResultTable[] = [{ name: 'rows.csv', header: headerOf(plan), rows: spooled(spool, steps, 'rows') }];
  const header = ['row', 'runLength', 'probability'];
  if (output.runLengths) tables.push({ name: 'run-lengths.csv', header, rows: spooled(spool, steps, 'runLengths') });
  const posterior = { kind: KIND, settings: plan, arrays: encode(saved) };
  const warnings = warningsOf(findings, plan, filter, disorder);
  return { features: plan.features, targets: plan.targets, posterior, tables, findings, warnings };
}

/** The plan's cells of the rows from `first` on, `size` rows at a time. */
async function* chunksOf(table: Table, plan: ChangepointPlan, first: number, size: number): AsyncGenerator<Cell[][]> {
  const convert = rowConverter(table.columns, [...plan.targets, ...plan.features, ...(plan.time ? [plan.time] : [])]);
  let chunk: Cell[][] = [];
  let row = -1;
  for await (const batch of table.batches()) {
    for (const cells of batch) {
      if (++row < first || chunk.push(convert(cells, row)) < size) continue;
      yield chunk;
      chunk = [];
    }
  }
  yield chunk;
}

async function* spooled(spool: Spool, steps: number, file: keyof Lines): AsyncIterable<Cell[]> {
  for (let step = 0; step < steps; step++) yield* decode<Lines>(await spool.load(step))[file];
}

function checkSegments(segments: number, { targets }: ChangepointPlan): void {
  const most = Math.floor(MOST_SUMMARIES / targets.length);
  if (segments <= most) return;
  throw new CredenceError(
    'limit-exceeded',
    `The rows have over ${most} segments, which is more than a result holds. Lower "options.hazard", or send fewer rows.`,
  );
}
