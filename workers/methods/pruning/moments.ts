/** What pruning knows of each weight. A network, or each network of an ensemble, has one of these. */
export interface WeightMoments {
  /** [weights] */
  mean: ArrayLike<number>;
  std: ArrayLike<number>;
}

/** Welford, "Note on a method for calculating corrected sums of squares and products". */
export type RunningMoments = { mean: Float64Array; squaredDeviations: Float64Array };

export function startMoments(weightCount: number): RunningMoments {
  return { mean: new Float64Array(weightCount), squaredDeviations: new Float64Array(weightCount) };
}

/** Adds a draw, in place, to the moments of the `seen` before it. */
export function addDraw({ mean, squaredDeviations }: RunningMoments, draw: Float32Array, seen: number): void {
  for (let index = 0; index < draw.length; index++) {
    const surprise = draw[index] - mean[index];
    mean[index] += surprise / (seen + 1);
    squaredDeviations[index] += surprise * (draw[index] - mean[index]);
  }
}

export function finishMoments({ mean, squaredDeviations }: RunningMoments, draws: number): WeightMoments {
  return { mean, std: squaredDeviations.map((total) => Math.sqrt(total / draws)) };
}

/** @param draws each [weights] */
export function momentsOf(draws: Float32Array[]): WeightMoments {
  const running = startMoments(draws[0].length);
  for (const [seen, draw] of draws.entries()) addDraw(running, draw, seen);
  return finishMoments(running, draws.length);
}
