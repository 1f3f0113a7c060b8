import type { Random } from '../../numeric/random.ts';
import type { Domain, Kernel } from '../tape/operations.ts';
import type { Real } from '../tape/trace.ts';
import type { Value } from '../values.ts';

/** A part of a log density. It is computed once if its arguments are data, and shared where they repeat. */
export interface Term {
  /** Which of the distribution's arguments the kernel gets, in order. The variate is 0. */
  of: number[];
  kernel: Kernel;
  /** What the kernel is multiplied by: 1 unless given. */
  weight?: number;
}

/** A distribution of one number. Its caller checks the domains, vectorises and truncates. */
export interface Univariate {
  kind: 'univariate';
  discrete: boolean;
  /** The variate and then the parameters. Outside these domains Stan raises an error. */
  arguments: { name: string; domain: Domain }[];
  /** The log density is `constant` plus the terms: -Infinity outside the support, and NaN if parameters conflict. */
  terms: Term[];
  constant?: number;
  /** log P(X ≤ x) and log P(X > x), of all the arguments. Here x may lie outside its domain, as a truncation's can. */
  logCdf?: Kernel;
  logCcdf?: Kernel;
  /** @param parameters without the variate. If they conflict, or a count would overflow, the draw is NaN. */
  draw(random: Random, parameters: Float64Array): number;
}

/** Any other distribution. It checks and vectorises its own arguments. */
export interface Multivariate {
  kind: 'multivariate';
  /** @param values the variate and then the parameters */
  logDensity(values: Value[]): Real;
  /** @param parameters hold plain numbers only */
  draw?(random: Random, parameters: Value[]): Value;
}

export type Distribution = Univariate | Multivariate;
