/**
 * A Stan program after its checks: every name is resolved, and every expression has its type.
 * Ints are not wrapped where they are promoted, so a walker should hold ints and reals alike.
 */
import type { Place } from '../errors.ts';
import type { DistributionName, Form } from './distributions.ts';
import type { FunctionName } from './functions.ts';
import type { StanType } from './types.ts';

export const BLOCKS = [
  'data',
  'transformed data',
  'parameters',
  'transformed parameters',
  'model',
  'generated quantities',
] as const;
export type BlockName = (typeof BLOCKS)[number];

/** One object for each declaration or loop variable, shared by all its uses. */
export interface Variable {
  name: string;
  /** From 0 to `slots` - 1, and unique in the program. */
  slot: number;
  type: StanType;
  block: BlockName;
  /** A `block` variable is declared at the top level of a block other than `model`, and later blocks see it. */
  role: 'block' | 'local' | 'loop';
}

export type Index =
  /** An int, which drops the dimension. */
  | { kind: 'single'; index: Expression }
  /** An `array[] int`. */
  | { kind: 'multiple'; index: Expression }
  /** Both ends are included, and an absent one is open. It is empty if `to` is below `from`. */
  | { kind: 'range'; from?: Expression; to?: Expression };

export type ExpressionNode =
  | { kind: 'literal'; value: number }
  | { kind: 'variable'; variable: Variable }
  /** A function, or an operator under its function's name. Aliases are resolved. */
  | { kind: 'call'; name: FunctionName; args: Expression[] }
  /** Such as `normal_lpdf(y | mu, sigma)`. The variate is the first of `args`, except for `rng`, which has none. */
  | { kind: 'distribution'; name: DistributionName; form: Form; args: Expression[] }
  /** `&&` and `||`, which evaluate `right` only if it matters. */
  | { kind: 'and' | 'or'; left: Expression; right: Expression }
  | { kind: 'conditional'; condition: Expression; ifTrue: Expression; ifFalse: Expression }
  /** One pair of brackets. Dimensions past the last index are kept whole. */
  | { kind: 'index'; indexed: Expression; indices: Index[] }
  /** `{a, b}` is an array, `[a, b]` a row vector and `[[a], [b]]` a matrix: each stacks its items along a new first dimension. */
  | { kind: 'stack'; items: Expression[] }
  /** `target()`: the log density so far. */
  | { kind: 'target' };

export type Expression = ExpressionNode & { type: StanType; at: Place };

export type Constraint = 'ordered' | 'positive_ordered' | 'simplex';

export interface Declaration {
  kind: 'declare';
  at: Place;
  variable: Variable;
  /** One int for each dimension: the arrays' first, and then the vector's or the matrix's. */
  sizes: Expression[];
  /** Holds for each vector. Only block variables have this and the next four. */
  constraint?: Constraint;
  /** Each of these four is a scalar, or has the variable's type, or the type of the elements of its arrays. */
  lower?: Expression;
  upper?: Expression;
  offset?: Expression;
  multiplier?: Expression;
  value?: Expression;
}

export type StatementNode =
  /**
   * `x[i][j, k] = value` has the `indices` [[i], [j, k]], and only the last list can hold a range or a multiple index.
   * `x += y` is given as `x = x + y`.
   */
  | { kind: 'assign'; variable: Variable; indices: Index[][]; value: Expression }
  /** The variate is the first of `args`. A truncated distribution has a CDF, and scalar limits. */
  | {
      kind: 'tilde';
      name: DistributionName;
      args: Expression[];
      truncation?: { lower?: Expression; upper?: Expression };
    }
  /** `target +=`, which sums a container. */
  | { kind: 'increment'; value: Expression }
  | { kind: 'for'; variable: Variable; from: Expression; to: Expression; body: Statement }
  /** Over the first dimension of an array, or the numbers of a vector, or those of a matrix column by column. */
  | { kind: 'foreach'; variable: Variable; container: Expression; body: Statement }
  | { kind: 'while'; condition: Expression; body: Statement }
  | { kind: 'if'; condition: Expression; ifTrue: Statement; ifFalse?: Statement }
  /** Braces. `print` and a lone semicolon are given as empty ones. */
  | { kind: 'sequence'; statements: Statement[] }
  | { kind: 'break' | 'continue' }
  /** `reject`, or `fatal_error`, which ends the run wherever it stands. */
  | { kind: 'reject'; fatal: boolean; parts: (string | Expression)[] };

export type Statement = Declaration | (StatementNode & { at: Place });

export interface Block {
  /** All that the block holds, in order, with its declarations. */
  statements: Statement[];
  /** Those of `statements` that declare block variables. `model` has none. */
  declarations: Declaration[];
}

export interface CheckedProgram {
  /** A block that the program leaves out is empty. */
  blocks: Record<BlockName, Block>;
  /** How many variables there are. */
  slots: number;
}
