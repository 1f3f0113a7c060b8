/** The state of the filter. It is stored as it stands, so its fields are a format. */
import type { Belief, Cases } from './belief.ts';
import type { History, Label, Moment } from './history.ts';

/** The origin and the unit in which a segment measures a column. */
export interface Frame {
  centre: number;
  scale: number;
  /** Lags do not reach before this row. */
  row: number;
}

/** A stretch of the most probable segmentation, as it stood at its last row. */
export interface Segment {
  start: number;
  label: Label;
  model: number;
  /** [series], null for one that has no value here. */
  means: (number | null)[];
  noiseStds: number[];
  previous: Segment | null;
}

/** That the current segment began at `start` and follows `model`. */
export interface Hypothesis {
  start: number;
  label: Label;
  model: number;
  logWeight: number;
  /** The score of the best segmentation that ends in this segment, less that of the best of all. */
  pathScore: number;
  /** The segment before it in that segmentation. */
  previous: Segment | null;
  /** Given this hypothesis, the probability of a change 1, 2, … rows before `start`. */
  earlierChanges: number[];
  /** [columns], null until the column has had a value in this segment. */
  frames: (Frame | null)[];
  /** [series]: the number and the mean of its values. */
  counts: number[];
  means: number[];
  /** One for each group of series that share a noise variance. */
  beliefs: Belief[];
  /** For each group, its rows, while they are few enough to be refitted. */
  rows: Cases[][] | null;
  /** The beliefs at a slightly larger `betaParameters`, while that adapts. */
  nudged: Belief[] | null;
  /** The derivatives of `logWeight` in the values that are tuned. */
  sensitivities: number[];
}

export interface FilterState {
  history: History;
  hypotheses: Hypothesis[];
  /** The last segment of the most probable segmentation. */
  best: Segment | null;
  /** How many rows in a row have had no value. */
  blanks: number;
  /** The sum of the normalisers: the log evidence, unless the scores are robust. */
  logEvidence: number;
  /** For each model, the prior of the noise variance. */
  noisePriors: { shape: number; rate: number }[];
  betaRunLength: number;
  betaParameters: number;
  /** The gradients for the two betas that have not been applied yet. */
  gradients: { count: number; runLength: number; parameters: number };
}

/** A row, with what was known before it. */
export interface Scene {
  moment: Moment;
  /** Oldest first. */
  past: Moment[];
  /** [columns] */
  scales: number[];
}
