/**
 * A blend is a weighted average of the members' means, with a learnt distribution for its error. Averaging cancels the
 * members' errors, which mixing their densities cannot do.
 */
import { clamp } from '../../numeric/statistics.ts';
import type { ComponentBlock } from '../../predictive/mixture.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { type ClueSettings, cluesOf } from './clues.ts';
import type { Opinion } from './opinions.ts';

/** The error's distribution. With two parts it can be skewed or peaked. */
export interface ErrorShape {
  family: 'gaussian' | 'student-t';
  parts: 1 | 2;
}

/** It is JSON. */
export interface Blend {
  shape: ErrorShape;
  clues: ClueSettings;
  /** The coefficients named in `SLOT`, then a logit for each member, then a slope for each clue. */
  coefficients: number[];
  /** The most doubt among the rows that it was fitted to. */
  largestDoubt: number;
}

export const SLOT = {
  gate: 0,
  stretch: 1,
  logScale: 2,
  wideLogit: 3,
  logWidening: 4,
  logFreedom: 5,
  shifts: 6,
  logits: 8,
} as const;

export const LEAST_FREEDOM = 2.5;

/** The parameters that all rows share. The wide part is the second. */
export function errorParts(
  coefficients: ArrayLike<number>,
  shape: ErrorShape,
): { weights: number[]; widths: number[]; freedom: number } {
  const wide = 1 / (1 + Math.exp(-coefficients[SLOT.wideLogit]));
  return {
    weights: shape.parts === 1 ? [1] : [1 - wide, wide],
    widths: [1, 1 + Math.exp(coefficients[SLOT.logWidening])],
    freedom: LEAST_FREEDOM + Math.exp(coefficients[SLOT.logFreedom]),
  };
}

/** The blend's centre and scale for one row at a time. */
export class RowBlender {
  /** [members]: a member counts for less where its own variance is larger than usual. */
  readonly weights: Float64Array;
  /** The weighted average of the means. */
  average = 0;
  centre = 0;
  scale = 1;
  readonly #opinions: Opinion[];
  readonly #settings: ClueSettings;
  readonly clues: Float64Array[];

  constructor(opinions: Opinion[], settings: ClueSettings) {
    this.#opinions = opinions;
    this.#settings = settings;
    this.clues = cluesOf(opinions, settings);
    this.weights = new Float64Array(opinions.length);
  }

  /** The logarithm of a member's variance over its usual one. */
  unease(member: number, row: number): number {
    return this.clues[member][row] * this.#settings.ranges[member].std;
  }

  at(row: number, coefficients: Float64Array): this {
    const { weights, clues } = this;
    const { unit } = this.#settings;
    const members = weights.length;
    for (let member = 0; member < members; member++) {
      weights[member] = coefficients[SLOT.logits + member] - coefficients[SLOT.gate] * this.unease(member, row);
    }
    softmax(weights);
    let average = 0;
    for (let member = 0; member < members; member++) average += weights[member] * this.#opinions[member].means[row];
    let logScale = coefficients[SLOT.logScale];
    for (let clue = 0; clue < clues.length; clue++)
      logScale += coefficients[SLOT.logits + members + clue] * clues[clue][row];
    this.average = average;
    this.centre = average * (1 + unit * coefficients[SLOT.stretch]);
    this.scale = unit * Math.exp(logScale);
    return this;
  }

  /** The epistemic and the whole variance of the members mixed under the current weights. */
  mixedVariances(row: number): { doubt: number; variance: number } {
    let doubt = 0;
    let variance = 0;
    for (let member = 0; member < this.weights.length; member++) {
      const { means, doubts, variances } = this.#opinions[member];
      const disagreement = (means[row] - this.average) ** 2;
      doubt += this.weights[member] * (doubts[row] + disagreement);
      variance += this.weights[member] * (variances[row] + disagreement);
    }
    return { doubt, variance };
  }
}

/** In standard units, well above the rounding error of float32 inputs. */
const NARROWEST_PART = 1e-5;
const MOST_EPISTEMIC_SHARE = 0.9;
/** On the logarithm's scale a very wide part would dominate the mean, so none is wider than this many target spreads. */
const WIDEST_GAUSSIAN_PART = 1.5;

/**
 * The members' epistemic share of their variance is the blend's too. Doubt far beyond any seen in training is added in
 * full, so that intervals widen away from the data.
 */
export function applyBlend(
  blend: Blend,
  opinions: Opinion[],
  units: { centre: number; scale: number },
): ComponentBlock {
  const coefficients = Float64Array.from(blend.coefficients);
  const { weights, widths, freedom } = errorParts(coefficients, blend.shape);
  const parts = weights.length;
  const rows = opinions[0].means.length;
  const [weight, location, scale, shape] = [0, 1, 2, 3].map(() => new Float64Array(rows * parts));
  const locationStd = new Float64Array(rows);
  const blender = new RowBlender(opinions, blend.clues);
  const widest = blend.shape.family === 'gaussian' ? WIDEST_GAUSSIAN_PART : Number.POSITIVE_INFINITY;
  for (let row = 0; row < rows; row++) {
    const { doubt, variance } = blender.at(row, coefficients).mixedVariances(row);
    const narrow = clamp(blender.scale, NARROWEST_PART, widest);
    const belief = Math.min(MOST_EPISTEMIC_SHARE, doubt / variance) * narrow ** 2;
    locationStd[row] = units.scale * Math.sqrt(belief + Math.max(0, doubt - 2 * blend.largestDoubt));
    for (let part = 0, cell = row * parts; part < parts; part++, cell++) {
      const squaredScale = Math.min(widest, narrow * widths[part]) ** 2;
      weight[cell] = weights[part];
      location[cell] = units.centre + units.scale * (blender.centre + narrow * coefficients[SLOT.shifts + part]);
      scale[cell] = units.scale * Math.sqrt(squaredScale - belief);
      // Adding the Gaussian belief lightens the tails again, to those that were fitted.
      shape[cell] = 2 + (freedom - 2) * (1 - belief / squaredScale);
    }
  }
  const block: ComponentBlock = {
    family: 'gaussian',
    share: 1,
    draws: 1,
    parts,
    location,
    scale,
    locationStd,
    ...(parts > 1 && { weight }),
  };
  return blend.shape.family === 'student-t' ? { ...block, family: 'student-t', shape } : block;
}
