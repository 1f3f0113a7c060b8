import type { Cell } from '../contracts/columns.ts';
import type { Model } from '../contracts/models.ts';
import type { AnswerOptions, Prediction } from '../contracts/predictions.ts';

export interface AnswerColumn {
  name: string;
  /** A list is left as it is. */
  value(prediction: Prediction): unknown;
  read(prediction: Prediction): Cell;
}

/** The keys that lead to a value inside a prediction, and what to call it if not by those keys. */
interface Path {
  keys: (string | number)[];
  labels?: (string | number)[];
}

/**
 * A prediction laid flat: each column is named by its path in the JSON, such as `predictiveInterval.lower`.
 * @param inputNames the dataset's columns; an answer whose name is among them gets `prediction.` in front
 */
export function answerColumns(model: Model, options: AnswerOptions, inputNames: string[]): AnswerColumn[] {
  const taken = new Set(inputNames);
  const perTarget = model.targets.map(({ name }) => [
    ...(model.classes ? classPaths(model.classes) : regressionPaths(options)),
    ...Array.from({ length: options.draws ?? 0 }, (_, index) => at('draws', index)),
    ...(taken.has(name) ? [at('logDensity')] : []),
  ]);
  const paths =
    perTarget.length === 1
      ? perTarget[0]
      : perTarget.flatMap((own, index) => own.map((path) => under(model.targets[index].name, path)));
  return columnsAt([...paths, at('outOfDistribution')], taken);
}

/** The same for a model whose answers all have the fields of this one. */
export function columnsLike(prediction: Prediction, inputNames: string[]): AnswerColumn[] {
  const pathsIn = (value: unknown, keys: string[]): Path[] =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...keys, key]))
      : [{ keys }];
  return columnsAt(pathsIn(prediction, []), new Set(inputNames));
}

function columnsAt(paths: Path[], taken: Set<string>): AnswerColumn[] {
  return paths.map(({ keys, labels = keys }) => {
    let name = labels.join('.');
    while (taken.has(name)) name = `prediction.${name}`;
    const value = (prediction: Prediction): unknown => valueAt(prediction, keys);
    return { name, value, read: (prediction) => asCell(value(prediction)) };
  });
}

function regressionPaths({ quantiles = [] }: AnswerOptions): Path[] {
  return [
    ...['mean', 'std', 'epistemicStd', 'aleatoricStd'].map((key) => at(key)),
    ...bounds('credibleInterval'),
    ...bounds('predictiveInterval'),
    ...quantiles.map((probability, index) => ({ keys: ['quantiles', index], labels: ['quantiles', probability] })),
  ];
}

function classPaths(classes: string[]): Path[] {
  return [
    at('label'),
    ...classes.map((label) => at('probabilities', label)),
    ...classes.flatMap((label) => bounds('credibleIntervals', label)),
    ...['predictionSet', 'entropy', 'mutualInformation'].map((key) => at(key)),
  ];
}

function at(...keys: Path['keys']): Path {
  return { keys };
}

function bounds(...keys: string[]): Path[] {
  return [at(...keys, 'lower'), at(...keys, 'upper')];
}

function under(target: string, { keys, labels = keys }: Path): Path {
  return { keys: ['targets', target, ...keys], labels: ['targets', target, ...labels] };
}

function valueAt(prediction: Prediction, keys: Path['keys']): unknown {
  let value: unknown = prediction;
  for (const key of keys) value = (value as Record<string | number, unknown> | undefined)?.[key];
  return value;
}

function asCell(value: unknown): Cell {
  return Array.isArray(value) ? JSON.stringify(value) : ((value as Cell | undefined) ?? null);
}
