import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { PruneRequest } from '../../shared/contracts/job-requests.ts';
import { BBVI_METHODS } from '../../shared/contracts/methods/bbvi.ts';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import { methodsOf } from '../../shared/contracts/methods/job-methods.ts';
import { MEAN_FIELD_METHODS } from '../../shared/contracts/methods/mean-field.ts';
import { NATURAL_GRADIENT_METHODS } from '../../shared/contracts/methods/natural-gradient.ts';
import type { PruningOptions, PruningRule } from '../../shared/contracts/methods/pruning.ts';
import { SHRINKAGE_METHODS } from '../../shared/contracts/methods/shrinkage.ts';
import { type Model, supervised } from '../../shared/contracts/models.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import type { Services } from '../../shared/services.ts';
import type { PruneWork } from '../../shared/storage/job-records.ts';
import { assertNetworks } from '../network-models.ts';
import { completeOptions } from '../plugins/validation.ts';
import { columnFinder } from './columns.ts';
import { methodCalled } from './methods.ts';
import { planScoring } from './scoring-plan.ts';

/** Their networks lie in different modes, where one unit has no counterpart in the next. */
const ENSEMBLES = [
  'auto',
  'deep-ensemble',
  'multi-swag',
  'svgd',
  'hybrid-svgd',
  'fhbi',
  'sghmc',
  'nuts',
  'adaptive-hmc',
  'random-projection-bnn',
];

/** A useless weight of theirs is as wide as its prior, so `spr` would keep it and remove those that the rows pin down. */
const VARIATIONAL = [
  'vifa',
  ...[MEAN_FIELD_METHODS, BBVI_METHODS, SHRINKAGE_METHODS, NATURAL_GRADIENT_METHODS].flat().map(({ name }) => name),
];

/** @param request one whose `method` and `seed` are filled in */
export async function planPruning(
  project: string,
  request: PruneRequest,
  dataset: Dataset,
  services: Services,
): Promise<PruneWork> {
  const { storage, config } = services;
  const { name, seed = 0 } = request;
  const method = methodCalled(request.method as string, methodsOf('prune', config.methods));
  const options = completeOptions(method, request.options ?? {}) as PruningOptions;
  const model = supervised(await storage.models.get({ project, id: request.model }), 'pruned');
  if (model.validation.modes) {
    throw new CredenceError(
      'invalid-request',
      `A quantized network cannot be pruned. Its smallest form is at GET /models/${model.id}/packed.`,
    );
  }
  assertNetworks(model, 'pruned');
  const isAligned = hasAlignedDraws(model);
  const rule = chooseRule(options, model, isAligned);

  const blank = model.targets.find((target) => columnFinder(dataset)(target.name).missing === dataset.rows);
  if (blank) throw new CredenceError('invalid-data', `Column ${quote(blank.name)} is empty. "prune" needs its values.`);
  await planScoring(project, { type: 'evaluate', model: model.id, dataset: dataset.id }, dataset, services);

  const trainingDataset = options.langevin && model.dataset;
  if (trainingDataset && !(await storage.datasets.find({ project, id: trainingDataset }))) {
    throw new CredenceError(
      'invalid-request',
      `"options.langevin" needs the rows that the model learnt from, and ${trainingDataset} is deleted. Leave it out.`,
    );
  }
  const plan = { ...options, rule, isAligned, isHeldOut: dataset.id !== model.dataset, seed };
  return { type: 'prune', model: model.id, dataset: dataset.id, trainingDataset, plan, name };
}

/** Nothing is known of a method that the operator has added. */
function hasAlignedDraws({ method }: Model): boolean {
  return METHODS.some(({ name }) => name === method) && !ENSEMBLES.includes(method);
}

function chooseRule({ rule, langevin }: PruningOptions, { method }: Model, isAligned: boolean): PruningRule {
  if (langevin) return rule ?? 'spr';
  if (isAligned) return rule ?? (VARIATIONAL.includes(method) ? 'snr' : 'spr');
  if (rule === undefined || rule === 'magnitude') return 'magnitude';
  throw new CredenceError(
    'invalid-request',
    `The rule "${rule}" needs each weight's deviation, and the networks of "${method}" are too unlike to give one. ` +
      'Add "langevin": {} to the options to measure it, or use the rule "magnitude".',
  );
}
