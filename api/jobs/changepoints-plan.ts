import { isDeepStrictEqual } from 'node:util';
import {
  type ChangepointPlan,
  costOfRow,
  FEWEST_ROWS,
  FEWEST_VALUES,
  LARGEST_VALUE,
  mostLagsOf,
} from '../../shared/contracts/changepoints.ts';
import type { ChangepointsRequest } from '../../shared/contracts/changepoints-request.ts';
import type { Column, Field } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import { DEFAULT_DETECTOR, DETECTORS } from '../../shared/contracts/methods/changepoints.ts';
import { DEFAULT_LEVEL } from '../../shared/contracts/predictions.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { ChangepointsWork } from '../../shared/storage/job-records.ts';
import type { Storage } from '../../shared/storage/storage.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder, fieldOf } from './columns.ts';
import { filterSettings } from './filter-settings.ts';
import { methodCalled } from './methods.ts';

const MOST_SERIES = 50;
/** In the units of `costOfRow`: about half a second. It bounds the size of the state too. */
const MOST_COST_OF_ROW = 1e8;

export async function planChangepoints(
  project: string,
  request: ChangepointsRequest,
  dataset: Dataset,
  storage: Storage,
): Promise<ChangepointsWork> {
  const { name, seed = 0, level = DEFAULT_LEVEL, runLengths = false } = request;
  const work = { type: 'changepoints', dataset: dataset.id, name, seed, level, runLengths } as const;
  if (request.parent === undefined) return { ...work, plan: planAfresh(request, dataset) };
  const { id, task } = await storage.models.get({ project, id: request.parent });
  if (task !== 'changepoints')
    refuse(`"parent" must come from a "changepoints" job, and ${id} is a "${task}" model. Name another.`);
  const { settings: plan } = (await storage.models.load({ project, id })).internals as { settings: ChangepointPlan };
  checkContinues(request, dataset, plan);
  return { ...work, plan, model: id };
}

function planAfresh(request: ChangepointsRequest, dataset: Dataset): ChangepointPlan {
  const method = methodCalled(request.method ?? DEFAULT_DETECTOR, DETECTORS);
  const options = completeOptions(method, request.options ?? {});
  const column = columnFinder(dataset);
  const targets = request.columns?.map(column) ?? [onlySeries(request, dataset)];
  const features = request.features?.map(column) ?? [];
  const time = request.time === undefined ? undefined : column(request.time);
  checkColumns(targets, features, time);
  const filter = filterSettings(options, namesOf(targets), features.length);
  checkLength(dataset.rows, targets, Math.max(FEWEST_ROWS, mostLagsOf(filter) + 1));
  if (costOfRow(filter) > MOST_COST_OF_ROW) {
    throw new CredenceError(
      'limit-exceeded',
      'These models would take too long over each row. Use fewer lags, inputs or features, or lower "options.maxRunLengths".',
    );
  }
  return {
    method: method.name,
    targets: targets.map(fieldOf),
    features: features.map(fieldOf),
    time: time && fieldOf(time),
    filter,
  };
}

function onlySeries({ features = [], time }: ChangepointsRequest, { columns }: Dataset): Column {
  const numbers = columns.filter(({ name, type }) => type === 'number' && name !== time && !features.includes(name));
  if (numbers.length === 1) return numbers[0];
  return refuse(`The dataset has ${numbers.length} columns of numbers that could be a series. Name some in "columns".`);
}

function checkColumns(targets: Column[], features: Column[], time?: Column): void {
  if (targets.length > MOST_SERIES)
    throw new CredenceError('limit-exceeded', `"columns" has ${targets.length} series. Name at most ${MOST_SERIES}.`);
  for (const column of [...targets, ...features]) {
    const { name } = column;
    const isSeries = targets.some((own) => own.name === name);
    if (column.distinct === 0) refuse(`Column ${quote(name)} is empty. Leave it out.`);
    checkNumbers(column, isSeries);
    if (isSeries && (name === time?.name || namesOf(features).includes(name)))
      refuse(`Column ${quote(name)} is one of "columns", so it cannot be a feature or the time too. Name it once.`);
  }
}

function checkNumbers({ name, type, min = 0, max = 0 }: Column, isSeries: boolean): void {
  if (type !== 'number' && (isSeries || type !== 'boolean'))
    refuse(`Column ${quote(name)} is of type "${type}", and must hold numbers. Upload it as numbers.`);
  if (Math.max(-min, max) > LARGEST_VALUE)
    refuse(`Column ${quote(name)} has a value beyond ±${LARGEST_VALUE}. Rescale it, or leave that cell empty.`);
}

function checkLength(rows: number, targets: Column[], fewest: number): void {
  if (rows < fewest) refuse(`The dataset has ${rows} rows, and a job without a "parent" needs ${fewest}. Send more.`);
  if (targets.every(({ missing }) => rows - missing < FEWEST_VALUES))
    refuse(`No series has the ${FEWEST_VALUES} values that a job without a "parent" needs. Send more rows.`);
}

/** A request may repeat what its parent had, and must not differ from it. */
function checkContinues(request: ChangepointsRequest, dataset: Dataset, plan: ChangepointPlan): void {
  const { targets, features, time, method, filter } = plan;
  const differs = (field: string): never =>
    refuse(
      `"${field}" differs from that of the parent, whose state depends on it. Leave it out, or leave "parent" out.`,
    );
  const inherited = { method, columns: namesOf(targets), features: namesOf(features), time: time?.name };
  for (const field of ['method', 'columns', 'features', 'time'] as const)
    if (request[field] !== undefined && !isDeepStrictEqual(request[field], inherited[field])) differs(field);
  const options = request.options && completeOptions(methodCalled(method, DETECTORS), request.options);
  if (options && !isDeepStrictEqual(filterSettings(options, inherited.columns, features.length), filter))
    differs('options');
  const column = columnFinder(dataset);
  if (time) column(time.name);
  for (const { name } of [...targets, ...features].filter(({ type }) => type === 'number'))
    if (column(name).distinct > 0) checkNumbers(column(name), true);
}

function namesOf(fields: Field[]): string[] {
  return fields.map(({ name }) => name);
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
