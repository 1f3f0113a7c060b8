import type { Column } from '../../shared/contracts/columns.ts';
import type { TrainRequest } from '../../shared/contracts/job-requests.ts';
import type { Likelihood, Task } from '../../shared/contracts/training.ts';
import { CredenceError, quote } from '../../shared/errors.ts';

const FEWEST_ROWS = 10;
export const MOST_CLASSES = 200;
export const MOST_TARGETS = 100;
/** Up to this many whole numbers could as well be the codes of classes. */
const FEW_VALUES = 20;

/** The task that a request means, and a warning where that is a guess. */
export function chooseTask(
  { task, likelihood }: Pick<TrainRequest, 'task' | 'likelihood'>,
  targets: Column[],
): { task: Task; warnings: string[] } {
  const [{ name, type, distinct, integer }] = targets;
  if (task) return { task, warnings: [] };
  if (likelihood || targets.length > 1) return { task: 'regression', warnings: [] };
  if (type !== 'number') return { task: 'classification', warnings: [] };
  if (!integer || distinct > FEW_VALUES || distinct < 2) return { task: 'regression', warnings: [] };
  const [guess, other]: Task[] = distinct === 2 ? ['classification', 'regression'] : ['regression', 'classification'];
  const warning = `Column ${quote(name)} has ${distinct} different whole numbers, so this is taken as ${guess}. `;
  return { task: guess, warnings: [`${warning}Set "task" to "${other}" if that is wrong.`] };
}

export function checkTargets(targets: Column[], task: Task, likelihood: Likelihood | undefined, rows: number): void {
  if (task === 'classification' && targets.length > 1) {
    throw new CredenceError('invalid-request', 'Classification takes one "target". Train a model for each column.');
  }
  if (task === 'classification' && likelihood) {
    throw new CredenceError('invalid-request', '"likelihood" is for regression. Leave it out to predict classes.');
  }
  if (targets.length > MOST_TARGETS) {
    throw new CredenceError(
      'limit-exceeded',
      `"target" may name at most ${MOST_TARGETS} columns. Train several models.`,
    );
  }
  for (const target of targets) {
    const fault =
      arrayFault(target) ??
      scarcityFault(target, task, rows) ??
      (task === 'regression' ? regressionFault(target, likelihood) : classFault(target, rows));
    if (fault) throw new CredenceError('invalid-data', `Column ${quote(target.name)} ${fault}`);
  }
}

function arrayFault({ type }: Column): string | undefined {
  if (type !== 'array') return undefined;
  return 'holds arrays, which cannot be predicted. Give each element a column, and list those in "target".';
}

function scarcityFault({ missing, distinct }: Column, task: Task, rows: number): string | undefined {
  const labelled = rows - missing;
  if (labelled < FEWEST_ROWS)
    return `has too few rows with a value: ${labelled}. Training needs at least ${FEWEST_ROWS}.`;
  if (distinct > 1) return undefined;
  return task === 'classification'
    ? 'has only one class, so there is nothing to learn. Add rows of another class, or choose another target.'
    : 'is constant, so there is nothing to learn. Choose a target whose values differ.';
}

function regressionFault({ type, min = 0, integer }: Column, likelihood?: Likelihood): string | undefined {
  if (type !== 'number') {
    return `has the type "${type}", and regression needs numbers. The warnings of the dataset may say why it has that type.`;
  }
  if (likelihood === 'lognormal' && min <= 0) {
    return `goes down to ${min}, and the "lognormal" likelihood needs values above 0. Choose another "likelihood".`;
  }
  if ((likelihood === 'poisson' || likelihood === 'negative-binomial') && (min < 0 || !integer)) {
    return `does not hold counts, and the "${likelihood}" likelihood needs whole numbers from 0. Choose another "likelihood".`;
  }
  return undefined;
}

function classFault({ type, distinct, missing }: Column, rows: number): string | undefined {
  if (type === 'date')
    return 'holds dates, which cannot be predicted. Turn them into numbers, such as days from a start.';
  if (distinct <= MOST_CLASSES && distinct < rows - missing) return undefined;
  const count =
    distinct > MOST_CLASSES ? `more than ${MOST_CLASSES} different values` : 'a different value in every row';
  const remedy =
    type === 'number'
      ? 'Set "task" to "regression".'
      : 'If it should hold numbers, the warnings of the dataset may say why it does not.';
  return `has ${count}, too many to be classes. ${remedy}`;
}
