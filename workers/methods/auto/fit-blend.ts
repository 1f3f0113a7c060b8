import { type Evaluated, minimise, type Work } from '../../numeric/minimise.ts';
import { digamma, LOG_SQRT_TWO_PI, logBeta } from '../../numeric/special.ts';
import { softmax } from '../cross-fitting/answers.ts';
import { type Blend, type ErrorShape, errorParts, LEAST_FREEDOM, RowBlender, SLOT } from './blend.ts';
import { type ClueSettings, planClues } from './clues.ts';
import type { Opinion } from './opinions.ts';

/** A fitted blend, with what is needed to judge its members. */
export interface Fitted<Model> {
  model: Model;
  /** [members]: the mean weight of each, summing to 1. */
  weights: number[];
  /** The mean log score on the rows that it was fitted to. */
  score: number;
}

export interface BlendData {
  opinions: Opinion[];
  observed: Float64Array;
  shape: ErrorShape;
  /** The variance that rounding the target adds. It is no part of the blend's own, as the lattice adds it. */
  rounding: number;
}

/** The Gaussian priors on the coefficients in `SLOT`, as a mean and a standard deviation. */
const PRIORS = [
  [0.3, 0.4],
  [0, 0.15],
  [0, 1],
  [-1, 1],
  [-0.5, 0.7],
  [1.5, 1],
  [0, 0.15],
  [0, 0.4],
];
const SLOPE_STD = 0.15;
/** Before any data, the scale follows this power of the trusted members' variances. */
const PRIOR_POWER = 0.4;
/** The weights are drawn towards equal ones by this many rows for each member. */
const WEIGHT_PRIOR_ROWS = 0.3;

/** The blend that is most probable given out-of-fold opinions. */
export function* fitBlend(data: BlendData): Work<Fitted<Blend>> {
  const { opinions, observed, shape } = data;
  const clues = planClues(opinions, observed);
  const blender = new RowBlender(opinions, clues);
  const priors = priorsFor(clues);
  const start = Float64Array.from(priors, ([centre]) => centre);
  function* objective(point: Float64Array): Work<Evaluated> {
    return withPrior(yield* negativeLogLikelihood(point, data, blender, clues.unit), point, priors, opinions.length);
  }
  const best = yield* minimise(objective, start, { evaluations: 80, tolerance: 0.005 + 5e-6 * observed.length });
  const weights = opinions.map(() => 0);
  let largestDoubt = 0;
  for (let row = 0; row < observed.length; row++) {
    largestDoubt = Math.max(largestDoubt, blender.at(row, best).mixedVariances(row).doubt);
    for (let member = 0; member < weights.length; member++)
      weights[member] += blender.weights[member] / observed.length;
  }
  const { value } = yield* negativeLogLikelihood(best, data, blender, clues.unit);
  return { model: { shape, clues, coefficients: [...best], largestDoubt }, weights, score: -value / observed.length };
}

/** The logits have no Gaussian prior, only a place to start. */
function priorsFor({ trust, ranges }: ClueSettings): number[][] {
  const logits = trust.map((share) => [Math.log(share), Number.POSITIVE_INFINITY]);
  const slopes = ranges.map(({ std }, clue) => [
    PRIOR_POWER * std * (trust[clue] ?? 0),
    SLOPE_STD * Math.max(1, std / 2),
  ]);
  return [...PRIORS, ...logits, ...slopes];
}

function withPrior(
  { value, gradient }: Evaluated,
  point: Float64Array,
  priors: number[][],
  members: number,
): Evaluated {
  let total = value;
  for (const [index, [centre, std]] of priors.entries()) {
    total += 0.5 * ((point[index] - centre) / std) ** 2;
    gradient[index] += (point[index] - centre) / std ** 2;
  }
  for (const [member, weight] of softmax(point.slice(SLOT.logits, SLOT.logits + members)).entries()) {
    total -= WEIGHT_PRIOR_ROWS * Math.log(weight);
    gradient[SLOT.logits + member] += WEIGHT_PRIOR_ROWS * (members * weight - 1);
  }
  return { value: total, gradient };
}

