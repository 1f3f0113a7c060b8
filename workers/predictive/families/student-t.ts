import type { Random } from '../../numeric/random.ts';
import { drawStudentT } from '../../numeric/sampling.ts';
import { betaFraction, betaFractionConverges, logBeta } from '../../numeric/special.ts';
import { SMALLEST_SCALE, type SymmetricComponent } from './component.ts';

/** With more degrees of freedom than this, the distribution is Gaussian for every purpose. */
const MOST_FREEDOM = 1e6;

export class StudentT implements SymmetricComponent {
  mean = 0;
  scale = 1;
  variance = 1;
  beliefShare = 0;
  #freedom = Number.NaN;
  #logPeak = Number.NaN;
  // A search for a quantile asks for the distribution function and the density at the same point.
  #lastPoint = Number.NaN;
  #lastDensity = Number.NaN;

  /**
   * A Student-t plus a Gaussian has no closed form. It is taken as the Student-t with the summed squared scales and
   * the exact variance, which is exact when either term vanishes.
   */
  set(location: number, scale: number, shape: number, locationStd: number): void {
    const noise = Math.max(SMALLEST_SCALE, scale) ** 2;
    const belief = locationStd * locationStd;
    const freedom = Math.min(MOST_FREEDOM, shape + ((shape - 2) * belief) / noise);
    if (freedom !== this.#freedom) {
      this.#freedom = freedom;
      this.#lastPoint = Number.NaN;
      this.#logPeak = -logBeta(freedom / 2, 0.5) - 0.5 * Math.log(freedom);
    }
    this.place(location, Math.sqrt(noise + belief));
    this.beliefShare = belief / this.variance;
  }

  place(location: number, scale: number): void {
    this.mean = location;
    this.scale = scale;
    this.variance = (scale * scale * this.#freedom) / (this.#freedom - 2);
  }

  below(y: number): number {
    return this.#standardCdf((y - this.mean) / this.scale);
  }

  above(y: number): number {
    return this.#standardCdf((this.mean - y) / this.scale);
  }

  density(y: number): number {
    return this.#standardDensity(Math.abs(y - this.mean) / this.scale) / this.scale;
  }

  logDensity(y: number): number {
    return this.#standardLogDensity((y - this.mean) / this.scale) - Math.log(this.scale);
  }

  draw(random: Random): number {
    return this.mean + this.scale * drawStudentT(random, this.#freedom);
  }

  firstMomentAboveZero(mass: number): number {
    const freedom = this.#freedom;
    return this.mean * mass + (this.density(0) * (freedom * this.scale ** 2 + this.mean ** 2)) / (freedom - 1);
  }

  secondMomentAboveZero(mass: number, firstMoment: number): number {
    const freedom = this.#freedom;
    return (
      ((freedom - 3) * this.mean * firstMoment + (freedom * this.scale ** 2 + this.mean ** 2) * mass) / (freedom - 2)
    );
  }

  /** The tail is I_x(ν/2, 1/2) / 2 at x = ν / (ν + t²), and the factor before that function's fraction is |t| f(t). */
  #standardCdf(t: number): number {
    const half = this.#freedom / 2;
    const distance = Math.abs(t);
    const x = this.#freedom / (this.#freedom + t * t);
    const front = 0.5 * distance * this.#standardDensity(distance);
    const tail = betaFractionConverges(x, half, 0.5)
      ? front * betaFraction(x, half, 0.5)
      : 0.5 - front * betaFraction(1 - x, 0.5, half);
    return t < 0 ? tail : 1 - tail;
  }

  #standardDensity(distance: number): number {
    if (distance !== this.#lastPoint) {
      this.#lastPoint = distance;
      this.#lastDensity = Math.exp(this.#standardLogDensity(distance));
    }
    return this.#lastDensity;
  }

  #standardLogDensity(t: number): number {
    return this.#logPeak - 0.5 * (this.#freedom + 1) * Math.log1p((t * t) / this.#freedom);
  }
}
