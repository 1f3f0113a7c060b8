import type { Random } from '../numeric/random.ts';
import type { Domain } from './domain.ts';
import type { Component } from './families/component.ts';
import { Count } from './families/count.ts';
import { Floored } from './families/floored.ts';
import { Gaussian } from './families/gaussian.ts';
import { Lognormal } from './families/lognormal.ts';
import { StudentT } from './families/student-t.ts';
import { Lattice } from './lattice.ts';
import type { ComponentBlock, Family } from './mixture.ts';
import { findQuantile } from './quantile.ts';
import { WeightedSum } from './weighted-sum.ts';

/** The mass kept for values that the mixture rules out, since its domain was only inferred. It moves no other figure. */
const RESERVED_MASS = 1e-9;

/** Under a distribution this many steps wide, a lattice moves no quantile by a noticeable amount. */
const STEPS_OF_A_FINE_LATTICE = 200;
/** Under a distribution this many steps wide, the mass of a cell is lost to rounding, and the density stands for it. */
const STEPS_THAT_CANCEL = 1e6;

/** What each draw of the posterior says about the current row. All arrays are [draws], over all blocks. */
export interface DrawMoments {
  shares: Float64Array;
  means: Float64Array;
  /** The variance of the belief about the draw's mean. */
  beliefs: Float64Array;
  /** The variance of an observation around that mean. */
  noises: Float64Array;
}

/** The predictive distribution of one target, on its domain, for one row at a time: `distribution.at(row).mean`. */
export class Distribution {
  mean = 0;
  epistemicVariance = 0;
  aleatoricVariance = 0;
  readonly draws: DrawMoments;
  /** How many of the draws, from the first on, belong to the posterior and not to a tail. */
  readonly posteriorDraws: number;
  readonly blocks: ComponentBlock[];
  readonly domain: Domain;
  readonly #mixture: WeightedSum;
  readonly #lattice?: Lattice;
  readonly #countShare: number;

