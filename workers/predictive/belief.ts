import { Gaussian } from './families/gaussian.ts';
import { findQuantile } from './quantile.ts';
import { WeightedSum } from './weighted-sum.ts';

/**
 * The posterior of one quantity, such as a row's mean, from a few weighted draws. Ten draws have no 97.5% quantile,
 * so each becomes a Gaussian kernel, and all are drawn in so that the mean and variance stay (West, "Approximating
 * posterior distributions by mixtures").
 */
export class Belief {
  readonly #kernels: WeightedSum;
  /** The share of the variance between draws that goes into the kernels, by Silverman's rule. */
  readonly #smoothing: number;
  #mean = 0;
  #std = 0;

  /** @param shares [draws], in proportion to each draw's probability */
  constructor(shares: Float64Array) {
    const total = shares.reduce((sum, share) => sum + share, 0);
    this.#kernels = new WeightedSum(Array.from(shares, () => new Gaussian()));
    this.#kernels.weights.set(shares.map((share) => share / total));
    const inverseCount = this.#kernels.weights.reduce((sum, weight) => sum + weight * weight, 0);
    this.#smoothing = Math.min(1, 1.12 * inverseCount ** 0.4);
  }

  /**
   * @param values [draws]
   * @param variances [draws]: the doubt about each value
   * @param added a variance that all draws share
   */
  set(values: Float64Array, variances: Float64Array | undefined, added: number): this {
    const { components, weights } = this.#kernels;
    let offset = 0;
    for (let draw = 0; draw < weights.length; draw++) offset += weights[draw] * (values[draw] - values[0]);
    this.#mean = values[0] + offset;
    let between = 0;
    for (let draw = 0; draw < weights.length; draw++) between += weights[draw] * (values[draw] - this.#mean) ** 2;
    const shrinkage = Math.sqrt(1 - this.#smoothing);
    let variance = between + added;
    for (let draw = 0; draw < weights.length; draw++) {
      const own = variances ? variances[draw] : 0;
      const scale = Math.sqrt(own + added + this.#smoothing * between);
      components[draw].set(shrinkage * (values[draw] - this.#mean), scale, 0, 0);
      variance += weights[draw] * own;
    }
    this.#std = Math.sqrt(variance);
    return this;
  }

  quantile(probability: number): number {
    return this.#mean + (this.#std === 0 ? 0 : findQuantile(this.#kernels, probability, 0, this.#std));
  }
}