export function* negativeLogLikelihood(
  point: Float64Array,
  data: BlendData,
  blender: RowBlender,
  unit: number,
): Work<Evaluated> {
  const { opinions, observed } = data;
  const { weights, clues } = blender;
  const gradient = new Float64Array(point.length);
  const error = new ErrorModel(point, data, gradient);
  const stretch = 1 + unit * point[SLOT.stretch];
  for (let row = 0; row < observed.length; row++) {
    const { average, centre, scale } = blender.at(row, point);
    const { byCentre, byLogScale } = error.add(observed[row] - centre, scale);
    gradient[SLOT.stretch] += byCentre * unit * average;
    gradient[SLOT.logScale] += byLogScale;
    for (let member = 0; member < weights.length; member++) {
      const byLogit = byCentre * stretch * weights[member] * (opinions[member].means[row] - average);
      gradient[SLOT.logits + member] += byLogit;
      gradient[SLOT.gate] -= byLogit * blender.unease(member, row);
    }
    for (let clue = 0; clue < clues.length; clue++)
      gradient[SLOT.logits + weights.length + clue] += byLogScale * clues[clue][row];
    if (row % 4096 === 0) yield 4096 * 400;
  }
  return { value: error.total, gradient };
}

/** Sums the negative log density of residuals, and its gradient by the coefficients that shape the error. */
class ErrorModel {
  total = 0;
  /** The derivatives of the last residual's term. */
  byCentre = 0;
  byLogScale = 0;
  readonly #point: Float64Array;
  readonly #gradient: Float64Array;
  readonly #rounding: number;
  readonly #parts: ReturnType<typeof errorParts>;
  readonly #isStudent: boolean;
  readonly #logPeaks: number[];
  readonly #peakByFreedom: number;
  /** [parts] */
  readonly #shares: Float64Array;
  readonly #logTails: Float64Array;

  constructor(point: Float64Array, { shape, rounding }: BlendData, gradient: Float64Array) {
    this.#point = point;
    this.#gradient = gradient;
    this.#rounding = rounding;
    this.#parts = errorParts(point, shape);
    this.#isStudent = shape.family === 'student-t';
    const { weights, freedom } = this.#parts;
    const logPeak = this.#isStudent ? -logBeta(freedom / 2, 0.5) - 0.5 * Math.log(freedom) : -LOG_SQRT_TWO_PI;
    this.#logPeaks = weights.map((weight) => Math.log(weight) + logPeak);
    this.#peakByFreedom = 0.5 * (digamma((freedom + 1) / 2) - digamma(freedom / 2) - 1 / freedom);
    this.#shares = new Float64Array(weights.length);
    this.#logTails = new Float64Array(weights.length);
  }

  add(residual: number, scale: number): this {
    const { weights, widths, freedom } = this.#parts;
    const shares = this.#shares;
    const gradient = this.#gradient;
    let largest = Number.NEGATIVE_INFINITY;
    let likeliest = 0;
    for (let part = 0; part < shares.length; part++) {
      const variance = (scale * widths[part]) ** 2 + this.#rounding;
      const square = (residual - scale * this.#point[SLOT.shifts + part]) ** 2 / variance;
      this.#logTails[part] = this.#isStudent ? Math.log(1 + square / freedom) : square;
      shares[part] =
        this.#logPeaks[part] - 0.5 * (Math.log(variance) + (this.#isStudent ? freedom + 1 : 1) * this.#logTails[part]);
      if (shares[part] > largest) [largest, likeliest] = [shares[part], part];
    }
    this.total -= largest - Math.log(softmax(shares)[likeliest]);
    this.byCentre = 0;
    this.byLogScale = 0;
    for (let part = 0; part < shares.length; part++) {
      const own = (scale * widths[part]) ** 2;
      const variance = own + this.#rounding;
      const shift = scale * this.#point[SLOT.shifts + part];
      const square = (residual - shift) ** 2 / variance;
      const pull = this.#isStudent ? (freedom + 1) / (freedom + square) : 1;
      const byCentre = (-shares[part] * pull * (residual - shift)) / variance;
      const byLogWidth = (shares[part] * (1 - pull * square) * own) / variance;
      this.byCentre += byCentre;
      this.byLogScale += byLogWidth + byCentre * shift;
      gradient[SLOT.shifts + part] += byCentre * scale;
      if (part === 1) {
        gradient[SLOT.wideLogit] += weights[1] - shares[1];
        gradient[SLOT.logWidening] += byLogWidth * (1 - 1 / widths[1]);
      }
      if (!this.#isStudent) continue;
      const byFreedom = this.#peakByFreedom + 0.5 * ((pull * square) / freedom - this.#logTails[part]);
      gradient[SLOT.logFreedom] -= shares[part] * byFreedom * (freedom - LEAST_FREEDOM);
    }
    return this;
  }
}
