import type { Curve } from './families/component.ts';
import type { WeightedSum } from './weighted-sum.ts';

const SMALLEST_MASS = 1e-280;

/**
 * A mixture as a target on a lattice sees it: a histogram, in which each lattice point's cell holds the mixture's mass
 * in that cell. No density can then exceed 1 / spacing. A quantile of the histogram passes a lattice point when half of
 * its cell is passed, so intervals cover about as often as they claim, where whole-number ends would cover too often.
 */
export class Lattice implements Curve {
  readonly #mixture: WeightedSum;
  readonly #spacing: number;
  #cell = Number.NaN;
  #belowCell = 0;
  #inCell = 0;

  constructor(mixture: WeightedSum, spacing: number) {
    this.#mixture = mixture;
    this.#spacing = spacing;
  }

  /** Must be called when the mixture has changed. */
  reset(): void {
    this.#cell = Number.NaN;
  }

  below(y: number): number {
    this.#enter(y);
    return this.#belowCell + this.#inCell * (y / this.#spacing - this.#cell + 0.5);
  }

  density(y: number): number {
    this.#enter(y);
    return this.#inCell / this.#spacing;
  }

  /** The mass within half a step of `y`, for each unit of the target. */
  logDensity(y: number): number {
    const mass = this.#mixture.between(y - this.#spacing / 2, y + this.#spacing / 2);
    if (mass < SMALLEST_MASS) return this.#mixture.logDensity(y);
    return Math.log(Math.min(1, mass) / this.#spacing);
  }

  /**
   * Moves a quantile of the histogram within its cell, so that it passes the lattice point at the pivot. It still
   * rounds to the exact quantile of the discrete distribution.
   */
  pivoted(quantile: number, probability: number, pivot: number): number {
    const outer = pivotAt(Math.min(probability, 1 - probability), pivot);
    const turn = probability < 0.5 ? outer : 1 - outer;
    const cell = Math.round(quantile / this.#spacing);
    const passed = quantile / this.#spacing - cell + 0.5 - turn;
    return (cell + (0.5 * passed) / (passed < 0 ? turn : 1 - turn)) * this.#spacing;
  }

  nearestPoint(y: number): number {
    // Dividing by 10 gives 0.3 where multiplying by 0.1 gives 0.30000000000000004. Adding 0 turns -0 into 0.
    const steps = Math.round(y / this.#spacing) + 0;
    return this.#spacing < 1 ? steps / (1 / this.#spacing) : steps * this.#spacing;
  }

  #enter(y: number): void {
    const cell = Math.round(y / this.#spacing);
    if (cell === this.#cell) return;
    this.#cell = cell;
    this.#belowCell = this.#mixture.below((cell - 0.5) * this.#spacing);
    this.#inCell = Math.max(0, this.#mixture.below((cell + 0.5) * this.#spacing) - this.#belowCell);
  }
}

/** The pivot eases to a half towards the median, slowly enough that quantiles stay in order. */
export function pivotAt(tail: number, pivot: number): number {
  return Math.min(0.5, pivot + tail);
}
