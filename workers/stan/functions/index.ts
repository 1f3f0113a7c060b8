import type { FunctionName } from '../../../shared/stan/functions.ts';
import { negate } from '../tape/arithmetic.ts';
import { mapValue } from '../values.ts';
import { ALGEBRA } from './algebra.ts';
import { BUILDERS } from './builders.ts';
import type { Builtin } from './contract.ts';
import { DISTANCES } from './distances.ts';
import { ELEMENTWISE } from './elementwise.ts';
import { LOG_SUM_FUNCTIONS } from './log-sums.ts';
import { PAIRWISE } from './pairwise.ts';
import { REDUCTIONS } from './reductions.ts';
import { SLICES } from './slices.ts';

export const BUILTINS: Record<FunctionName, Builtin> = {
  pi: () => Math.PI,
  e: () => Math.E,
  sqrt2: () => Math.SQRT2,
  not_a_number: () => Number.NaN,
  positive_infinity: () => Infinity,
  negative_infinity: () => -Infinity,
  machine_precision: () => Number.EPSILON,
  minus: ([value]) => mapValue(value, negate),
  ...ELEMENTWISE,
  ...PAIRWISE,
  ...LOG_SUM_FUNCTIONS,
  ...REDUCTIONS,
  ...SLICES,
  ...BUILDERS,
  ...ALGEBRA,
  ...DISTANCES,
};
