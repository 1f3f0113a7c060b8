/** Functions of one number, which apply to each element of a container. */
import { log1mExp, log1pExp, logSigmoid, sigmoid } from '../../numeric/logarithms.ts';
import { normalCdf, normalDensity, normalQuantile } from '../../numeric/normal.ts';
import { EXP, LOG, SQRT, SQUARE, unaryKernel } from '../tape/arithmetic.ts';
import type { Kernel } from '../tape/operations.ts';
import { apply } from '../tape/record.ts';
import { mapValue } from '../values.ts';
import type { Builtin } from './contract.ts';
import { erf, erfc, gamma, logAbsGamma, realDigamma, realTrigamma } from './special.ts';

function onEach(kernel: Kernel): Builtin {
  return ([argument]) => mapValue(argument, (item) => apply(kernel, [item]));
}

/** `slope` gets the argument and the value. */
function smooth(value: (x: number) => number, slope: (x: number, y: number) => number): Builtin {
  return onEach(unaryKernel(value, slope));
}

function stepwise(value: (x: number) => number | boolean): Builtin {
  return smooth(
    (x) => Number(value(x)),
    () => 0,
  );
}

/** Without an argument, `log2()` and `log10()` are the natural logarithms of their bases. */
function logarithm(value: (x: number) => number, logBase: number): Builtin {
  const ofArgument = smooth(value, (x) => 1 / (x * logBase));
  return (args, call) => (args.length === 0 ? logBase : ofArgument(args, call));
}

const exp2 = (x: number): number => 2 ** x;
const log1m = (x: number): number => Math.log1p(-x);
const inverse = (x: number): number => 1 / x;
const inverseSqrt = (x: number): number => 1 / Math.sqrt(x);
const inverseSquare = (x: number): number => 1 / (x * x);
const logit = (p: number): number => Math.log(p) - Math.log1p(-p);
const log1mSigmoid = (x: number): number => logSigmoid(-x);
const inverseCloglog = (x: number): number => -Math.expm1(-Math.exp(x));
/** Bowling et al., "A logistic approximation to the cumulative normal distribution". */
const approximateCdf = (x: number): number => sigmoid(0.07056 * x ** 3 + 1.5976 * x);
const erfSlope = (x: number): number => (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x);

export const ELEMENTWISE = {
  exp: onEach(EXP),
  exp2: smooth(exp2, (_, y) => y * Math.LN2),
  expm1: smooth(Math.expm1, (_, y) => y + 1),
  log: onEach(LOG),
  log2: logarithm(Math.log2, Math.LN2),
  log10: logarithm(Math.log10, Math.LN10),
  log1p: smooth(Math.log1p, (x) => 1 / (1 + x)),
  log1m: smooth(log1m, (x) => 1 / (x - 1)),
  log1p_exp: smooth(log1pExp, sigmoid),
  log1m_exp: smooth(log1mExp, (x) => -1 / Math.expm1(-x)),

  sqrt: onEach(SQRT),
  cbrt: smooth(Math.cbrt, (_, y) => 1 / (3 * y * y)),
  square: onEach(SQUARE),
  inv: smooth(inverse, (_, y) => -y * y),
  inv_sqrt: smooth(inverseSqrt, (x, y) => (-0.5 * y) / x),
  inv_square: smooth(inverseSquare, (x, y) => (-2 * y) / x),

  sin: smooth(Math.sin, Math.cos),
  cos: smooth(Math.cos, (x) => -Math.sin(x)),
  tan: smooth(Math.tan, (_, y) => 1 + y * y),
  asin: smooth(Math.asin, (x) => inverseSqrt(1 - x * x)),
  acos: smooth(Math.acos, (x) => -inverseSqrt(1 - x * x)),
  atan: smooth(Math.atan, (x) => 1 / (1 + x * x)),
  sinh: smooth(Math.sinh, Math.cosh),
  cosh: smooth(Math.cosh, Math.sinh),
  tanh: smooth(Math.tanh, (_, y) => 1 - y * y),
  asinh: smooth(Math.asinh, (x) => inverseSqrt(x * x + 1)),
  acosh: smooth(Math.acosh, (x) => inverseSqrt(x * x - 1)),
  atanh: smooth(Math.atanh, (x) => 1 / (1 - x * x)),

  logit: smooth(logit, (p) => 1 / (p * (1 - p))),
  inv_logit: smooth(sigmoid, (_, y) => y * (1 - y)),
  log_inv_logit: smooth(logSigmoid, (x) => sigmoid(-x)),
  log1m_inv_logit: smooth(log1mSigmoid, (x) => -sigmoid(x)),
  inv_cloglog: smooth(inverseCloglog, (x) => Math.exp(x - Math.exp(x))),
  Phi: smooth(normalCdf, normalDensity),
  Phi_approx: smooth(approximateCdf, (x, y) => y * (1 - y) * (3 * 0.07056 * x * x + 1.5976)),
  inv_Phi: smooth(normalQuantile, (_, y) => 1 / normalDensity(y)),
  erf: smooth(erf, erfSlope),
  erfc: smooth(erfc, (x) => -erfSlope(x)),
  lgamma: smooth(logAbsGamma, realDigamma),
  tgamma: smooth(gamma, (x, y) => y * realDigamma(x)),
  digamma: smooth(realDigamma, realTrigamma),

  abs: smooth(Math.abs, Math.sign),
  fabs: smooth(Math.abs, Math.sign),
  floor: stepwise(Math.floor),
  ceil: stepwise(Math.ceil),
  round: stepwise((x) => Math.sign(x) * Math.round(Math.abs(x))),
  trunc: stepwise(Math.trunc),
  to_int: stepwise(Math.trunc),
  step: stepwise((x) => !(x < 0)),
  int_step: stepwise((x) => x > 0),
  is_nan: stepwise(Number.isNaN),
  is_inf: stepwise((x) => Math.abs(x) === Infinity),
  logical_negation: stepwise((x) => x === 0),
} satisfies Record<string, Builtin>;
