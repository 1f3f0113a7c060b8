import type { Kernel } from './operations.ts';
import { apply, linear } from './record.ts';
import type { Real } from './trace.ts';

/** A kernel of one argument. `slope` gets the argument and the value. */
export function unaryKernel(value: (x: number) => number, slope: (x: number, y: number) => number): Kernel {
  return {
    evaluate(x, slopes, wanted): number {
      const y = value(x[0]);
      if (wanted) slopes[0] = slope(x[0], y);
      return y;
    },
  };
}

/** A kernel that is flat wherever it is continuous, such as a comparison. */
export function stepKernel(value: (a: number, b: number) => number | boolean): Kernel {
  return {
    evaluate(x, slopes): number {
      slopes[0] = slopes[1] = 0;
      return Number(value(x[0], x[1]));
    },
  };
}

// The commonest kernels are written out, which saves two calls for each number.
export const EXP: Kernel = {
  evaluate(x, slopes): number {
    slopes[0] = Math.exp(x[0]);
    return slopes[0];
  },
};

export const LOG: Kernel = {
  evaluate(x, slopes): number {
    slopes[0] = 1 / x[0];
    return Math.log(x[0]);
  },
};

export const SQUARE: Kernel = {
  evaluate(x, slopes): number {
    slopes[0] = 2 * x[0];
    return x[0] * x[0];
  },
};

export const PRODUCT: Kernel = {
  evaluate(x, slopes): number {
    slopes[0] = x[1];
    slopes[1] = x[0];
    return x[0] * x[1];
  },
};

const QUOTIENT: Kernel = {
  evaluate(x, slopes): number {
    const quotient = x[0] / x[1];
    slopes[0] = 1 / x[1];
    slopes[1] = -quotient / x[1];
    return quotient;
  },
};

export const SQRT: Kernel = {
  evaluate(x, slopes): number {
    const root = Math.sqrt(x[0]);
    slopes[0] = 0.5 / root;
    return root;
  },
};

export const SELECT: Kernel = {
  evaluate(x, slopes): number {
    const first = x[0] !== 0;
    slopes[0] = 0;
    slopes[1] = first ? 1 : 0;
    slopes[2] = first ? 0 : 1;
    return first ? x[1] : x[2];
  },
};

export function add(a: Real, b: Real): Real {
  return typeof a === 'number' && typeof b === 'number' ? a + b : linear([a, b], [1, 1]);
}

export function subtract(a: Real, b: Real): Real {
  return typeof a === 'number' && typeof b === 'number' ? a - b : linear([a, b], [1, -1]);
}

export function negate(a: Real): Real {
  return typeof a === 'number' ? -a : linear([a], [-1]);
}

export function multiply(a: Real, b: Real): Real {
  if (typeof a === 'number') {
    if (typeof b === 'number') return a * b;
    if (Number.isFinite(a)) return linear([b], [a]);
  } else if (typeof b === 'number') return multiply(b, a);
  return a === b ? square(a) : apply(PRODUCT, [a, b]);
}

export function divide(a: Real, b: Real): Real {
  if (typeof b !== 'number') return apply(QUOTIENT, [a, b]);
  return typeof a === 'number' ? a / b : multiply(a, 1 / b);
}

export function square(a: Real): Real {
  return typeof a === 'number' ? a * a : apply(SQUARE, [a]);
}

export function sqrt(a: Real): Real {
  return typeof a === 'number' ? Math.sqrt(a) : apply(SQRT, [a]);
}

export function exp(a: Real): Real {
  return typeof a === 'number' ? Math.exp(a) : apply(EXP, [a]);
}

export function log(a: Real): Real {
  return typeof a === 'number' ? Math.log(a) : apply(LOG, [a]);
}

/** `condition ? first : second`, with no guard. A NaN on the side not taken reaches neither value nor gradient. */
export function select(condition: Real, first: Real, second: Real): Real {
  if (typeof condition === 'number') return condition !== 0 ? first : second;
  return Object.is(first, second) ? first : apply(SELECT, [condition, first, second]);
}

export function sum(terms: readonly Real[]): Real {
  let total = 0;
  for (const term of terms) {
    if (typeof term !== 'number') return linear(terms, new Array<number>(terms.length).fill(1));
    total += term;
  }
  return total;
}

/** Of two lists of one length. */
export function dot(left: readonly Real[], right: readonly Real[]): Real {
  let constant = 0;
  let terms: Real[] | undefined;
  let weights: number[] | undefined;
  for (let index = 0; index < left.length; index++) {
    const a = left[index];
    const b = right[index];
    if (typeof a === 'number' && typeof b === 'number') {
      constant += a * b;
      continue;
    }
    const weight = typeof a === 'number' ? a : b;
    const isWeight = typeof weight === 'number' && Number.isFinite(weight);
    terms ??= [];
    weights ??= [];
    terms.push(isWeight ? (typeof a === 'number' ? b : a) : multiply(a, b));
    weights.push(isWeight ? weight : 1);
  }
  return terms && weights ? linear(terms, weights, constant) : constant;
}
