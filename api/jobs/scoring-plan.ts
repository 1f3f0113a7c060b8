import type { Field } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { EvaluateRequest, PredictJobRequest } from '../../shared/contracts/job-requests.ts';
import { isFittedRegression, supervised } from '../../shared/contracts/models.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { EvaluateWork, PredictWork } from '../../shared/storage/job-records.ts';
import { rowConverter } from '../../shared/tables/convert-rows.ts';
import type { Table } from '../../shared/tables/table.ts';
import { checkDecisionRows } from '../predictions/decisions.ts';
import { answerOptionsFor, checkMode } from '../predictions/query.ts';
import { columnFinder } from './columns.ts';
import { checkUseOfGpu } from './gpu.ts';

/** A job writes its draws to a file as it goes, so it may have this many times those of one request. */
const JOB_DRAWS_FACTOR = 100;

export async function planScoring(
  project: string,
  request: PredictJobRequest | EvaluateRequest,
  dataset: Dataset,
  { storage, config }: Services,
): Promise<PredictWork | EvaluateWork> {
  const model = await storage.models.get({ project, id: request.model });
  if (request.type === 'evaluate') supervised(model, 'evaluated');
  else if (model.task === 'changepoints')
    throw new CredenceError(
      'invalid-request',
      'The rows of a series depend on one another, so a "predict" job cannot answer them. Post a "changepoints" job with ' +
        'this model as "parent", or ask POST /predict.',
    );
  else if (request.draws && model.task === 'density' && !isFittedRegression(model))
    throw new CredenceError('invalid-request', 'The draws of this model belong to no row. Ask POST /predict for them.');
  checkUseOfGpu(request, model.method);
  const column = columnFinder(dataset);
  for (const { name } of model.features) column(name);
  await tryFirstRows(await storage.datasets.open({ project, id: dataset.id }), [...model.features, ...model.targets]);
  if (model.policy)
    await checkDecisionRows(await storage.datasets.open({ project, id: dataset.id }), model.policy.problem);

  const inputs = { dataset: dataset.id, model: model.id };
  if (request.type === 'predict') {
    const options = answerOptionsFor(model, request, dataset.rows, config.limits.draws * JOB_DRAWS_FACTOR);
    return { type: 'predict', ...inputs, options };
  }
  checkMode(model, request.mode);
  const blank = model.targets.find(({ name }) => column(name).missing === dataset.rows);
  if (!blank) return { type: 'evaluate', ...inputs, mode: request.mode };
  throw new CredenceError('invalid-data', `Column ${quote(blank.name)} is empty. "evaluate" needs the true values.`);
}

/** A column of the wrong type shows at once, and need not wait in the queue to be refused. */
export async function tryFirstRows(table: Table, fields: Field[]): Promise<void> {
  for await (const batch of table.batches()) return batch.forEach(rowConverter(table.columns, fields));
}