  constructor(blocks: ComponentBlock[], domain: Domain = {}) {
    this.blocks = blocks;
    this.domain = domain;
    const componentsOf = ({ family, draws, parts }: ComponentBlock): Component[] =>
      Array.from({ length: draws * parts }, () => createComponent(family, domain));
    this.#mixture = new WeightedSum(blocks.flatMap(componentsOf));
    const shares = Float64Array.from(blocks.flatMap(({ share, draws }) => Array(draws).fill(share / draws)));
    this.draws = { shares, means: shares.slice(), beliefs: shares.slice(), noises: shares.slice() };
    this.posteriorDraws = blocks.reduce((total, block) => total + (block.isTail ? 0 : block.draws), 0);
    this.#countShare = 1 - blocks.reduce((total, block) => total + (isCount(block.family) ? 0 : block.share), 0);
    if (!blocks.some(({ family }) => isCount(family))) this.#countShare = 0;
    const spacing = domain.spacing ?? (this.#countShare > 0 ? 1 : undefined);
    if (spacing !== undefined) this.#lattice = new Lattice(this.#mixture, spacing);
  }

  get variance(): number {
    return this.epistemicVariance + this.aleatoricVariance;
  }

  /** Moves to a row, which every other member then describes. */
  at(row: number): this {
    let draw = 0;
    let component = 0;
    for (const block of this.blocks) {
      for (let own = 0; own < block.draws; own++, component += block.parts) {
        this.#setDraw(block, row * block.draws + own, draw++, component);
      }
    }
    this.#lattice?.reset();
    this.#sumMoments();
    return this;
  }

  /** The inverse of `quantile`, but for a pivot. */
  cdf(y: number): number {
    if (this.domain.floor && y < 0) return 0;
    return (this.#lattice ?? this.#mixture).below(y);
  }

  /** P(Y < y) and P(Y ≤ y), which differ on a lattice and at a closed floor. */
  cdfAround(y: number): [number, number] {
    const half = this.#lattice ? (this.domain.spacing ?? 1) / 2 : 0;
    const upTo = this.#mixture.below(y + half);
    if (y === 0 && this.domain.floor) return [0, upTo];
    return [half > 0 ? this.#mixture.below(y - half) : upTo, upTo];
  }

  quantile(probability: number): number {
    const { floor, spacing = 1, pivot } = this.domain;
    const hasFloor = floor !== undefined || this.#countShare === 1;
    const std = Math.sqrt(this.variance);
    const lattice = this.#countShare > 0 || std < STEPS_OF_A_FINE_LATTICE * spacing ? this.#lattice : undefined;
    if (!lattice) {
      if (floor === 'closed' && this.#mixture.below(0) >= probability) return 0;
      return findQuantile(this.#mixture, probability, this.mean, std, hasFloor ? 0 : undefined);
    }
    // The moments only bracket the search. A histogram's may differ from the mixture's by up to a step.
    const plain = findQuantile(lattice, probability, this.mean, std + spacing, hasFloor ? -spacing / 2 : undefined);
    const quantile = pivot === undefined ? plain : lattice.pivoted(plain, probability, pivot);
    return hasFloor ? Math.max(0, quantile) : quantile;
  }

  /** The log score. On a lattice it is the cell's mass over its width, and at a closed floor the mass at zero. */
  logDensity(y: number): number {
    const logDensity = this.#unlimitedLogDensity(y);
    return logDensity === Number.NEGATIVE_INFINITY ? this.#reservedLogDensity(y) : logDensity;
  }

  draw(random: Random): number {
    const value = this.#mixture.draw(random);
    return this.#lattice ? this.#lattice.nearestPoint(value) : value;
  }

  /** The reserved mass lies as a half-Cauchy distribution from zero, on the scale of the row's values. */
  #reservedLogDensity(y: number): number {
    const scale = Math.hypot(this.mean, Math.sqrt(this.variance), this.domain.spacing ?? 0);
    return Math.log((2 * RESERVED_MASS * scale) / Math.PI) - 2 * Math.log(Math.hypot(y, scale));
  }

  #unlimitedLogDensity(y: number): number {
    if (y < 0 && this.domain.floor) return Number.NEGATIVE_INFINITY;
    const { spacing = 1 } = this.domain;
    const cancels = y !== 0 && this.variance > (STEPS_THAT_CANCEL * spacing) ** 2;
    if (this.#lattice && cancels) return Math.min(this.#mixture.logDensity(y), -Math.log(spacing));
    if (this.#lattice) return this.#lattice.logDensity(y);
    if (y === 0 && this.domain.floor === 'closed') return Math.log(this.#mixture.below(0));
    return this.#mixture.logDensity(y);
  }

  /** @param cell the index into the block's [rows, draws] arrays */
  #setDraw(block: ComponentBlock, cell: number, draw: number, firstComponent: number): void {
    const { components, weights } = this.#mixture;
    const { parts, weight, location, scale, shape, locationStd } = block;
    const share = this.draws.shares[draw];
    let mean = 0;
    for (let part = 0, index = cell * parts; part < parts; part++, index++) {
      const component = components[firstComponent + part];
      const size = shape ? shape[index] : Number.POSITIVE_INFINITY;
      component.set(location[index], scale ? scale[index] : 0, size, locationStd ? locationStd[cell] : 0);
      weights[firstComponent + part] = weight ? share * weight[index] : share;
      mean += weight ? weight[index] * component.mean : component.mean;
    }
    let belief = 0;
    let noise = 0;
    for (let part = 0; part < parts; part++) {
      const component = components[firstComponent + part];
      const partWeight = weight ? weight[cell * parts + part] : 1;
      belief += partWeight * component.variance * component.beliefShare;
      noise += partWeight * (component.variance * (1 - component.beliefShare) + (component.mean - mean) ** 2);
    }
    this.draws.means[draw] = mean;
    this.draws.beliefs[draw] = belief;
    this.draws.noises[draw] = noise;
  }

  /** The law of total variance, over the draws. */
  #sumMoments(): void {
    const { shares, means, beliefs, noises } = this.draws;
    // Summing differences keeps the digits of a target such as 1e9 + 0.5.
    let offset = 0;
    for (let draw = 0; draw < shares.length; draw++) offset += shares[draw] * (means[draw] - means[0]);
    const mean = means[0] + offset;
    let epistemic = 0;
    let aleatoric = this.#roundingVariance();
    for (let draw = 0; draw < shares.length; draw++) {
      epistemic += shares[draw] * (beliefs[draw] + (means[draw] - mean) ** 2);
      aleatoric += shares[draw] * noises[draw];
    }
    this.mean = mean;
    this.epistemicVariance = epistemic;
    this.aleatoricVariance = aleatoric;
  }

  /** Sheppard's correction: what rounding to the lattice adds. Counts, and the mass at a closed floor, are not rounded. */
  #roundingVariance(): number {
    const { spacing, floor } = this.domain;
    if (spacing === undefined || this.#countShare === 1) return 0;
    const rounded = 1 - Math.max(this.#countShare, floor === 'closed' ? this.#mixture.below(0) : 0);
    return (Math.max(0, rounded) * spacing * spacing) / 12;
  }
}

export function isCount(family: Family): boolean {
  return family === 'poisson' || family === 'negative-binomial';
}

function createComponent(family: Family, { floor }: Domain): Component {
  if (isCount(family)) return new Count();
  if (family === 'lognormal') return new Lognormal();
  const whole = family === 'gaussian' ? new Gaussian() : new StudentT();
  return floor ? new Floored(whole, floor === 'closed') : whole;
}
