import type { Random } from '../../numeric/random.ts';

/** What SWAG keeps of the iterates. Every weight of every particle is a column. */
export type SwagMoments = {
  mean: Float64Array;
  /** In float64, as the variance is the small difference between this and the squared mean. */
  meanSquare: Float64Array;
  /** [rank, columns]: the last iterates, each less the mean at its time, in rotation. */
  deviations: Float32Array;
};

export function emptyMoments(columns: number, rank: number): SwagMoments {
  return {
    mean: new Float64Array(columns),
    meanSquare: new Float64Array(columns),
    deviations: new Float32Array(rank * columns),
  };
}

/** Adds an iterate, in place, to the moments of the `seen` before it. */
export function collectIterate(
  { mean, meanSquare, deviations }: SwagMoments,
  iterate: Float32Array,
  seen: number,
): void {
  const slot = (seen * iterate.length) % deviations.length;
  for (let column = 0; column < iterate.length; column++) {
    mean[column] += (iterate[column] - mean[column]) / (seen + 1);
    meanSquare[column] += (iterate[column] ** 2 - meanSquare[column]) / (seen + 1);
    deviations[slot + column] = iterate[column] - mean[column];
  }
}

/** Fills `draw` from the Gaussian of the columns from `first` on, whose covariance is (diagonal + D Dᵀ / (rank - 1)) / 2. */
export function drawWeights(
  { mean, meanSquare, deviations }: SwagMoments,
  first: number,
  draw: Float32Array,
  random: Random,
): void {
  const rank = deviations.length / mean.length;
  for (let index = 0; index < draw.length; index++) {
    const variance = Math.max(meanSquare[first + index] - mean[first + index] ** 2, 0);
    draw[index] = mean[first + index] + Math.sqrt(variance / 2) * random.normal();
  }
  for (let iterate = 0; iterate < rank; iterate++) {
    const loading = random.normal() / Math.sqrt(2 * (rank - 1));
    const start = iterate * mean.length + first;
    for (let index = 0; index < draw.length; index++) draw[index] += loading * deviations[start + index];
  }
}
