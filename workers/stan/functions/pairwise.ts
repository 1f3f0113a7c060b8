/** Functions of two numbers, which apply to containers element by element. */
import { logDiffExp, multiplyLog } from '../../numeric/logarithms.ts';
import { Rejection } from '../faults.ts';
import { add, divide, multiply, sqrt, square, stepKernel, subtract } from '../tape/arithmetic.ts';
import { settle } from '../tape/control.ts';
import type { Kernel } from '../tape/operations.ts';
import { apply } from '../tape/record.ts';
import type { Real } from '../tape/trace.ts';
import { zipValues } from '../values.ts';
import type { Builtin } from './contract.ts';
import { realDigamma, realLogBeta, realLogChoose } from './special.ts';

type Pairing = (a: Real, b: Real) => Real;
/** Gets both arguments and the value. */
type Slope = (a: number, b: number, y: number) => number;

function paired(kernel: Kernel): Pairing {
  return (a, b) => apply(kernel, [a, b]);
}

function smooth(value: (a: number, b: number) => number, byFirst: Slope, bySecond: Slope): Pairing {
  return paired({
    evaluate(x, slopes, wanted): number {
      const y = value(x[0], x[1]);
      if (wanted & 1) slopes[0] = byFirst(x[0], x[1], y);
      if (wanted & 2) slopes[1] = bySecond(x[0], x[1], y);
      return y;
    },
  });
}

/** One of the two, and never a NaN if the other is a number. */
function choice(prefersFirst: (a: number, b: number) => boolean): Pairing {
  return smooth(
    (a, b) => (prefersFirst(a, b) || Number.isNaN(b) ? a : b),
    (a, _, y) => Number(y === a),
    (a, _, y) => Number(y !== a),
  );
}

export function onPairs(name: string, pairing: Pairing): Builtin {
  return ([left, right]) => zipValues(left, right, pairing, `The arguments of ${name}`);
}

export const lesser = choice((a, b) => a <= b);
export const greater = choice((a, b) => a >= b);
export const isLess = paired(stepKernel((a, b) => a < b));

const generalPower = smooth(
  Math.pow,
  (base, exponent) => (exponent === 0 ? 0 : exponent * base ** (exponent - 1)),
  (base, _, y) => (base === 0 ? 0 : y * Math.log(base)),
);

function power(base: Real, exponent: Real): Real {
  if (exponent === 2) return square(base);
  return exponent === 0.5 ? sqrt(base) : generalPower(base, exponent);
}

function integerDivisor(divisor: Real): number {
  const value = settle(divisor);
  if (value === 0) throw new Rejection('An int is divided by 0.');
  return value;
}

const truncatedQuotient = paired(stepKernel((a, b) => Math.trunc(a / b) + 0));

function division(name: string): Builtin {
  const ofInts = onPairs(name, (a, b) => truncatedQuotient(a, integerDivisor(b)));
  const ofReals = onPairs(name, divide);
  return (args, call) => (call.type.base === 'int' ? ofInts : ofReals)(args, call);
}

const remainder = smooth(
  (a, b) => a % b,
  () => 1,
  (a, b) => -Math.trunc(a / b),
);

const PAIRINGS = {
  pow: power,
  fmin: lesser,
  fmax: greater,
  fdim: (a, b) => greater(subtract(a, b), 0),
  fmod: remainder,
  hypot: smooth(
    Math.hypot,
    (a, _, y) => a / y,
    (_, b, y) => b / y,
  ),
  atan2: smooth(
    Math.atan2,
    (a, b) => b / (a * a + b * b),
    (a, b) => -a / (a * a + b * b),
  ),
  lbeta: smooth(
    realLogBeta,
    (a, b) => realDigamma(a) - realDigamma(a + b),
    (a, b) => realDigamma(b) - realDigamma(a + b),
  ),
  lchoose: smooth(
    realLogChoose,
    (total, chosen) => realDigamma(total + 1) - realDigamma(total - chosen + 1),
    (total, chosen) => realDigamma(total - chosen + 1) - realDigamma(chosen + 1),
  ),
  lmultiply: smooth(
    multiplyLog,
    (_, x) => Math.log(x),
    (weight, x) => (weight === 0 ? 0 : weight / x),
  ),
  log_diff_exp: smooth(
    logDiffExp,
    (a, b) => -1 / Math.expm1(b - a),
    (a, b) => -1 / Math.expm1(a - b),
  ),
  choose: paired(stepKernel((total, chosen) => chosen <= total && Math.round(Math.exp(realLogChoose(total, chosen))))),
  logical_eq: paired(stepKernel((a, b) => a === b)),
  logical_neq: paired(stepKernel((a, b) => a !== b)),
  logical_lt: isLess,
  logical_lte: paired(stepKernel((a, b) => a <= b)),
  logical_gt: (a, b) => isLess(b, a),
  logical_gte: paired(stepKernel((a, b) => a >= b)),
} satisfies Record<string, Pairing>;

const named = Object.entries<Pairing>(PAIRINGS).map(([name, pairing]) => [name, onPairs(name, pairing)]);

export const PAIRWISE = {
  ...(Object.fromEntries(named) as Record<keyof typeof PAIRINGS, Builtin>),
  add: onPairs('+', add),
  subtract: onPairs('-', subtract),
  elt_multiply: onPairs('.*', multiply),
  elt_divide: division('./'),
  divide: division('/'),
  modulus: onPairs('%', (a, b) => remainder(a, integerDivisor(b))),
  fma: ([a, b, c], call) => onPairs('fma', add)([onPairs('fma', multiply)([a, b], call), c], call),
} satisfies Record<string, Builtin>;
