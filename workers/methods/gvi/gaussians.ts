/** A mixture of Gaussians that share a diagonal covariance, and whose means may be linear in some features. */
import { LOG_SQRT_TWO_PI } from '../../numeric/special.ts';
import { logTotalWeight } from '../sampling/weights.ts';

/** It is JSON. A row is its features and then its outcomes, and an outcome that is NaN is missing. */
export interface GaussianShape {
  components: number;
  /** If there are any, there is one outcome. */
  features: number;
  outcomes: number;
  /** [outcomes]. When absent, they are parameters. */
  stds?: number[];
  hasEqualProportions?: boolean;
}

/** Where each part of a position starts, after the means. The first component has no logit. */
export function layoutOf(shape: GaussianShape): Record<'slopes' | 'logStds' | 'logits' | 'dimension', number> {
  const slopes = shape.components * shape.outcomes;
  const logStds = slopes + shape.features;
  const logits = logStds + (shape.stds ? 0 : shape.outcomes);
  return { slopes, logStds, logits, dimension: logits + (shape.hasEqualProportions ? 0 : shape.components - 1) };
}

/** In standardised units. Tied values would otherwise drive a standard deviation to 0 and a robust loss to -∞. */
export const LEAST_STD = 1e-6;

/** The model at one position. */
export class Gaussians {
  /** [components, outcomes] */
  readonly means: Float64Array;
  readonly slopes: Float64Array;
  readonly stds: Float64Array;
  readonly logProportions: Float64Array;
  /** Of the row last seen: [components, outcomes], in standard deviations, and 0 where it is missing. */
  readonly residuals: Float64Array;
  /** Of the same row: [components]. */
  readonly logDensities: Float64Array;
  /** Of the same row: how many outcomes it has, and the log density at a mean. */
  present = 0;
  logPeak = 0;
  readonly #logPeaks: Float64Array;

  constructor(shape: GaussianShape, position: Float64Array) {
    const { slopes, logStds, logits } = layoutOf(shape);
    this.means = position.slice(0, slopes);
    this.slopes = position.slice(slopes, logStds);
    this.stds = shape.stds
      ? Float64Array.from(shape.stds)
      : position.slice(logStds, logits).map((logStd) => LEAST_STD + Math.exp(logStd));
    const allLogits = new Float64Array(shape.components);
    allLogits.set(position.subarray(logits), 1);
    const logTotal = logTotalWeight(allLogits);
    this.logProportions = allLogits.map((logit) => logit - logTotal);
    this.residuals = new Float64Array(slopes);
    this.logDensities = new Float64Array(shape.components);
    this.#logPeaks = this.stds.map((std) => -Math.log(std) - LOG_SQRT_TWO_PI);
  }

  /** What the features of the row that begins at `start` add to its mean. */
  trend(values: Float64Array, start = 0): number {
    const { slopes } = this;
    let total = 0;
    for (let feature = 0; feature < slopes.length; feature++) total += slopes[feature] * values[start + feature];
    return total;
  }

  see(values: Float64Array, start = 0): this {
    const { means, stds, residuals, logDensities } = this;
    const [trend, first, outcomes] = [this.trend(values, start), start + this.slopes.length, stds.length];
    this.present = 0;
    this.logPeak = 0;
    for (let outcome = 0; outcome < outcomes; outcome++) {
      if (Number.isNaN(values[first + outcome])) continue;
      this.present++;
      this.logPeak += this.#logPeaks[outcome];
    }
    for (let component = 0, place = 0; component < logDensities.length; component++) {
      let squares = 0;
      for (let outcome = 0; outcome < outcomes; outcome++, place++) {
        const residual = (values[first + outcome] - trend - means[place]) / stds[outcome] || 0;
        residuals[place] = residual;
        squares += residual * residual;
      }
      logDensities[component] = this.logPeak - squares / 2;
    }
    return this;
  }
}
