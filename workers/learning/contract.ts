import type { Arrays } from '../../shared/arrays.ts';
import type { Cell } from '../../shared/contracts/columns.ts';
import type { AnswerOptions, Prediction, PredictionMode } from '../../shared/contracts/predictions.ts';
import type { ModelSummary } from '../../shared/contracts/training.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';

/** A model as training gives it and the store keeps it. */
export interface TrainedModel {
  summary: ModelSummary;
  /** JSON that only this folder reads: the feature encoding, the posterior's settings and the calibration. */
  internals: unknown;
  arrays: Arrays;
}

/** Cells in the order of the summary's `features` and then its `targets`. An absent target is `null`. */
export type Row = Cell[];

export interface Query {
  rows: Row[];
  options: AnswerOptions;
}

export interface Answer {
  predictions: Prediction[];
  /** Without row numbers or counts, so that equal warnings from several answers merge. */
  warnings: string[];
}

export interface Predictor {
  /** Answers many queries in one pass. A query that cannot be answered gets an error and spoils no other. */
  answer(queries: Query[]): Promise<(Answer | Error)[]>;
  /** Scores labelled rows as they stream by. */
  evaluate(
    batches: AsyncIterable<Row[]>,
    mode?: PredictionMode,
  ): Promise<{ evaluation: Evaluation; warnings: string[] }>;
  dispose(): Promise<void>;
}
