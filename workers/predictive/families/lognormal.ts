import type { Random } from '../../numeric/random.ts';
import type { Component } from './component.ts';
import { Gaussian } from './gaussian.ts';

export class Lognormal implements Component {
  mean = 1;
  variance = 1;
  beliefShare = 0;
  readonly #logarithm = new Gaussian();

  set(location: number, scale: number, shape: number, locationStd: number): void {
    this.#logarithm.set(location, scale, shape, locationStd);
    const relativeVariance = Math.expm1(this.#logarithm.variance);
    this.mean = Math.exp(location + this.#logarithm.variance / 2);
    this.variance = this.mean * this.mean * relativeVariance;
    this.beliefShare = Math.expm1(locationStd * locationStd) / relativeVariance;
  }

  below(y: number): number {
    return y <= 0 ? 0 : this.#logarithm.below(Math.log(y));
  }

  above(y: number): number {
    return y <= 0 ? 1 : this.#logarithm.above(Math.log(y));
  }

  density(y: number): number {
    return y <= 0 ? 0 : this.#logarithm.density(Math.log(y)) / y;
  }

  logDensity(y: number): number {
    return y <= 0 ? Number.NEGATIVE_INFINITY : this.#logarithm.logDensity(Math.log(y)) - Math.log(y);
  }

  draw(random: Random): number {
    return Math.exp(this.#logarithm.draw(random));
  }
}
