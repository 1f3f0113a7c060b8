import type { StanType } from '../../../shared/stan/types.ts';
import type { Value } from '../values.ts';

/** The types that the checker found. A value alone does not tell a vector from a row vector, or an int from a real. */
export interface Call {
  type: StanType;
  argumentTypes: StanType[];
}

/** The arguments fit one of the function's signatures. Their sizes and values are its own to check. */
export type Builtin = (args: Value[], call: Call) => Value;
