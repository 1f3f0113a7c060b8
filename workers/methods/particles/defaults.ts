/** Choices that depend on the size of the table, for the options that a job leaves out. */

import type { Optimizer } from '../../../shared/contracts/methods/particles.ts';
import { clamp } from '../../numeric/statistics.ts';

/** From here on a network is held back by how well it is optimised, more than by overfitting. */
export const MANY_ROWS = 2500;
const VERY_MANY_ROWS = 20_000;
/** The cost of Muon grows with the cube of a layer's width. */
const WIDEST_FOR_MUON = 256;

export function defaultHidden(rows: number): number[] {
  return rows < VERY_MANY_ROWS ? [64, 64, 64] : [96, 96, 96];
}

export function defaultOptimizer(hidden: number[]): Optimizer {
  return hidden.length > 0 && Math.max(...hidden) <= WIDEST_FOR_MUON ? 'muon' : 'adam';
}

/** Adam moves every weight by about this much, so a wide layer needs less and a linear model can take more. */
export function defaultLearningRate(optimizer: Optimizer, hidden: number[], isGrid = false): number {
  // At the rate that suits tables, a trunk with no normalisation is thrown off.
  if (isGrid && optimizer === 'muon') return 0.01;
  return optimizer === 'muon' || hidden.length === 0 ? 0.03 : Math.min(0.01, 1.28 / Math.max(...hidden));
}

/** More rows need less of a prior, and it would stand in the way of a close fit to a target with little noise. */
export function defaultWeightDecay(rows: number): number {
  return clamp((0.05 * MANY_ROWS) / rows, 0.015, 0.05);
}

/** A row of a grid holds many places, so a few rows already fill the processor's vectors and the cache. */
export function defaultBatchSize(rows: number, isGrid: boolean): number {
  if (isGrid) return rows < VERY_MANY_ROWS ? 32 : 64;
  if (rows < MANY_ROWS) return 64;
  return rows < VERY_MANY_ROWS ? 256 : 512;
}

export function defaultSteps(rows: number, optimizer: Optimizer = 'muon'): number {
  const least = optimizer === 'muon' ? 800 : 2000;
  return Math.round(clamp(18 * Math.sqrt(rows), least, 10_000));
}

/**
 * At about this rate, the jitter of Adam's iterates is as wide as the posterior of a weight whose inputs and noise have
 * unit scale (after Mandt, Hoffman and Blei, "Stochastic Gradient Descent as Approximate Bayesian Inference").
 */
export function defaultCollectionRate(rows: number, batchSize: number, hidden: number[]): number {
  return Math.min(defaultLearningRate('adam', hidden), Math.sqrt(batchSize) / rows);
}
