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
