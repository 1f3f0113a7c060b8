/** What the distributions of one number are assembled from. */
import type { Side } from '../../numeric/incomplete.ts';
import { digammaDifference, logFactorial } from '../../numeric/log-gamma.ts';
import { log1mExp, multiplyLog } from '../../numeric/logarithms.ts';
import { digamma, logBeta, logGamma } from '../../numeric/special.ts';
import type { Domain, Kernel } from '../tape/operations.ts';
import type { Univariate } from './contract.ts';

export type Tails = Pick<Univariate, 'logCdf' | 'logCcdf'>;
type Definition = Omit<Univariate, 'kind' | 'discrete' | 'arguments'>;
type Formula = (a: number, b: number, c: number) => number;

export function continuous(domains: Record<string, Domain>, definition: Definition): Univariate {
  const named = Object.entries(domains).map(([name, domain]) => ({ name, domain }));
  return { kind: 'univariate', discrete: false, arguments: named, ...definition };
}

export function discrete(domains: Record<string, Domain>, definition: Definition): Univariate {
  return { ...continuous(domains, definition), discrete: true };
}

/** A kernel of up to three arguments, from its value and each derivative. Those run for every row are written out. */
export function kernelOf(value: Formula, ...derivatives: Formula[]): Kernel {
  return {
    evaluate(x, slopes, wanted): number {
      for (let index = 0; index < derivatives.length; index++) {
        if (wanted & (1 << index)) slopes[index] = derivatives[index](x[0], x[1], x[2]);
      }
      return value(x[0], x[1], x[2]);
    },
  };
}

/** The derivative by a whole number. */
export function flat(): number {
  return 0;
}

/** a / b, where 0 / 0 is 0: the derivative of a log b by b. */
export function ratio(a: number, b: number): number {
  return a === 0 ? 0 : a / b;
}

export const LOG_GAMMA = kernelOf(logGamma, digamma);
export const LOG_FACTORIAL = kernelOf(logFactorial, flat);

export const LOG_BETA = kernelOf(
  logBeta,
  (a, b) => -digammaDifference(a, b),
  (a, b) => -digammaDifference(b, a),
);

/** (shape - 1) log y, of y and the shape. */
export const LOG_POWER = kernelOf(
  (y, shape) => multiplyLog(shape - 1, y),
  (y, shape) => ratio(shape - 1, y),
  (y) => Math.log(y),
);

export function bothTails(tail: (side: Side) => Kernel): Tails {
  return { logCdf: tail('lower'), logCcdf: tail('upper') };
}

export function opposite(side: Side): Side {
  return side === 'lower' ? 'upper' : 'lower';
}

/** The log probability of a tail that holds all of the mass or none. */
export function certain(happens: boolean, slopes: Float64Array): number {
  slopes.fill(0);
  return happens ? 0 : Number.NEGATIVE_INFINITY;
}

/** Below this log H, 1 - exp(-H) is H to rounding. */
const NEGLIGIBLE_LOG_HAZARD = -37;

/**
 * The tails of a law in which one of them is exp(-H).
 * @param logHazard gives log H, and has `count` arguments
 */
export function hazardTails(survival: Side, count: number, logHazard: Kernel): Tails {
  return bothTails((side) => ({
    evaluate(x, slopes, wanted): number {
      const logH = logHazard.evaluate(x, slopes, wanted);
      const hazard = Math.exp(logH);
      if (logH === -Infinity || hazard === Infinity) return certain((side === survival) === logH < 0, slopes);
      const isSmall = logH < NEGLIGIBLE_LOG_HAZARD;
      const factor = side === survival ? -hazard : isSmall ? 1 : hazard / Math.expm1(hazard);
      for (let index = 0; index < count; index++) slopes[index] *= factor;
      if (side === survival) return -hazard;
      return isSmall ? logH : log1mExp(-hazard);
    },
  }));
}
