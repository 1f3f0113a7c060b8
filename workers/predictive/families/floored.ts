import { normalCdf, normalDensity } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';
import { findQuantile } from '../quantile.ts';
import type { Component, SymmetricComponent } from './component.ts';

/** The least mean, in scales, that a floored component is given: what is left 4 and 2 scales out in a Gaussian's tail. */
export const LEAST_MEAN = { truncated: 0.2256, censored: 0.0085 };
/** A smaller probability below zero changes no figure, so the component is left where it is. */
const NEGLIGIBLE_MASS = 1e-12;

/**
 * A symmetric component kept from going below zero: truncated and renormalised, or censored, so that the mass below
 * zero becomes the probability of exactly zero. Cutting alone would raise the mean, which the method fitted to the
 * data, so the component first slides down until what is left has the original mean.
 */
export class Floored implements Component {
  mean = 1;
  variance = 1;
  beliefShare = 0;
  readonly #whole: SymmetricComponent;
  readonly #censored: boolean;
  /** What the part above zero is divided by: its mass if truncated, and 1 if censored. */
  #normaliser = 1;

  constructor(whole: SymmetricComponent, censored: boolean) {
    this.#whole = whole;
    this.#censored = censored;
  }

  set(location: number, scale: number, shape: number, locationStd: number): void {
    const whole = this.#whole;
    whole.set(location, scale, shape, locationStd);
    this.mean = whole.mean;
    this.variance = whole.variance;
    this.beliefShare = whole.beliefShare;
    this.#normaliser = 1;
    if (whole.below(0) > NEGLIGIBLE_MASS) this.#cut();
  }

  #cut(): void {
    const whole = this.#whole;
    this.mean = Math.max(whole.mean, whole.scale * (this.#censored ? LEAST_MEAN.censored : LEAST_MEAN.truncated));
    whole.place(whole.scale * gaussianCentre(this.mean / whole.scale, this.#censored), whole.scale);
    const mass = whole.above(0);
    if (!this.#censored) this.#normaliser = mass;
    const firstMoment = whole.firstMomentAboveZero(mass);
    const secondMoment = whole.secondMomentAboveZero(mass, firstMoment);
    // The slide was worked out for a Gaussian. Stretching about zero makes the mean exact for any family.
    const stretch = (this.mean * this.#normaliser) / firstMoment;
    whole.place(stretch * whole.mean, stretch * whole.scale);
    this.variance = (stretch * stretch * secondMoment) / this.#normaliser - this.mean * this.mean;
  }

  below(y: number): number {
    if (y < 0) return 0;
    return this.#normaliser === 1 ? this.#whole.below(y) : Math.max(0, 1 - this.above(y));
  }

  above(y: number): number {
    return y < 0 ? 1 : this.#whole.above(y) / this.#normaliser;
  }

  density(y: number): number {
    return y < 0 ? 0 : this.#whole.density(y) / this.#normaliser;
  }

  logDensity(y: number): number {
    return y < 0 ? Number.NEGATIVE_INFINITY : this.#whole.logDensity(y) - Math.log(this.#normaliser);
  }

  draw(random: Random): number {
    const value = this.#whole.draw(random);
    if (value >= 0 || this.#censored) return Math.max(0, value);
    return findQuantile(this, random.uniform(), this.mean, Math.sqrt(this.variance), 0);
  }
}

/** The centre of the unit Gaussian that has the given mean once it is cut at zero, by Newton's method. */
function gaussianCentre(mean: number, censored: boolean): number {
  let centre = mean;
  for (let step = 1; step > 1e-3; centre -= step) {
    const mass = normalCdf(centre);
    const hazard = normalDensity(centre) / mass;
    const truncatedMean = centre + hazard;
    step = censored ? truncatedMean - mean / mass : (truncatedMean - mean) / (1 - hazard * truncatedMean);
  }
  return centre;
}
