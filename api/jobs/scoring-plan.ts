import type { Limits } from '../../shared/config.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { EvaluateRequest, PredictJobRequest } from '../../shared/contracts/job-requests.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { EvaluateWork, PredictWork } from '../../shared/storage/job-records.ts';
import { answerOptionsFor } from '../predictions/query.ts';
import { columnFinder } from './columns.ts';

/** A job writes its draws to a file as it goes, so it may have this many times those of one request. */
const JOB_DRAWS_FACTOR = 100;

export function planScoring(
  request: PredictJobRequest | EvaluateRequest,
  dataset: Dataset,
  model: Model,
  limits: Limits,
): PredictWork | EvaluateWork {
  const column = columnFinder(dataset);
  for (const { name } of model.features) column(name);
  const inputs = { dataset: dataset.id, model: model.id };
  if (request.type === 'predict') {
    const options = answerOptionsFor(model, request, dataset.rows, limits.draws * JOB_DRAWS_FACTOR);
    return { type: 'predict', ...inputs, options };
  }
  const blank = model.targets.find(({ name }) => column(name).missing === dataset.rows);
  if (blank)
    throw new CredenceError('invalid-data', `Column ${quote(blank.name)} is empty. "evaluate" needs the true values.`);
  return { type: 'evaluate', ...inputs };
}
