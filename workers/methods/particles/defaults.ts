/** Choices that depend on the size of the table, for the options that a job leaves out. */
import type { Optimizer } from '../../../shared/contracts/methods/particles.ts';

/** From here on a network is held back by how well it is optimised, more than by overfitting. */
export const MANY_ROWS = 2500;
/** The cost of Muon grows with the cube of a layer's width. */
const WIDEST_FOR_MUON = 256;

export function defaultHidden(rows: number): number[] {
  return rows < 20_000 ? [64, 64, 64] : [96, 96, 96];
}

export function defaultOptimizer(rows: number, hidden: number[]): Optimizer {
  return rows >= MANY_ROWS && hidden.length > 0 && Math.max(...hidden) <= WIDEST_FOR_MUON ? 'muon' : 'adam';
}

export function defaultBatchSize(rows: number): number {
  if (rows < MANY_ROWS) return 64;
  return rows < 20_000 ? 256 : 512;
}

export function defaultSteps(rows: number): number {
  return Math.round(Math.min(10_000, Math.max(2000, 15 * Math.sqrt(rows))));
}

/**
 * At about this rate, the jitter of Adam's iterates is as wide as the posterior of a weight whose inputs and noise have
 * unit scale (after Mandt, Hoffman and Blei, "Stochastic Gradient Descent as Approximate Bayesian Inference").
 */
export function defaultCollectionRate(rows: number, batchSize: number): number {
  return Math.min(HIGHEST_COLLECTION_RATE, Math.sqrt(batchSize) / rows);
}

const HIGHEST_COLLECTION_RATE = 0.01;
