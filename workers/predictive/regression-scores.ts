import type { Scores } from '../../shared/contracts/validation.ts';
import { normalQuantile } from '../numeric/normal.ts';
import { clamp, countBelow } from '../numeric/statistics.ts';
import type { Distribution } from './distribution.ts';

export const REPORTED_LEVELS = [0.5, 0.8, 0.9, 0.95];

/** The quantiles that are found for each row: the ends of the reported intervals, and some between them. */
const KNOTS = [0.025, 0.05, 0.1, 0.17, 0.25, 0.375, 0.5, 0.625, 0.75, 0.83, 0.9, 0.95, 0.975];
const LOWER_KNOT_OF_LEVEL = [4, 2, 1, 0];
const CURVE_POINTS = Array.from({ length: 19 }, (_, index) => (index + 1) / 20);

/** The CRPS is twice the mean quantile loss. Quantiles between the knots are linear in the normal score. */
const NODES = Array.from({ length: 100 }, (_, index) => {
  const probability = (index + 0.5) / 100;
  const knot = clamp(countBelow(KNOTS, probability) - 1, 0, KNOTS.length - 2);
  const [from, to] = [KNOTS[knot], KNOTS[knot + 1]].map(normalQuantile);
  return { probability, knot, fraction: (normalQuantile(probability) - from) / (to - from) };
});

/** Running totals of one target's scores. */
export class RegressionScorer {
  #rows = 0;
  #logDensity = 0;
  #squaredError = 0;
  #crps = 0;
  readonly #covered = REPORTED_LEVELS.map(() => 0);
  readonly #width = REPORTED_LEVELS.map(() => 0);
  readonly #below = CURVE_POINTS.map(() => 0);

  /** @param knots from `knotsOf`, which a caller can keep when the distribution is the same for every row */
  add(distribution: Distribution, value: number, knots = knotsOf(distribution)): void {
    this.#rows++;
    this.#logDensity += distribution.logDensity(value);
    this.#squaredError += (value - distribution.mean) ** 2;
    this.#crps += rankedProbabilityScore(knots, value);
    for (const [index, knot] of LOWER_KNOT_OF_LEVEL.entries()) {
      const lower = knots[knot];
      const upper = knots[KNOTS.length - 1 - knot];
      if (lower <= value && value <= upper) this.#covered[index]++;
      this.#width[index] += upper - lower;
    }
    // A value that has a probability of its own is spread over it (Czado, Gneiting and Held, "Predictive model
    // assessment for count data").
    const [from, to] = distribution.cdfAround(value);
    for (const [index, point] of CURVE_POINTS.entries()) {
      if (point > from) this.#below[index] += point >= to ? 1 : (point - from) / (to - from);
    }
  }

  scores(): Scores {
    const rows = this.#rows;
    return {
      logLikelihood: this.#logDensity / rows,
      rmse: Math.sqrt(this.#squaredError / rows),
      crps: this.#crps / rows,
      intervals: REPORTED_LEVELS.map((level, index) => ({
        level,
        coverage: this.#covered[index] / rows,
        width: this.#width[index] / rows,
      })),
      calibrationCurve: CURVE_POINTS.map((predicted, index) => ({
        predicted,
        observed: this.#below[index] / rows,
        rows,
      })),
    };
  }
}

export function knotsOf(distribution: Distribution): number[] {
  return KNOTS.map((probability) => distribution.quantile(probability));
}

function rankedProbabilityScore(knots: number[], value: number): number {
  let total = 0;
  for (const { probability, knot, fraction } of NODES) {
    const error = value - knots[knot] - fraction * (knots[knot + 1] - knots[knot]);
    total += error * (error > 0 ? probability : probability - 1);
  }
  return (2 * total) / NODES.length;
}
