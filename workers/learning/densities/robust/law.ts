/** A parametric model as it is stored, and as it answers. */
import type { AnswerOptions, RegressionPrediction } from '../../../../shared/contracts/predictions.ts';
import type { RowVariable } from '../../../../shared/stan/rows.ts';
import type { GaussianShape } from '../../../methods/gvi/gaussians.ts';
import type { Random } from '../../../numeric/random.ts';
import type { StanSource } from '../../../stan/contract.ts';
import type { Scaling } from './rows.ts';

export type Description =
  | { family: 'gaussians'; shape: GaussianShape; scaling: Scaling }
  | { family: 'kernel-exp-family' | 'exp-graphical'; scaling: Scaling }
  /** The source's data hold a row of medians. */
  | { family: 'program'; source: StanSource; variables: RowVariable[]; isNormalised: boolean };

/** The settings of the posterior kind `parametric`. Its array `positions` is [draws, dimension]. */
export interface Saved {
  description: Description;
  dimension: number;
  /** A row with a lower log density is out of distribution, unless the law has a test of its own. */
  leastUsual: number;
}

/** The distribution of a row, in the columns' own units, under each of some draws of the parameters. */
export interface Law {
  isNormalised: boolean;
  /** Whether it answers a row that has an empty cell. */
  takesGaps?: boolean;
  /** [draws] */
  logDensities(row: Float64Array): Float64Array;
  isUnusual?(row: Float64Array): boolean;
  memberships?(row: Float64Array): number[];
  /** For a regression, the whole answer. */
  regress?(row: Float64Array, options: AnswerOptions, random?: Random): RegressionPrediction;
  draw?(random: Random): ArrayLike<number>;
}
