import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import type { Frame } from '../sampling/frame/frame.ts';
import type { RowLoss } from './row-loss.ts';

/** A sum of rows' losses. It is not finite where the model is undefined, and overwrites `gradient` if given one. */
export type BatchLoss = (position: Float64Array, gradient?: Float64Array) => number;

/** Independent Gaussians. */
export interface GaussianPrior {
  mean: Float64Array;
  std: Float64Array;
}

/** Rows, and a density of one row that depends on a position in Rⁿ. */
export interface RowModel {
  rows: number;
  /** Roughly, in the gradient of one row. */
  operations: number;
  prior: Density;
  /** The same prior, if it is known to have this form. */
  gaussianPrior?: GaussianPrior;
  /** A guess at the position, and at how far off it may be. */
  start(random: Random): Frame;
  /** If an outlier could mislead the search from that guess: rows that have no far cell. */
  usualRows?: Int32Array;
  /** Of each row, under the part of the model that suits it best. */
  logDensities(position: Float64Array, rows: Int32Array): Float64Array;
  /** @param near where it will be evaluated, for a model that must simulate */
  lossOn(rows: Int32Array, loss: RowLoss, near: Float64Array, random: Random): BatchLoss;
  /** Why the loss is not finite at a position. */
  explain?(position: Float64Array): string | undefined;
}
