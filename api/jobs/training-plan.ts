import type { Column } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { TrainRequest } from '../../shared/contracts/job-requests.ts';
import type { MethodEntry } from '../../shared/contracts/methods/entry.ts';
import { isGridNetwork } from '../../shared/contracts/networks.ts';
import type { Task, TrainingPlan } from '../../shared/contracts/training.ts';
import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import { shapeWarnings } from '../../shared/networks/grid.ts';
import type { ConnectedConfig } from '../../shared/services.ts';
import type { TrainWork } from '../../shared/storage/job-records.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder, fieldOf } from './columns.ts';
import { methodCalled } from './methods.ts';
import { checkNetwork } from './networks.ts';
import { checkTargets, chooseTask } from './targets.ts';

/** @param request one whose `method` and `seed` are filled in */
export function planTraining(request: TrainRequest, dataset: Dataset, { methods, limits }: ConnectedConfig): TrainWork {
  const { name, network, likelihood, split, calibrate = true, seed = 0 } = request;
  const method = methodCalled(request.method as string, methods);
  const options = completeOptions(method, request.options ?? {});

  const targets = [request.target].flat().map(columnFinder(dataset));
  const { task, warnings } = chooseTask(request, targets);
  checkTargets(targets, task, likelihood, dataset.rows);
  checkSplit(request, dataset);
  const features = chooseFeatures(request, dataset);

  const plan: TrainingPlan = {
    task,
    targets: targets.map(fieldOf),
    features: features.map(fieldOf),
    featuresAreNamed: request.features !== undefined,
    method: method.name,
    options,
    network,
    likelihood,
    split,
    calibrate,
    seed,
  };
  checkMethodServes(method, plan, dataset.rows - Math.max(...targets.map((target) => target.missing)));
  const outputs = task === 'classification' ? targets[0].distinct : 2 * targets.length;
  checkOutputs(method, task, targets);
  checkNetwork(method, plan, { features, rows: dataset.rows, outputs }, limits);
  if (isGridNetwork(network)) warnings.push(...shapeWarnings(network, features));
  return { type: 'train', dataset: dataset.id, plan, name, warnings };
}

export function chooseFeatures(
  { target, features, split }: Pick<TrainRequest, 'target' | 'features' | 'split'>,
  dataset: Dataset,
): Column[] {
  const targets = new Set([target].flat());
  const repeated = features?.find((name) => targets.has(name));
  if (repeated !== undefined) throw invalid(`Column ${quote(repeated)} is a target. Take it out of "features".`);
  // Every held-out row is of a group that training has not seen, so its group could tell a model nothing.
  const columns =
    features?.map(columnFinder(dataset)) ??
    dataset.columns.filter(({ name }) => !targets.has(name) && name !== split?.group);
  if (columns.some(({ distinct, missing }) => distinct + Math.sign(missing) > 1)) return columns;
  throw new CredenceError(
    'invalid-data',
    'There is no feature whose values differ, so there is nothing to learn from. Add one.',
  );
}

function checkSplit({ split = {} }: TrainRequest, dataset: Dataset): void {
  for (const [role, name] of Object.entries(split)) {
    const { type, distinct } = columnFinder(dataset)(name);
    if (role === 'time' && type !== 'date' && type !== 'number') {
      throw invalid(`"split.time" needs a column of dates or numbers, and ${quote(name)} has the type "${type}".`);
    }
    if (distinct < 2)
      throw invalid(`"split.${role}" needs a column whose values differ, and ${quote(name)} is constant.`);
  }
}

function checkMethodServes(method: MethodEntry, plan: TrainingPlan, rows: number): void {
  const { task, targets, network, likelihood } = plan;
  function check(field: string, value: string | undefined, served: readonly string[]): void {
    if (value === undefined || served.includes(value)) return;
    const remedy = served.length > 0 ? suggest(value, served) : `Leave "${field}" out, or choose another method.`;
    throw invalid(`Method "${method.name}" does not take the ${field} "${value}". ${remedy}`);
  }
  if (!method.tasks.includes(task)) {
    // Whole numbers can be either, and the task may have been a guess.
    const mayBeEither = targets.length === 1 && targets[0].type === 'number';
    throw invalid(
      `Method "${method.name}" is for ${method.tasks[0]}, and predicting ${quote(targets[0].name)} is ${task}. ` +
        `Choose another "method", such as "auto"${mayBeEither ? `, or set "task" if that is wrong` : ''}.`,
    );
  }
  check('network', network?.type, method.networks);
  check('likelihood', likelihood, method.likelihoods);
  const refusal = method.refusal?.(plan);
  if (refusal) throw invalid(refusal);
  if (rows > (method.maxRows ?? rows)) {
    throw new CredenceError(
      'limit-exceeded',
      `Method "${method.name}" takes at most ${method.maxRows} rows, and the dataset has ${rows}. Choose another method.`,
    );
  }
}

function checkOutputs({ name, maxClasses, maxTargets }: MethodEntry, task: Task, targets: Column[]): void {
  const [{ name: column, distinct }] = targets;
  if (task === 'classification' && distinct > (maxClasses ?? distinct)) {
    throw invalid(
      `Method "${name}" takes at most ${maxClasses} classes, and ${quote(column)} has ${distinct}. Choose another method.`,
    );
  }
  if (targets.length > (maxTargets ?? targets.length)) {
    const most = maxTargets === 1 ? 'one column' : `at most ${maxTargets} columns`;
    throw invalid(
      `Method "${name}" predicts ${most}, and "target" has ${targets.length}. Train a model for each column.`,
    );
  }
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}
