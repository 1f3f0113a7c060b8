/** The network that a `prior` job is for. */
import type { Column } from '../../shared/contracts/columns.ts';
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { DenseNetwork, PriorSubject } from '../../shared/contracts/learnt-priors.ts';
import type { PriorRequest } from '../../shared/contracts/prior-request.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { columnFinder, fieldOf } from './columns.ts';
import { chooseTask, MOST_CLASSES, MOST_TARGETS } from './targets.ts';
import { chooseFeatures } from './training-plan.ts';

/** Small, as a prior matters most when there are few labels. */
const HIDDEN = [16];
const FEWEST_ROWS = 10;

export interface PlannedSubject {
  subject: PriorSubject;
  features: Column[];
  outputs: number;
  warnings: string[];
}

export function planSubject(request: PriorRequest, dataset: Dataset, usualNetwork: DenseNetwork): PlannedSubject {
  if (dataset.rows < FEWEST_ROWS)
    throw new CredenceError('invalid-data', `A prior needs ${FEWEST_ROWS} rows, and the dataset has ${dataset.rows}.`);
  const targets = [request.target ?? []].flat().map(columnFinder(dataset));
  const features = chooseFeatures({ ...request, target: request.target ?? [] }, dataset);
  const { outputs, count, warnings } = chooseOutputs(request, targets);
  const subject = {
    features: features.map(fieldOf),
    featuresAreNamed: request.features !== undefined,
    network: completeNetwork(request.network ?? usualNetwork),
    outputs,
  };
  return { subject, features, outputs: count, warnings };
}

function completeNetwork(network: DenseNetwork): DenseNetwork {
  if (network.type === 'linear') return network;
  const { hidden = HIDDEN, activation = 'silu', embedding = 'none', normalization = { type: 'none' } } = network;
  const extra = embedding !== 'none' ? 'embedding' : normalization.type !== 'none' ? 'normalization' : undefined;
  if (extra) throw invalid(`A prior is learnt for plain dense layers only. Leave out "network.${extra}".`);
  return { type: 'mlp', hidden, activation };
}

function chooseOutputs(
  { task, classes }: PriorRequest,
  targets: Column[],
): { outputs: PriorSubject['outputs']; count: number; warnings: string[] } {
  if (classes && task === 'regression') throw invalid('"classes" is for classification. Leave it out, or "task".');
  if (targets.length > (classes || task === 'classification' ? 1 : MOST_TARGETS))
    throw invalid(`"target" may name one column of classes, or up to ${MOST_TARGETS} of numbers. Name fewer.`);
  if (classes) return { outputs: { classes }, count: classes.length, warnings: [] };
  const [labels] = targets;
  if (task === undefined && !labels?.distinct)
    throw invalid(
      'Say what training will predict: give a "target" that has values, "classes", or "task": "regression".',
    );
  const { task: chosen, warnings } = task ? { task, warnings: [] } : chooseTask({}, targets);
  if (chosen === 'regression') {
    const names = labels ? targets.map(({ name }) => name) : ['target'];
    return { outputs: { targets: names }, count: names.length, warnings };
  }
  if (labels?.distinct >= 2 && labels.distinct <= MOST_CLASSES)
    return { outputs: { labels: fieldOf(labels) }, count: labels.distinct, warnings };
  const found = labels ? `, and ${quote(labels.name)} shows ${labels.distinct}` : '';
  throw invalid(`A classifier needs 2 to ${MOST_CLASSES} classes${found}. List them in "classes".`);
}

function invalid(detail: string): CredenceError {
  return new CredenceError('invalid-request', detail);
}
