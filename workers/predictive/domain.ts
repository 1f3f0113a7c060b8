import type { Likelihood } from '../../shared/contracts/training.ts';

/** The values that a regression target can take. It is JSON, and `{}` is the whole real line. */
export interface Domain {
  /** Set when no value is negative: `closed` if zero itself has a probability, and `open` if not. */
  floor?: 'open' | 'closed';
  /** Set when every value is a multiple of this step. */
  spacing?: number;
  /** On a lattice, the share of a point's mass after which an outer quantile passes the point. A half when absent. */
  pivot?: number;
}

/** With fewer exact zeros than this, a continuous target's zeros are taken for small values that were rounded. */
const LEAST_SHARE_OF_ZEROS = 0.01;
/** A fractional step is a lattice only on a short scale, such as half stars. Otherwise it is just the printed precision. */
const MOST_FRACTIONAL_STEPS = 25;
const FRACTIONS_IN_ONE = 1000;

/** The domain that the training values suggest. Naming a likelihood on the real line lifts the floor. */
export function inferDomain(values: Float64Array, likelihood?: Likelihood): Domain {
  if (likelihood === 'poisson' || likelihood === 'negative-binomial') return { floor: 'closed', spacing: 1 };
  const spacing = commonStep(values, 1) ?? fractionalSpacing(values);
  const lattice = spacing === undefined ? {} : { spacing };
  if ((likelihood !== undefined && likelihood !== 'lognormal') || values.some((value) => value < 0)) return lattice;
  const zeros = values.reduce((count, value) => count + Number(value === 0), 0);
  const tolerated = spacing === undefined ? LEAST_SHARE_OF_ZEROS * values.length : 0;
  return { floor: zeros > tolerated ? 'closed' : 'open', ...lattice };
}

function fractionalSpacing(values: Float64Array): number | undefined {
  const step = commonStep(values, FRACTIONS_IN_ONE);
  if (step === undefined) return undefined;
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  return range <= MOST_FRACTIONAL_STEPS * step ? step : undefined;
}

/** The greatest common divisor of the values, if all are multiples of 1 / `fractions`. */
function commonStep(values: Float64Array, fractions: number): number | undefined {
  let divisor = 0;
  for (const value of values) {
    let other = Math.abs(Math.round(value * fractions));
    if (!Number.isSafeInteger(other) || other / fractions !== Math.abs(value)) return undefined;
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return divisor > 0 ? divisor / fractions : undefined;
}
