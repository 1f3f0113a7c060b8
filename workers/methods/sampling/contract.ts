import type { MethodDiagnostics } from '../../../shared/contracts/sampling.ts';
import type { Density } from '../../numeric/density.ts';
import type { Random } from '../../numeric/random.ts';
import type { StanModel, StanSource } from '../../stan/contract.ts';
import type { MethodContext } from '../contract.ts';

/** What a sampler draws from. */
export interface Target extends Density {
  /** A position with a finite density and gradient. It keeps to the job's `init`. */
  start(random: Random): Float64Array;
  /** The program behind the density, if there is one. */
  stan?: { source: StanSource; model: StanModel };
  /** For a method whose entry `observes`. Its positions are then [draws, observations, dimension]. */
  observed?: Observations;
}

/** A request's `observed`. */
export interface Observations {
  variables: string[];
  /** Of their elements, such as `y[2]`. */
  names: string[];
  /** [names], for each observation. */
  values: Float64Array[];
  /** If the variables are data: the posterior under each observation. The target is the first of these. */
  posteriors?: Target[];
  /** If they are columns of a table. The target is then flat. */
  table?: Simulations;
}

/** Pairs of an observation x and the parameters z that gave it. */
export interface Simulations {
  rows: number;
  width: number;
  dimension: number;
  /** [rows, width] */
  outcomes: Float64Array;
  /** [rows, dimension] */
  parameters: Float64Array;
}

export interface Draws {
  /** [draws, dimension], unconstrained; chain after chain. */
  positions: Float64Array;
  /** How many Markov chains of equal length they are. Absent for draws that are no chain. */
  chains?: number;
  /** Whether no draw depends on another. */
  areIndependent?: boolean;
  /** [draws], up to a constant. Absent for equal weights. */
  logWeights?: Float64Array;
  /** [draws] each: the sampler's own columns of the CSV file, such as `accept_stat__`, in order. */
  columns?: Record<string, Float64Array>;
  logEvidence?: { value: number; error?: number };
  diagnostics?: MethodDiagnostics;
  /** Those that only the method can give. R-hat, effective sizes and `divergent__` are judged for all methods alike. */
  warnings?: string[];
}

/** `options` has passed the method's schema, with its defaults filled in. */
export type Sampler<Options> = (target: Target, options: Options, context: MethodContext) => Promise<Draws>;
