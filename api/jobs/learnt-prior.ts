/** A `train` job that names a prior from a `prior` job. */
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { TrainRequest } from '../../shared/contracts/job-requests.ts';
import type { PriorReport } from '../../shared/contracts/learnt-priors.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { TrainWork } from '../../shared/storage/job-records.ts';
import { conversionWarnings } from '../../shared/tables/convert-rows.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder } from './columns.ts';
import { methodCalled } from './methods.ts';
import { tryFirstRows } from './scoring-plan.ts';
import { planTraining } from './training-plan.ts';

type WeightPrior = Model & { prior: Required<Pick<PriorReport, 'network' | 'outputs' | 'leftOut'>> };

const MOST_NAMES_LISTED = 10;

export function namesLearntPrior({ options }: TrainRequest): boolean {
  return (options?.prior as { type?: unknown } | null | undefined)?.type === 'learnt';
}

/** The task, the features and the network are the prior's. The request may repeat them, but not differ. */
export async function planWithLearntPrior(
  project: string,
  request: TrainRequest,
  dataset: Dataset,
  { storage, config }: Pick<Services, 'storage' | 'config'>,
): Promise<TrainWork> {
  const method = methodCalled(request.method as string, config.methods);
  if (!method.takesLearntPrior) {
    const names = METHODS.filter(({ takesLearntPrior }) => takesLearntPrior).map(({ name }) => `"${name}"`);
    throw invalid(`Method "${method.name}" takes no learnt prior. Set "method" to one of ${names.join(', ')}.`);
  }
  const { model: id } = completeOptions(method, request.options ?? {}).prior as { model: string };
  const model = onWeights(await storage.models.get({ project, id }));
  const task = model.classes ? 'classification' : 'regression';
  if ((request.task ?? task) !== task) throw misfit(model, `${task}, and "task" is "${request.task}"`);
  if (request.likelihood === 'mixture') throw misfit(model, 'one output a target, and "mixture" has several');
  checkOutputs(model, request, dataset);
  checkNetwork(model, request);
  const warnings = checkFeatures(model, request, dataset);
  await tryFirstRows(await storage.datasets.open({ project, id: dataset.id }), model.features);

  const features = model.features.map(({ name }) => name);
  const work = planTraining({ ...request, task, features, network: model.prior.network }, dataset, config);
  warnings.push(...conversionWarnings(dataset.columns, model.features), ...work.warnings);
  return { ...work, model: model.id, warnings };
}

function onWeights(model: Model): WeightPrior {
  if (model.prior?.network) return model as WeightPrior;
  const found = model.prior ? 'the prior of one parameter' : `a "${model.task}" model`;
  throw invalid(
    `"options.prior.model" must be a prior on weights, and ${model.id} is ${found}. ` +
      'Post a "prior" job with a "dataset" to make one.',
  );
}

function checkOutputs(model: WeightPrior, { target }: TrainRequest, dataset: Dataset): void {
  const { outputs } = model.prior;
  const targets = [target].flat().map(columnFinder(dataset));
  const [{ name, distinct, type }] = targets;
  const seen = targets.find((column) => model.features.some((feature) => feature.name === column.name));
  if (seen) throw misfit(model, `rows in which ${quote(seen.name)} is a feature, and here it is a target`);
  if (model.classes && distinct !== outputs)
    throw misfit(model, `${outputs} classes, and ${quote(name)} has ${distinct}`);
  if (!model.classes && type !== 'number') throw misfit(model, `regression, and ${quote(name)} has the type "${type}"`);
  if (!model.classes && targets.length !== outputs)
    throw misfit(model, `a regression of ${outputs} column(s), and "target" names ${targets.length}`);
}

function checkNetwork(model: WeightPrior, { network }: TrainRequest): void {
  const own: Record<string, unknown> = { embedding: 'none', normalization: { type: 'none' }, ...model.prior.network };
  if (Object.entries(network ?? {}).every(([key, value]) => JSON.stringify(value) === JSON.stringify(own[key]))) return;
  throw misfit(model, `the network ${JSON.stringify(model.prior.network)}`, 'Leave "network" out');
}

/** Warns of columns that a job with no prior would have used. */
function checkFeatures(model: WeightPrior, { features, target, split }: TrainRequest, dataset: Dataset): string[] {
  const needed = model.features.map(({ name }) => name);
  const others = new Set([target, split?.group].flat());
  const present = dataset.columns.map(({ name }) => name);
  const absent = without(needed, present);
  if (absent.length > 0) throw misfit(model, `features that the dataset lacks: ${listed(absent)}`, 'Add them');
  const unknown = without(features ?? present.filter((name) => !others.has(name)), [...needed, ...model.prior.leftOut]);
  if (!features) return unknown.length > 0 ? [`Columns that the prior lacks were left out: ${listed(unknown)}.`] : [];
  const differing = [...unknown, ...without(needed, features)];
  if (differing.length === 0) return [];
  throw misfit(model, `features that differ from "features" in ${listed(differing)}`, 'Leave "features" out');
}

function without(names: string[], unwanted: string[]): string[] {
  const known = new Set(unwanted);
  return names.filter((name) => !known.has(name));
}

function listed(names: string[]): string {
  const rest = names.length - MOST_NAMES_LISTED;
  return names.slice(0, MOST_NAMES_LISTED).map(quote).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function misfit({ id }: Model, purpose: string, remedy = 'Change the job'): CredenceError {
  return invalid(`The prior ${id} was learnt for ${purpose}. ${remedy}, or learn another prior.`);
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}
