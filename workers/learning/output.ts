import type { Cell } from '../../shared/contracts/columns.ts';
import type { AnswerOptions, Prediction } from '../../shared/contracts/predictions.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';
import type { Mixture } from '../predictive/mixture.ts';
import type { Question } from '../predictive/regression-answers.ts';

/** A posterior's answers for some rows, before recalibration. */
export interface Forecast {
  mixture: Mixture;
  /** [rows]: how much less is known of each row than of a training row, in standard deviations of the target. */
  doubts?: Float64Array;
}

/** The part of a model that turns forecasts into answers and scores. There is one kind for each task. */
export interface Output {
  /** A target's cell as a number: the value, or the index of a class. Undefined if it cannot be scored. */
  observe(cell: Cell, target: number, warnings: Set<string>): number | undefined;
  answers(forecast: Forecast): RowAnswerer;
  /** The smallest tail probability on which the answers to these options rest. */
  smallestTail(options: AnswerOptions): number;
  evaluator(): Evaluator;
}

/** @param observed [targets] */
export type RowAnswerer = (row: number, question: Question, observed: (number | undefined)[]) => Prediction;

export interface Evaluator {
  /** @param observed [rows, targets] */
  add(forecast: Forecast, observed: ArrayLike<number>): void;
  finish(): Omit<Evaluation, 'rows'>;
}
