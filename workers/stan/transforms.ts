/** Maps from unconstrained coordinates to constrained values, as in the Stan Reference Manual, "Constraint Transforms". */
import type { Constraint } from '../../shared/stan/tree.ts';
import { logSigmoid, sigmoid } from '../numeric/logarithms.ts';
import type { Bounds } from './constraints.ts';
import { add, exp, log, multiply, negate, subtract, sum, unaryKernel } from './tape/arithmetic.ts';
import { demand } from './tape/control.ts';
import { POSITIVE } from './tape/operations.ts';
import { apply } from './tape/record.ts';
import { peek, type Real } from './tape/trace.ts';

/** Between a few coordinates and a few values: one number, or one constrained vector. */
export interface Transform {
  /** @param logJacobian gets the terms of the log of the absolute determinant */
  constrain(free: Real[], logJacobian: Real[]): Real[];
  /** Not all finite, unless the values are strictly inside the constraint. */
  unconstrain(values: number[]): number[];
}

const SIGMOID = unaryKernel(sigmoid, (x, y) => y * sigmoid(-x));
const LOG_SIGMOID = unaryKernel(logSigmoid, (x) => sigmoid(-x));
/** Draws that were written with few digits do not add up to 1 exactly. */
const SIMPLEX_TOLERANCE = 1e-3;

export function boundedTransform({
  lower = -Infinity,
  upper = Infinity,
  offset = 0,
  multiplier = 1,
}: Bounds): Transform {
  if (lower === -Infinity) return upper === Infinity ? affine(offset, multiplier) : halfLine(upper, -1);
  return upper === Infinity ? halfLine(lower, 1) : interval(lower, upper);
}

function affine(offset: Real, multiplier: Real): Transform {
  return {
    constrain([free], logJacobian): Real[] {
      demand(multiplier, POSITIVE, 'The multiplier');
      logJacobian.push(log(multiplier));
      return [add(offset, multiply(multiplier, free))];
    },
    unconstrain: ([value]) => [(value - peek(offset)) / peek(multiplier)],
  };
}

function halfLine(end: Real, direction: 1 | -1): Transform {
  return {
    constrain([free], logJacobian): Real[] {
      logJacobian.push(free);
      return [add(end, multiply(direction, exp(free)))];
    },
    unconstrain: ([value]) => [Math.log(direction * (value - peek(end)))],
  };
}

function interval(lower: Real, upper: Real): Transform {
  return {
    constrain([free], logJacobian): Real[] {
      const width = subtract(upper, lower);
      demand(width, POSITIVE, 'The distance from the lower bound to the upper');
      // log σ(-x) = log σ(x) - x
      logJacobian.push(log(width), multiply(2, apply(LOG_SIGMOID, [free])), negate(free));
      return [add(lower, multiply(width, apply(SIGMOID, [free])))];
    },
    unconstrain: ([value]) => [Math.log(value - peek(lower)) - Math.log(peek(upper) - value)],
  };
}

function increasing(isPositive: boolean): Transform {
  return {
    constrain(free, logJacobian): Real[] {
      const values: Real[] = [];
      for (const coordinate of free) {
        const isFree = values.length === 0 && !isPositive;
        if (!isFree) logJacobian.push(coordinate);
        values.push(isFree ? coordinate : add(values.at(-1) ?? 0, exp(coordinate)));
      }
      return values;
    },
    unconstrain: (values) =>
      values.map((value, index) => (index === 0 && !isPositive ? value : Math.log(value - (values[index - 1] ?? 0)))),
  };
}

/** Breaks a stick, in logarithms so that small pieces keep their digits. The origin gives equal pieces. */
const SIMPLEX: Transform = {
  constrain(free, logJacobian): Real[] {
    let logStick: Real = 0;
    const values = free.map((coordinate, index) => {
      const logit = subtract(coordinate, Math.log(free.length - index));
      const logPiece = add(logStick, apply(LOG_SIGMOID, [logit]));
      const logKept = apply(LOG_SIGMOID, [negate(logit)]);
      logJacobian.push(logPiece, logKept);
      logStick = add(logStick, logKept);
      return exp(logPiece);
    });
    return [...values, exp(logStick)];
  },
  unconstrain(values): number[] {
    const free = values.slice(1).fill(Number.NaN);
    if (!(Math.abs(peek(sum(values)) - 1) <= SIMPLEX_TOLERANCE)) return free;
    for (let index = free.length - 1, rest = values[free.length]; index >= 0; rest += values[index--])
      free[index] = Math.log(values[index]) - Math.log(rest / (free.length - index));
    return free;
  },
};

export const VECTOR_TRANSFORMS: Record<Constraint, Transform> = {
  ordered: increasing(false),
  positive_ordered: increasing(true),
  simplex: SIMPLEX,
};
