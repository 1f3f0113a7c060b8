import type { Random } from '../numeric/random.ts';
import { drawIndex } from '../numeric/sampling.ts';
import type { Component, Curve } from './families/component.ts';

/** A sum of densities below this has lost its digits, and is formed again from logarithms. */
const SMALLEST_PLAIN_DENSITY = 1e-280;

/** A mixture of components, whose owner sets them and their weights for each row. */
export class WeightedSum implements Curve {
  readonly components: Component[];
  readonly weights: Float64Array;

  constructor(components: Component[]) {
    this.components = components;
    this.weights = new Float64Array(components.length);
  }

  below(y: number): number {
    const { components, weights } = this;
    let total = 0;
    for (let index = 0; index < weights.length; index++) total += weights[index] * components[index].below(y);
    return total;
  }

  density(y: number): number {
    const { components, weights } = this;
    let total = 0;
    for (let index = 0; index < weights.length; index++) total += weights[index] * components[index].density(y);
    return total;
  }

  /** P(`from` < Y ≤ `to`). Each component is measured from its nearer tail, so that small masses keep their digits. */
  between(from: number, to: number): number {
    const { components, weights } = this;
    let total = 0;
    for (let index = 0; index < weights.length; index++) {
      const component = components[index];
      const isUpper = from > component.mean;
      const mass = isUpper ? component.above(from) - component.above(to) : component.below(to) - component.below(from);
      total += weights[index] * mass;
    }
    return total;
  }

  logDensity(y: number): number {
    const density = this.density(y);
    if (!(density < SMALLEST_PLAIN_DENSITY)) return Math.log(density);
    const terms = this.weights.map((weight, index) => Math.log(weight) + this.components[index].logDensity(y));
    const largest = terms.reduce((a, b) => Math.max(a, b));
    if (largest === Number.NEGATIVE_INFINITY) return largest;
    return largest + Math.log(terms.reduce((total, term) => total + Math.exp(term - largest), 0));
  }

  draw(random: Random): number {
    return this.components[drawIndex(random, this.weights)].draw(random);
  }
}
