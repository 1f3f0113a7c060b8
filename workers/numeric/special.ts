// Written here because these sit in the inner loop of every answer: the @stdlib packages were measured at several
// times the cost a call, and add a sixth of a second to a worker's start. Formulas are from the NIST DLMF.

export const LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** From here on, the asymptotic series below are accurate to rounding. */
const ASYMPTOTIC_FROM = 12;
const TOLERANCE = 1e-14;
const MOST_TERMS = 100_000;

/** log Γ(x) for x > 0, by Stirling's series (DLMF 5.11.1). */
export function logGamma(x: number): number {
  if (x < 0) return Number.NaN;
  let shifted = x;
  let product = 1;
  while (shifted < ASYMPTOTIC_FROM) product *= shifted++;
  return (shifted - 0.5) * Math.log(shifted) - shifted + LOG_SQRT_TWO_PI + stirlingRest(shifted) - Math.log(product);
}

function stirlingRest(x: number): number {
  const t = 1 / (x * x);
  return (1 / 12 - t * (1 / 360 - t * (1 / 1260 - t * (1 / 1680 - t / 1188)))) / x;
}

/** The derivative of `logGamma`, for x > 0 (DLMF 5.11.2). */
export function digamma(x: number): number {
  if (x < 0) return Number.NaN;
  let shifted = x;
  let sum = 0;
  while (shifted < ASYMPTOTIC_FROM) sum += 1 / shifted++;
  const t = 1 / (shifted * shifted);
  const rest = t * (1 / 12 - t * (1 / 120 - t * (1 / 252 - t * (1 / 240 - t / 132))));
  return Math.log(shifted) - 0.5 / shifted - rest - sum;
}

/** log B(a, b), which stays accurate when one argument is huge. */
export function logBeta(a: number, b: number): number {
  const small = Math.min(a, b);
  const large = Math.max(a, b);
  if (large < ASYMPTOTIC_FROM) return logGamma(a) + logGamma(b) - logGamma(a + b);
  const logRatio = (large - 0.5) * Math.log1p(small / large) + small * (Math.log(large + small) - 1);
  return logGamma(small) - logRatio + stirlingRest(large) - stirlingRest(large + small);
}

/** The regularised incomplete beta function I_x(a, b). */
export function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x >= 1) return 1;
  const front = Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta(a, b));
  return betaFractionConverges(x, a, b) ? front * betaFraction(x, a, b) : 1 - front * betaFraction(1 - x, b, a);
}

/** Whether `betaFraction` is quick at these arguments. If not, it is quick at (1 - x, b, a). */
export function betaFractionConverges(x: number, a: number, b: number): boolean {
  return x * (a + b + 2) < a + 1;
}

/** I_x(a, b) divided by x^a (1 - x)^b / B(a, b): the continued fraction of DLMF 8.17.22, summed forwards. */
export function betaFraction(x: number, a: number, b: number): number {
  let earlierNumerator = 1;
  let earlierDenominator = 1;
  let denominator = 1 - ((a + b) * x) / (a + 1);
  let numerator = 1;
  let value = 1 / denominator;
  for (let m = 1; m < MOST_TERMS; m++) {
    const middle = a + 2 * m;
    const even = (m * (b - m) * x) / ((middle - 1) * middle);
    const odd = (-(a + m) * (a + b + m) * x) / (middle * (middle + 1));
    const evenNumerator = numerator + even * earlierNumerator;
    const evenDenominator = denominator + even * earlierDenominator;
    const normaliser = 1 / (evenDenominator + odd * denominator);
    const previous = value;
    value = (evenNumerator + odd * numerator) * normaliser;
    if (!(Math.abs(value - previous) > TOLERANCE * value)) break;
    earlierNumerator = evenNumerator * normaliser;
    earlierDenominator = evenDenominator * normaliser;
    numerator = value;
    denominator = 1;
  }
  return value / a;
}

/** The regularised lower incomplete gamma function P(a, x). */
export function lowerGamma(a: number, x: number): number {
  if (x <= 0) return 0;
  return x < a + 1 ? gammaSeries(a, x) : 1 - gammaFraction(a, x);
}

/** The regularised upper incomplete gamma function Q(a, x) = 1 - P(a, x), accurate where it is tiny. */
export function upperGamma(a: number, x: number): number {
  if (x <= 0) return 1;
  return x < a + 1 ? 1 - gammaSeries(a, x) : gammaFraction(a, x);
}

/** P(a, x) by DLMF 8.7.1. */
function gammaSeries(a: number, x: number): number {
  let term = 1 / a;
  let sum = term;
  for (let index = 1; index < MOST_TERMS && term > TOLERANCE * sum; index++) {
    term *= x / (a + index);
    sum += term;
  }
  return sum * Math.exp(a * Math.log(x) - x - logGamma(a));
}

/** Q(a, x) by Legendre's continued fraction, with Lentz's method. */
function gammaFraction(a: number, x: number): number {
  let numeratorRatio = Number.POSITIVE_INFINITY;
  let denominatorRatio = 1 / (x + 1 - a);
  let value = denominatorRatio;
  for (let index = 1; index < MOST_TERMS; index++) {
    const above = index * (a - index);
    const below = x + 1 - a + 2 * index;
    denominatorRatio = 1 / (below + above * denominatorRatio);
    numeratorRatio = below + above / numeratorRatio;
    const change = numeratorRatio * denominatorRatio;
    value *= change;
    if (!(Math.abs(change - 1) > TOLERANCE)) break;
  }
  return value * Math.exp(a * Math.log(x) - x - logGamma(a));
}
