import type { Cell, Field } from '../../shared/contracts/columns.ts';
import type { Likelihood, TrainingPlan } from '../../shared/contracts/training.ts';
import { CredenceError, quote } from '../../shared/errors.ts';
import { cellLabel } from '../../shared/tables/cells.ts';
import type { ClassOutcome, RegressionOutcome } from '../methods/contract.ts';
import { takeColumn } from '../numeric/rows.ts';

export interface Targets {
  outcome: RegressionOutcome | ClassOutcome;
  /** For classification, the name of each class. */
  classes?: string[];
  warnings: string[];
}

const MOST_CLASSES = 200;
/** A class with fewer rows cannot be both learnt and checked. */
const LEAST_ROWS_OF_A_CLASS = 5;
const MOST_CLASSES_LISTED = 10;
/** Within these, squares of the target and of its errors neither overflow nor underflow. */
export const LARGEST_TARGET = 1e100;
const SMALLEST_RANGE = 1e-100;

/** @param cells [rows, targets], none of them missing */
export function readTargets(cells: NonNullable<Cell>[], plan: TrainingPlan): Targets {
  if (plan.task === 'classification') return readClasses(cells, plan.targets[0]);
  const values = Float64Array.from(cells, Number);
  const warnings = plan.targets.flatMap((field, index) => {
    const own = takeColumn(values, plan.targets.length, index);
    checkNumbers(own, field, plan.likelihood);
    return strayValueWarning(own.sort(), field);
  });
  return { outcome: { task: 'regression', targets: plan.targets.length, values }, warnings };
}

/** A gap this many times the range of all the other values suggests a slip or a code, and not a long tail. */
const STRAY_GAP = 50;
const LEAST_VALUES_TO_JUDGE = 10;

function strayValueWarning(sorted: Float64Array, { name }: Field): string[] {
  const distinct = sorted.filter((value, index) => index === 0 || value !== sorted[index - 1]);
  if (distinct.length < LEAST_VALUES_TO_JUDGE) return [];
  const [lowest, low] = distinct;
  const [high, highest] = distinct.subarray(-2);
  const stray = [lowest, highest].find((value) => Math.max(low - value, value - high) > STRAY_GAP * (high - low));
  if (stray === undefined) return [];
  return [
    `The target ${quote(name)} has the value ${stray}, far from all its others. ` +
      'If it is a slip or stands for a missing value, correct it and train again.',
  ];
}

function checkNumbers(values: Float64Array, { name, type }: Field, likelihood?: Likelihood): void {
  const refuse = (fault: string): never => {
    throw new CredenceError('invalid-data', `The target ${quote(name)} ${fault}`);
  };
  if (type === 'category' || type === 'text')
    refuse('holds words, not numbers. Use "task": "classification", or another target.');
  if (values.every((value) => value === values[0])) {
    refuse(`is constant: it is ${values[0]} in every row. Choose a target that varies.`);
  }
  const huge = values.find((value) => Math.abs(value) > LARGEST_TARGET);
  if (huge !== undefined) refuse(`has the value ${huge}, which is too large. Correct it, or use a larger unit.`);
  if (values.every((value) => Math.abs(value - values[0]) < SMALLEST_RANGE)) {
    refuse(`varies by less than ${SMALLEST_RANGE}. Use a smaller unit.`);
  }
  const isCount = likelihood === 'poisson' || likelihood === 'negative-binomial';
  const misfit = values.find((value) =>
    isCount ? value < 0 || !Number.isInteger(value) : likelihood === 'lognormal' && value <= 0,
  );
  if (misfit === undefined) return;
  const needed = isCount ? 'whole numbers from 0 up' : 'values above 0';
  refuse(`has the value ${misfit}, but the likelihood "${likelihood}" needs ${needed}. Choose another likelihood.`);
}

function readClasses(cells: NonNullable<Cell>[], field: Field): Targets {
  const counts = new Map<NonNullable<Cell>, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  checkClassCount(counts.size, cells, field);
  const values = [...counts.keys()].sort((first, second) => (first < second ? -1 : 1));
  const labelOf = new Map(values.map((value, label) => [value, label]));
  const labels = Int32Array.from(cells, (cell) => labelOf.get(cell) as number);
  const rare = values.filter((value) => (counts.get(value) as number) < LEAST_ROWS_OF_A_CLASS);
  return {
    outcome: { task: 'classification', classes: values.length, labels },
    classes: values.map((value) => cellLabel(value, field)),
    warnings: rare.length > 0 ? [rareClassWarning(rare.map((value) => cellLabel(value, field)))] : [],
  };
}

function checkClassCount(count: number, cells: NonNullable<Cell>[], field: Field): void {
  const target = `The target ${quote(field.name)}`;
  if (count === 1) {
    const only = quote(cellLabel(cells[0], field));
    throw new CredenceError('invalid-data', `${target} has only one class, ${only}. Add rows of another class.`);
  }
  if (count > MOST_CLASSES || count === cells.length) {
    const remedy = field.type === 'number' ? 'Use "task": "regression".' : 'Merge classes, or choose another target.';
    const fault = count > MOST_CLASSES ? `the most is ${MOST_CLASSES}` : 'none has more than one row';
    throw new CredenceError('invalid-data', `${target} has ${count} classes, and ${fault}. ${remedy}`);
  }
}

function rareClassWarning(names: string[]): string {
  const rest = names.length - MOST_CLASSES_LISTED;
  const listed = names.slice(0, MOST_CLASSES_LISTED).map(quote).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  return `Classes with fewer than ${LEAST_ROWS_OF_A_CLASS} rows will seldom be predicted: ${listed}.`;
}
