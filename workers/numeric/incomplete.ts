/** Logarithms of the regularised incomplete gamma and beta functions, with their derivatives in every argument. */
import { digammaDifference } from './log-gamma.ts';
import { log1mExp } from './logarithms.ts';
import { betaFractionConverges, digamma, logBeta, logGamma } from './special.ts';

const TOLERANCE = 1e-15;
const MOST_TERMS = 100_000;

/** The probability of falling below a point, or above it. */
export type Side = 'lower' | 'upper';

/** A log probability and its derivatives. Both functions below return the same object, to be read before the next call. */
export interface LogTail {
  value: number;
  byX: number;
  byA: number;
  byB: number;
}

const tail: LogTail = { value: Number.NaN, byX: Number.NaN, byA: Number.NaN, byB: Number.NaN };

/** b₀ + a₁ / (b₁ + a₂ / (b₂ + …)) by Lentz's method, with the derivatives of its logarithm in two parameters. */
class ContinuedFraction {
  value = Number.NaN;
  /** Of the logarithm of the value. */
  readonly slopes = new Float64Array(2);
  /** The ratios of successive numerators and of successive denominators, each followed by its two derivatives. */
  readonly #ratios = new Float64Array(6);

  start(below: number, belowByA: number, belowByB: number): void {
    this.value = below;
    this.slopes[0] = belowByA / below;
    this.slopes[1] = belowByB / below;
    this.#ratios.fill(0);
    this.#ratios[0] = below;
    this.#ratios[1] = belowByA;
    this.#ratios[2] = belowByB;
    this.#ratios[3] = Number.POSITIVE_INFINITY;
  }

  /** Adds a level, and says whether it changed anything. */
  extend(
    above: number,
    aboveByA: number,
    aboveByB: number,
    below: number,
    belowByA: number,
    belowByB: number,
  ): boolean {
    const ratios = this.#ratios;
    for (let at = 0; at < ratios.length; at += 3) {
      const inverse = 1 / ratios[at];
      ratios[at] = below + above * inverse;
      ratios[at + 1] = belowByA + (aboveByA - above * inverse * ratios[at + 1]) * inverse;
      ratios[at + 2] = belowByB + (aboveByB - above * inverse * ratios[at + 2]) * inverse;
    }
    const change = ratios[0] / ratios[3];
    const changeByA = ratios[1] / ratios[0] - ratios[4] / ratios[3];
    const changeByB = ratios[2] / ratios[0] - ratios[5] / ratios[3];
    this.value *= change;
    this.slopes[0] += changeByA;
    this.slopes[1] += changeByB;
    return Math.max(Math.abs(change - 1), Math.abs(changeByA), Math.abs(changeByB)) > TOLERANCE;
  }
}

const fraction = new ContinuedFraction();

/** log P(a, x) or log Q(a, x). */
export function logIncompleteGamma(side: Side, x: number, a: number): LogTail {
  if (x <= 0) return certain(side === 'upper');
  if (x === Number.POSITIVE_INFINITY) return certain(side === 'lower');
  const computed = x < a + 1 ? 'lower' : 'upper';
  if (computed === 'lower') sumGammaSeries(x, a);
  else sumGammaFraction(x, a);
  tail.value += a * Math.log(x) - x - logGamma(a);
  tail.byA += Math.log(x) - digamma(a);
  tail.byB = 0;
  return side === computed ? tail : complement();
}

/** log I_x(a, b) or log(1 - I_x(a, b)). `rest` is 1 - x, which the caller may know more accurately than x tells. */
export function logIncompleteBeta(side: Side, x: number, rest: number, a: number, b: number): LogTail {
  if (x <= 0) return certain(side === 'upper');
  if (rest <= 0) return certain(side === 'lower');
  if (betaFractionConverges(x, a, b)) {
    sumBetaFraction(x, rest, a, b);
    return side === 'lower' ? tail : complement();
  }
  sumBetaFraction(rest, x, b, a);
  const { byX, byA, byB } = tail;
  tail.byX = -byX;
  tail.byA = byB;
  tail.byB = byA;
  return side === 'upper' ? tail : complement();
}

/** P(a, x) over xᵃ e⁻ˣ / Γ(a), by DLMF 8.7.1. */
function sumGammaSeries(x: number, a: number): void {
  let term = 1 / a;
  let harmonic = term;
  let sum = term;
  let sumByA = -term * harmonic;
  for (let index = 1; index < MOST_TERMS && term > TOLERANCE * sum; index++) {
    term *= x / (a + index);
    harmonic += 1 / (a + index);
    sum += term;
    sumByA -= term * harmonic;
  }
  tail.value = Math.log(sum);
  tail.byX = 1 / (x * sum);
  tail.byA = sumByA / sum;
}

/** Q(a, x) over xᵃ e⁻ˣ / Γ(a), by Legendre's continued fraction. */
function sumGammaFraction(x: number, a: number): void {
  fraction.start(x + 1 - a, -1, 0);
  for (let level = 1; level < MOST_TERMS; level++) {
    if (!fraction.extend(level * (a - level), level, 0, x + 1 - a + 2 * level, -1, 0)) break;
  }
  tail.value = -Math.log(fraction.value);
  tail.byX = -fraction.value / x;
  tail.byA = -fraction.slopes[0];
}

/**
 * I_x(a, b), by the even part of DLMF 8.17.22. Written with `rest`, its denominators do not cancel when a is huge and x
 * is near 1.
 */
function sumBetaFraction(x: number, rest: number, a: number, b: number): void {
  const gap = a * rest - b * x + 1;
  fraction.start((a * gap) / (a + 1), (gap / (a + 1) + a * rest) / (a + 1), (-a * x) / (a + 1));
  for (let m = 1; m < MOST_TERMS; m++) {
    const before = a + 2 * m - 1;
    const evenByB = (m * x) / before;
    const even = (b - m) * evenByB;
    const odd = ((a + m - 1) / before) * (a + b + m - 1) * x;
    const above = odd * even;
    const aboveByA = above * (1 / (a + m - 1) + 1 / (a + b + m - 1) - 2 / before);
    const aboveByB = above / (a + b + m - 1) + odd * evenByB;
    const share = (a + m) / (before + 2);
    const reach = gap + m * (1 + rest);
    const belowByA = share * rest + (reach * (m + 1)) / (before + 2) ** 2 - even / before;
    if (!fraction.extend(above, aboveByA, aboveByB, m + even + share * reach, belowByA, evenByB - share * x)) break;
  }
  const logX = x < 0.5 ? Math.log(x) : Math.log1p(-rest);
  const logRest = x < 0.5 ? Math.log1p(-x) : Math.log(rest);
  tail.value = a * logX + b * logRest - logBeta(a, b) - Math.log(fraction.value);
  tail.byX = fraction.value / (x * rest);
  tail.byA = logX + digammaDifference(a, b) - fraction.slopes[0];
  tail.byB = logRest + digammaDifference(b, a) - fraction.slopes[1];
}

function complement(): LogTail {
  const logProbability = Math.min(tail.value, 0);
  return rescale(log1mExp(logProbability), -1 / Math.expm1(-logProbability));
}

function certain(happens: boolean): LogTail {
  return rescale(happens ? 0 : Number.NEGATIVE_INFINITY, 0);
}

function rescale(value: number, factor: number): LogTail {
  tail.value = value;
  tail.byX = factor === 0 ? 0 : factor * tail.byX;
  tail.byA = factor === 0 ? 0 : factor * tail.byA;
  tail.byB = factor === 0 ? 0 : factor * tail.byB;
  return tail;
}
