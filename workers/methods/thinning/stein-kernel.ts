import { takeColumn } from '../../numeric/rows.ts';
import { variance } from '../../numeric/statistics.ts';

/** Draws, with the gradient of the target's log density at each. Both are [draws, dimension]. */
export interface ScoredDraws {
  dimension: number;
  positions: Float64Array;
  scores: Float64Array;
}

/** A symmetric matrix with a row for each draw, computed entry by entry. */
export type PairKernel = (first: number, second: number) => number;

/**
 * The Stein kernel of the inverse multiquadric (1 + r² / width²)^(-1/2), whose mean over all pairs is the squared
 * discrepancy between the draws and the target (Gorham and Mackey, "Measuring Sample Quality with Kernels").
 */
export function steinKernel({ dimension, positions, scores }: ScoredDraws, width: number): PairKernel {
  const precision = 1 / width ** 2;
  return (first, second) => {
    let distance = 0;
    let agreement = 0;
    let pull = 0;
    for (
      let axis = 0, left = first * dimension, right = second * dimension;
      axis < dimension;
      axis++, left++, right++
    ) {
      const gap = positions[left] - positions[right];
      distance += gap * gap;
      agreement += scores[left] * scores[right];
      pull += (scores[left] - scores[right]) * gap;
    }
    const nearness = 1 / (1 + distance * precision);
    const slope = nearness * precision;
    return Math.sqrt(nearness) * (agreement + slope * (dimension + pull - 3 * slope * distance));
  };
}

/** The same draws and target, with each coordinate in units of its standard deviation. */
export function standardised({ dimension, positions, scores }: ScoredDraws): ScoredDraws {
  const stds = Array.from(
    { length: dimension },
    (_, axis) => variance(takeColumn(positions, dimension, axis)) ** 0.5 || 1,
  );
  return {
    dimension,
    positions: positions.map((value, index) => value / stds[index % dimension]),
    scores: scores.map((value, index) => value * stds[index % dimension]),
  };
}
