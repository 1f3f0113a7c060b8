import type { AcceptedJob, EvaluateWork } from '../../shared/storage/job-records.ts';
import type { Predictor, Row } from '../learning/contract.ts';
import type { JobContext, JobOutput } from './contract.ts';
import { withScoring } from './scoring.ts';

const BATCH_ROWS = 1024;

export function evaluate(job: AcceptedJob<EvaluateWork>, context: JobContext): Promise<JobOutput> {
  return withScoring(job, context, async ({ model, answerer, batches, warnings: known }) => {
    async function* rows(): AsyncIterable<Row[]> {
      for await (const batch of batches(BATCH_ROWS)) yield batch.rows;
    }
    const { evaluation, warnings } = await (answerer as Predictor).evaluate(rows(), job.work.mode);
    if (model.dataset === job.work.dataset) {
      warnings.push(
        'The model learnt from this dataset, so these scores flatter it. Its "validation" is the fair report.',
      );
    }
    return { result: { model: model.id, ...evaluation, warnings: [...known, ...warnings] } };
  });
}
