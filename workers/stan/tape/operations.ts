/**
 * A function of a few numbers, with its derivatives. A tape makes its checks last, so a kernel may get any numbers at
 * all. It always ends and never throws: where it is undefined, it gives NaN.
 */
export interface Kernel {
  /**
   * @param x the arguments. The array may be longer than they need.
   * @param slopes gets the derivative by each argument. It is not cleared between calls.
   * @param wanted bit i is set if `slopes[i]` will be read, so that a costly derivative can be skipped
   */
  evaluate(x: Float64Array, slopes: Float64Array, wanted: number): number;
}

/** A function from many numbers to many, such as a Cholesky factor. It never throws, and may give NaN. */
export interface Block {
  outputs: number;
  /** A rough count of the simple operations in `forward`. */
  operations: number;
  /** Must write every element of `y`. */
  forward(x: Float64Array, y: Float64Array): void;
  /**
   * Follows `forward` with the same `x` and `y`, and so may use what that left in the block's own scratch space.
   * @param yAdjoint may be overwritten
   * @param xAdjoint starts as zeros
   */
  backward(x: Float64Array, y: Float64Array, yAdjoint: Float64Array, xAdjoint: Float64Array): void;
}

/** A closed interval. An open end is written as the nearest number inside it. NaN is in no domain. */
export interface Domain {
  lowest: number;
  highest: number;
  /** Completes "but must be …". */
  text: string;
}

export const NOT_NAN: Domain = { lowest: -Infinity, highest: Infinity, text: 'a number' };
export const FINITE: Domain = { lowest: -Number.MAX_VALUE, highest: Number.MAX_VALUE, text: 'finite' };
export const POSITIVE: Domain = { lowest: Number.MIN_VALUE, highest: Number.MAX_VALUE, text: 'positive and finite' };
export const NON_NEGATIVE: Domain = { lowest: 0, highest: Infinity, text: 'at least 0' };
export const PROBABILITY: Domain = { lowest: 0, highest: 1, text: 'between 0 and 1' };

export function contains({ lowest, highest }: Domain, value: number): boolean {
  return value >= lowest && value <= highest;
}
