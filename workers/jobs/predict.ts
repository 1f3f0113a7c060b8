import type { Cell, Column } from '../../shared/contracts/columns.ts';
import { isSupervised } from '../../shared/contracts/models.ts';
import type { AnswerOptions, Prediction } from '../../shared/contracts/predictions.ts';
import type { AcceptedJob, PredictWork } from '../../shared/storage/job-records.ts';
import { answerColumns, columnsLike } from '../../shared/tables/answer-columns.ts';
import { displayCell } from '../../shared/tables/cells.ts';
import { parseList } from '../../shared/tables/spellings/arrays.ts';
import { csvLine } from '../../shared/tables/write-csv.ts';
import type { Answerer } from '../learning/contract.ts';
import { ArtifactWriter } from './artifact-writer.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { finiteJson } from './finite-json.ts';
import { type ScoringBatch, withScoring } from './scoring.ts';

/** Bounds the text that a batch becomes, however many columns and draws a row has. */
const BATCH = { rows: 1024, cells: 200_000 };
const MOST_WARNINGS = 100;

export function predict(job: AcceptedJob<PredictWork>, context: JobContext): Promise<JobOutput> {
  const { options } = job.work;
  return withScoring(job, context, async ({ model, answerer, table, batches, warnings: known }) => {
    const inputNames = table.columns.map(({ name }) => name);
    const answers = isSupervised(model)
      ? answerColumns(model, options, inputNames)
      : columnsLike(await firstAnswer(answerer, batches(1), options), inputNames);
    const header = [...inputNames, ...answers.map(({ name }) => name)];
    const csv = new ArtifactWriter(context.storage, job, 'predictions.csv', 'text/csv; charset=utf-8');
    const jsonLines = new ArtifactWriter(context.storage, job, 'predictions.jsonl', 'application/jsonl');
    const warnings = new Set(known);
    try {
      await csv.write(csvLine(header));
      for await (const { cells, rows } of batches(Math.min(BATCH.rows, Math.ceil(BATCH.cells / header.length)))) {
        const [answer] = await answerer.answer([{ rows, options }]);
        if (answer instanceof Error) throw answer;
        for (const warning of answer.warnings) if (warnings.size < MOST_WARNINGS) warnings.add(warning);
        const shown = cells.map((row) => row.map((cell, place) => displayCell(cell, table.columns[place])));
        const { predictions } = answer;
        await jsonLines.write(shown.map((row, index) => jsonLine(table.columns, row, predictions[index])).join(''));
        await csv.write(
          shown.map((row, index) => csvLine([...row, ...answers.map(({ read }) => read(predictions[index]))])).join(''),
        );
      }
      const artifacts = [await csv.finish(), await jsonLines.finish()];
      return { result: { model: model.id, rows: table.rows, artifacts, warnings: [...warnings] } };
    } finally {
      await Promise.all([csv.close(), jsonLines.close()]);
    }
  });
}

async function firstAnswer(
  answerer: Answerer,
  batches: AsyncIterable<ScoringBatch>,
  options: AnswerOptions,
): Promise<Prediction> {
  for await (const { rows } of batches) {
    const [answer] = await answerer.answer([{ rows, options }]);
    if (answer instanceof Error) throw answer;
    return answer.predictions[0];
  }
  return {};
}

function jsonCell(cell: Cell, { type }: Column): unknown {
  return type === 'array' && cell !== null ? parseList(cell as string) : cell;
}

function jsonLine(columns: Column[], cells: Cell[], prediction: Prediction): string {
  const row = Object.fromEntries(columns.map((column, place) => [column.name, jsonCell(cells[place], column)]));
  return `{"row":${JSON.stringify(row)},"prediction":${finiteJson(prediction)}}\n`;
}
