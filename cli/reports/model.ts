import type { Model, Validation } from '../../shared/client/index.ts';
import {
  bar,
  counted,
  figure,
  localTime,
  percent,
  prose,
  section,
  table,
  type Value,
  warningsSection,
} from '../terminal/text.ts';
import { describeQuantities } from './quantities.ts';

type Scores = Validation['constant'];
type Compared = Scores & { constant: Scores };

const MOST_FEATURES = 10;
const BAR_WIDTH = 16;

/** The shortest words that will always mean this model. */
export function referenceTo({ id, name, version }: Model): string {
  return name === undefined ? id : `${name}@${version}`;
}

export function tabulateModels(models: Model[]): string[] {
  return table(
    ['Model', 'Name', 'Task', 'Target', 'Method', 'Score', 'Created'],
    models.map((model) => [
      model.id,
      model.name && referenceTo(model),
      model.task,
      namesOf(model.targets) || undefined,
      model.method,
      model.validation && headlineOf(model.validation),
      localTime(model.createdAt),
    ]),
  );
}

export function describeModel(model: Model): string[] {
  const { id, name, task, targets, features, method, seed, validation, insights, parameters = {} } = model;
  const explanations = insights?.selections?.map(({ explanation }) => explanation) ?? [];
  return [
    name === undefined ? id : `${referenceTo(model)} (${id})`,
    `  Task      ${task}${targets.length > 0 ? ` of ${namesOf(targets)}` : ''}`,
    ...(features.length > 0 ? [`  Features  ${namesOf(features)}`] : []),
    `  Method    ${method}, seed ${seed}${validation ? `, on ${counted(validation.trainingRows, 'row')}` : ''}`,
    ...section('Choice of model', prose(explanations)),
    ...(validation ? describeValidation(validation, task) : []),
    ...section('Parameters', describeQuantities(parameters)),
    ...warningsSection(model.warnings),
  ];
}

function namesOf(fields: { name: string }[]): string {
  const names = fields.slice(0, MOST_FEATURES).map(({ name }) => name);
  return names.join(', ') + (fields.length > names.length ? ` and ${fields.length - names.length} more` : '');
}

function headlineOf({ rmse, accuracy }: Scores): string | undefined {
  if (accuracy !== undefined) return `accuracy ${percent(accuracy)}`;
  return rmse === undefined ? undefined : `RMSE ${figure(rmse)}`;
}

function describeValidation(validation: Validation, task: Model['task']): string[] {
  const { rows, split, targets } = validation;
  const source = split === 'none' ? counted(rows, 'training row') : `${counted(rows, 'held-out row')} (${split})`;
  const parts: [string, Compared][] = targets
    ? Object.entries(targets).map(([name, scores]) => [` of ${name}`, scores])
    : [['', validation]];
  return [
    ...parts.flatMap(([whose, scores]) => [
      ...section(`Scores${whose} on ${source}`, tabulateScores(scores)),
      ...describeCoverage(scores, whose, task),
    ]),
    ...section('Importance: the fall in the log score when a feature is shuffled', tabulateImportance(validation)),
  ];
}

function tabulateScores(scores: Compared): string[] {
  const measures: [string, (of: Scores) => Value, string][] = [
    ['Accuracy', ({ accuracy }) => (accuracy === undefined ? undefined : percent(accuracy)), 'higher'],
    ['Brier score', ({ brier }) => brier, 'lower'],
    ['RMSE', ({ rmse }) => rmse, 'lower'],
    ['CRPS', ({ crps }) => crps, 'lower'],
    ['Log score', ({ logLikelihood }) => logLikelihood, 'higher'],
  ];
  const rows = measures.map(([name, read, better]) => [name, read(scores), read(scores.constant), better]);
  return table(
    ['', 'This model', 'Without features', 'Better is'],
    rows.filter(([, own]) => own !== undefined),
  );
}

function describeCoverage({ intervals }: Scores, whose: string, task: Model['task']): string[] {
  const [title, size] =
    task === 'classification' ? ['Prediction sets', 'Mean size'] : ['Predictive intervals', 'Mean width'];
  const rows = intervals.map(({ level, coverage, width }) => [percent(level, 0), percent(coverage), width]);
  return section(title + whose, table(['Level', 'Rows covered', size], rows));
}

function tabulateImportance({ importance: all }: Validation): string[] {
  const rows = all
    .slice(0, MOST_FEATURES)
    .map(({ feature, importance, standardError }) => [
      feature,
      bar(importance > 0 ? importance / all[0].importance : 0, BAR_WIDTH),
      importance.toFixed(3),
      standardError.toFixed(3),
    ]);
  const rest = all.length > rows.length ? [`and ${all.length - rows.length} more`] : [];
  return [...table(['Feature', '', 'Nats', '±'], rows), ...rest];
}
