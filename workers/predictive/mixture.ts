/**
 * The one form in which every posterior answers. A `draw` is one plausible model: the spread between draws is
 * epistemic and the spread within one is aleatoric. Arrays are flat and row-major.
 */
export type Mixture = RegressionMixture | ClassMixture;

export interface RegressionMixture {
  task: 'regression';
  rows: number;
  /** For each target, the blocks whose weighted sum is its predictive distribution. */
  targets: ComponentBlock[][];
}

/**
 * The meaning of `location`, `scale` and `shape` in each family:
 * - `gaussian`: mean, standard deviation
 * - `student-t`: centre, scale, degrees of freedom (above 2)
 * - `lognormal`: mean and standard deviation of the logarithm
 * - `poisson`: rate
 * - `negative-binomial`: mean, none, size r, so that the variance is mean + mean² / r
 */
export type Family = 'gaussian' | 'student-t' | 'lognormal' | 'poisson' | 'negative-binomial';

/** Equally likely draws, each a mixture of `parts` distributions of one family, in the target's own units. */
export interface ComponentBlock {
  family: Family;
  /** The block's share of the mixture. The shares of a target's blocks sum to 1. */
  share: number;
  draws: number;
  parts: number;
  /** [rows, draws, parts], summing to 1 over the parts. Absent when there is one part. */
  weight?: Float64Array;
  /** [rows, draws, parts] */
  location: Float64Array;
  /** [rows, draws, parts] */
  scale?: Float64Array;
  /** [rows, draws, parts] */
  shape?: Float64Array;
  /**
   * [rows, draws]: for a posterior known by its moments, the standard deviation of the Gaussian belief about
   * `location`. It is epistemic and is not counted in `scale`.
   */
  locationStd?: Float64Array;
  /** Set on the last block when recalibration has added it. It is noise, and no draw of the posterior. */
  isTail?: boolean;
}

export interface ClassMixture {
  task: 'classification';
  rows: number;
  classes: number;
  /** [draws], summing to 1. */
  shares: Float64Array;
  /** [rows, draws, classes] */
  probabilities: Float64Array;
}
