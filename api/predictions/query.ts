import type { Limits } from '../../shared/config.ts';
import type { Cell } from '../../shared/contracts/columns.ts';
import { isFittedRegression, type Model, type ModelTask } from '../../shared/contracts/models.ts';
import { isPolicyMode } from '../../shared/contracts/policy-predictions.ts';
import {
  type AnswerOptions,
  DEFAULT_LEVEL,
  type PredictionMode,
  type PredictRequest,
} from '../../shared/contracts/predictions.ts';
import { CredenceError, lookalike, quote } from '../../shared/errors.ts';
import { newSeed } from '../../shared/ids.ts';
import { mapRows } from '../../shared/policies/log.ts';
import type { PredictionQuery } from '../../shared/queues/prediction-messages.ts';
import { readCell } from '../../shared/tables/cells.ts';
import { decisionOptions } from './decisions.ts';
import { checkSeriesQuery } from './series.ts';

type SentRow = Record<string, unknown>;

const WITH_QUANTILES: ModelTask[] = ['regression', 'changepoints', 'prior'];
/** Their draws are whole new rows, and belong to no row of the request. */
const DRAWING_ROWS: ModelTask[] = ['density'];

/** A request as a worker takes it. Its faults are found here, so that they never cost a trip through the queue. */
export function queryOf(request: PredictRequest, model: Model, limits: Limits): PredictionQuery {
  // The prior of one parameter has no features, so it has one answer.
  const { rows: sent = model.prior && model.features.length === 0 ? [{}] : [], horizon } = request;
  const isSeries = model.task === 'changepoints';
  if (horizon !== undefined && !isSeries)
    throw new CredenceError('invalid-request', '"horizon" is for a model from a "changepoints" job. Leave it out.');
  if (sent.length === 0 && !isSeries) checkNeedsNoRows(request, model);
  checkRowCount(sent.length, limits);
  const options = answerOptionsFor(model, request, sent.length + (horizon ?? 0), limits.draws);
  const rows = mapRows(
    sent,
    (index) => `rows[${index}]`,
    (row) => readRow(row, model),
  );
  if (isSeries) checkSeriesQuery(rows, horizon ?? 0, model);
  return { rows, options: { ...options, ...(isSeries && { horizon }), ...decisionOptions(request, rows, model) } };
}

export function checkRowCount(rows: number, limits: Limits): void {
  if (rows <= limits.predictRows) return;
  throw new CredenceError(
    'limit-exceeded',
    `The request has ${rows} rows, over the limit of ${limits.predictRows} (CREDENCE_MAX_PREDICT_ROWS). ` +
      'Send several requests, or upload a dataset and post a "predict" job.',
  );
}

export function answerOptionsFor(
  model: Model,
  { level = DEFAULT_LEVEL, quantiles, draws, seed, mode }: Partial<Omit<AnswerOptions, 'episode'>>,
  rows: number,
  mostDraws: number,
): AnswerOptions {
  checkMode(model, mode);
  const hasQuantiles = WITH_QUANTILES.includes(model.task) || isFittedRegression(model);
  if (quantiles?.length && (model.classes || !hasQuantiles)) {
    const instead = model.classes ? 'predicts classes' : `is a "${model.task}" model`;
    throw new CredenceError(
      'invalid-request',
      `"quantiles" is for regression, and this model ${instead}. Leave it out.`,
    );
  }
  if (draws && model.policy)
    throw new CredenceError(
      'invalid-request',
      'A policy makes no "draws". Leave it out, and use "mode": "explore" to vary its actions.',
    );
  const targets = model.prior ? (model.classes ? 1 : (model.prior.outputs ?? 1)) : model.targets.length;
  const each = ((draws ?? 0) + (quantiles?.length ?? 0)) * targets;
  if (rows * each > mostDraws) throw tooManyDraws(`${rows} rows with ${each} draws and quantiles each`, mostDraws);
  if (DRAWING_ROWS.includes(model.task) && (draws ?? 0) * model.features.length > mostDraws)
    throw tooManyDraws(`${draws} draws of ${model.features.length} columns`, mostDraws);
  return { level, quantiles, draws, seed: seed ?? (draws || mode === 'explore' ? newSeed() : undefined), mode };
}

function tooManyDraws(asked: string, most: number): CredenceError {
  return new CredenceError(
    'limit-exceeded',
    `${asked} is over the limit of ${most} (CREDENCE_MAX_DRAWS). Ask for fewer.`,
  );
}

function checkNeedsNoRows({ draws }: PredictRequest, { task }: Model): void {
  if (!DRAWING_ROWS.includes(task)) throw new CredenceError('invalid-request', '"rows" is required.');
  if (!draws) throw new CredenceError('invalid-request', 'Give "rows" to score, or the number of "draws" to make.');
}

export function checkMode({ method, validation, policy }: Model, mode?: PredictionMode): void {
  if (mode === undefined || (isPolicyMode(mode) ? policy : validation?.modes)) return;
  if (policy) throw new CredenceError('invalid-request', `A policy has no mode "${mode}". Use "exploit" or "explore".`);
  if (isPolicyMode(mode))
    throw new CredenceError(
      'invalid-request',
      `"mode" can be "${mode}" only for a model from a "policy" job. Leave it out.`,
    );
  throw new CredenceError(
    'invalid-request',
    `"mode" is for a model of method "bayesian-quantized-network", and this one is of ${quote(method)}. Leave it out.`,
  );
}

function readRow(row: SentRow, model: Model): Cell[] {
  const cells = model.features.map((field) => {
    const value = valueIn(row, field.name);
    if (value === undefined) throw absentFeature(field.name, row, model);
    return readCell(value, field);
  });
  for (const field of model.targets) cells.push(readCell(valueIn(row, field.name) ?? null, field));
  return cells;
}

/** An uploaded `{ "address": { "town": … } }` becomes the column `address.town`, so a row may be nested likewise. */
function valueIn(row: SentRow, name: string): unknown {
  if (Object.hasOwn(row, name)) return row[name];
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const inner = Object.hasOwn(row, name.slice(0, dot)) ? row[name.slice(0, dot)] : undefined;
    if (typeof inner === 'object') return inner && valueIn(inner as SentRow, name.slice(dot + 1));
  }
  return undefined;
}

function absentFeature(name: string, row: SentRow, { features, targets }: Model): CredenceError {
  const used = new Set([...features, ...targets].map((field) => field.name));
  const meant = lookalike(
    name,
    Object.keys(row).filter((key) => !used.has(key)),
  );
  const remedy = meant === undefined ? 'Add it, as null if its value is unknown.' : `Is ${quote(meant)} meant for it?`;
  return new CredenceError('invalid-data', `Feature ${quote(name)} is absent. ${remedy}`);
}
