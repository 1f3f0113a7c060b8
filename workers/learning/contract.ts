import type { Arrays } from '../../shared/arrays.ts';
import type { Cell } from '../../shared/contracts/columns.ts';
import type { Model } from '../../shared/contracts/models.ts';
import type { AnswerOptions, Prediction, PredictionMode } from '../../shared/contracts/predictions.ts';
import type { ModelSummary } from '../../shared/contracts/training.ts';
import type { Evaluation } from '../../shared/contracts/validation.ts';
import type { Device } from '../engine/device.ts';
import type { Posterior } from '../methods/contract.ts';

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
  /** New rows, from a model of a distribution. */
  draws?: Record<string, unknown>[];
  /** Without row numbers or counts, so that equal warnings from several answers merge. */
  warnings: string[];
}

/** A model of any task, loaded. */
export interface Answerer {
  /** Answers many queries in one pass. A query that cannot be answered gets an error and spoils no other. */
  answer(queries: Query[]): Promise<(Answer | Error)[]>;
  dispose(): Promise<void>;
}

/** A model from `train`, loaded. */
export interface Predictor extends Answerer {
  /** Scores labelled rows as they stream by. */
  evaluate(
    batches: AsyncIterable<Row[]>,
    mode?: PredictionMode,
  ): Promise<{ evaluation: Evaluation; warnings: string[] }>;
}

/** A table that a job offers as a CSV file. */
export interface ResultTable {
  /** Of the file. */
  name: string;
  header: string[];
  rows: Iterable<Cell[]> | AsyncIterable<Cell[]>;
}

/** What a job other than `train` learns. */
export interface Learnt {
  /** The cells that `/predict` must get in each row. */
  features: Model['features'];
  /** Those that it may get, after them. */
  targets?: Model['targets'];
  /** Its `kind` is a key of `ANSWERERS`. */
  posterior: Posterior;
  tables?: ResultTable[];
  warnings?: string[];
}

export type AnswererLoader = (
  posterior: Posterior<never>,
  model: Model,
  device: Device,
) => Answerer | Promise<Answerer>;
