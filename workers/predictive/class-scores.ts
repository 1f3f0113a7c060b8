import type { Scores } from '../../shared/contracts/validation.ts';
import { argMax } from '../numeric/statistics.ts';
import { SMALLEST_PROBABILITY } from './per-row.ts';
import { REPORTED_LEVELS } from './regression-scores.ts';

const BINS = 10;

/** Running totals of a classifier's scores. */
export class ClassScorer {
  #rows = 0;
  #logDensity = 0;
  #right = 0;
  #brier = 0;
  readonly #covered = REPORTED_LEVELS.map(() => 0);
  readonly #size = REPORTED_LEVELS.map(() => 0);
  readonly #bins = Array.from({ length: BINS }, () => ({ rows: 0, confidence: 0, right: 0 }));

  /**
   * @param label -1 for a class that the model does not know
   * @param sets the prediction set at each reported level
   */
  add(probabilities: Float64Array, label: number, sets: number[][]): void {
    const best = argMax(probabilities);
    const given = label < 0 ? 0 : probabilities[label];
    this.#rows++;
    this.#logDensity += Math.log(Math.max(SMALLEST_PROBABILITY, given));
    this.#right += Number(best === label);
    this.#brier += Math.max(
      0,
      probabilities.reduce((total, p) => total + p * p, 1 - 2 * given),
    );
    for (const [index, set] of sets.entries()) {
      this.#covered[index] += Number(set.includes(label));
      this.#size[index] += set.length;
    }
    const bin = this.#bins[Math.min(BINS - 1, Math.floor(probabilities[best] * BINS))];
    bin.rows++;
    bin.confidence += probabilities[best];
    bin.right += Number(best === label);
  }

  scores(): Scores {
    const total = this.#rows;
    return {
      logLikelihood: this.#logDensity / total,
      accuracy: this.#right / total,
      brier: this.#brier / total,
      intervals: REPORTED_LEVELS.map((level, index) => ({
        level,
        coverage: this.#covered[index] / total,
        width: this.#size[index] / total,
      })),
      calibrationCurve: this.#bins
        .filter(({ rows }) => rows > 0)
        .map(({ rows, confidence, right }) => ({ predicted: confidence / rows, observed: right / rows, rows })),
    };
  }
}
