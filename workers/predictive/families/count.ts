import { normalCdf } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';
import { drawGamma, drawPoisson } from '../../numeric/sampling.ts';
import { incompleteBeta, logBeta, logGamma, lowerGamma, upperGamma } from '../../numeric/special.ts';
import { type Component, SMALLEST_SCALE } from './component.ts';

/** Below this relative excess of variance over the mean, the Poisson formulas are the more accurate. */
const LEAST_OVERDISPERSION = 1e-7;
/** The exact tails take a number of terms that grows with the mean. Above it, a gamma distribution stands in. */
const LARGEST_EXACT_MEAN = 1e5;
/** Above this shape, the cube root of a gamma variable is normal (Wilson and Hilferty). */
const LARGEST_EXACT_SHAPE = 1e3;

/** The negative binomial, and the Poisson as its case of infinite size. Its density is the nearest count's mass. */
export class Count implements Component {
  mean = 1;
  variance = 1;
  beliefShare = 0;
  #size = Number.POSITIVE_INFINITY;

  /** The belief about the rate is taken as a gamma distribution, which keeps the family and both moments. */
  set(location: number, _scale: number, size: number, locationStd: number): void {
    const mean = Math.max(SMALLEST_SCALE, location);
    const belief = locationStd * locationStd;
    const excess = (mean * mean + belief) / size + belief;
    this.mean = mean;
    this.variance = mean + excess;
    this.beliefShare = belief / this.variance;
    this.#size = excess <= LEAST_OVERDISPERSION * mean ? Number.POSITIVE_INFINITY : (mean * mean) / excess;
  }

  get #isPoisson(): boolean {
    return this.#size === Number.POSITIVE_INFINITY;
  }

  below(y: number): number {
    if (y < 0) return 0;
    if (this.mean > LARGEST_EXACT_MEAN) return this.#gammaTail(y, -1);
    const next = Math.floor(y) + 1;
    if (this.#isPoisson) return upperGamma(next, this.mean);
    return incompleteBeta(this.#size / (this.#size + this.mean), this.#size, next);
  }

  above(y: number): number {
    if (y < 0) return 1;
    if (this.mean > LARGEST_EXACT_MEAN) return this.#gammaTail(y, 1);
    const next = Math.floor(y) + 1;
    if (this.#isPoisson) return lowerGamma(next, this.mean);
    return incompleteBeta(this.mean / (this.#size + this.mean), next, this.#size);
  }

  /** The upper tail, or with a `side` of -1 the lower, of the gamma distribution with the same moments. */
  #gammaTail(y: number, side: number): number {
    const shape = (this.mean * this.mean) / this.variance;
    const ratio = (Math.floor(y) + 0.5) / this.mean;
    if (shape <= LARGEST_EXACT_SHAPE) return (side > 0 ? upperGamma : lowerGamma)(shape, shape * ratio);
    return normalCdf(-side * 3 * Math.sqrt(shape) * (Math.cbrt(ratio) - 1 + 1 / (9 * shape)));
  }

  density(y: number): number {
    return Math.exp(this.logDensity(y));
  }

  logDensity(y: number): number {
    const count = Math.round(y);
    const size = this.#size;
    if (count < 0) return Number.NEGATIVE_INFINITY;
    if (this.#isPoisson) return count * Math.log(this.mean) - this.mean - logGamma(count + 1);
    const logWays = -logBeta(size, count + 1) - Math.log(size + count);
    return logWays - size * Math.log1p(this.mean / size) - count * Math.log1p(size / this.mean);
  }

  draw(random: Random): number {
    return drawPoisson(random, this.#isPoisson ? this.mean : (this.mean * drawGamma(random, this.#size)) / this.#size);
  }
}
