/**
 * Works out sizes and bounds when a job is submitted, without running the program. It knows the arithmetic that they
 * are usually made of. Whatever else it meets is `undefined`, and is checked when the job runs.
 */
import type { FunctionName } from '../functions.ts';
import { isInt } from '../limits.ts';
import type { Expression, Index, Variable } from '../tree.ts';
import type { Numbers } from './json.ts';

/** How many numbers may be read for one request, so that no program holds up the API. */
const BUDGET = 5_000_000;

const OF_SCALARS: Partial<Record<FunctionName, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  modulus: (a, b) => a % b,
  minus: (a) => -a,
  pow: (a, b) => a ** b,
  square: (a) => a * a,
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  floor: Math.floor,
  ceil: Math.ceil,
  to_int: Math.trunc,
  pi: () => Math.PI,
  positive_infinity: () => Number.POSITIVE_INFINITY,
  negative_infinity: () => Number.NEGATIVE_INFINITY,
  logical_eq: (a, b) => Number(a === b),
  logical_neq: (a, b) => Number(a !== b),
  logical_lt: (a, b) => Number(a < b),
  logical_lte: (a, b) => Number(a <= b),
  logical_gt: (a, b) => Number(a > b),
  logical_gte: (a, b) => Number(a >= b),
  logical_negation: (a) => Number(a === 0),
};

const OF_CONTAINER: Partial<Record<FunctionName, (value: Numbers, argument: Expression) => number>> = {
  sum: ({ items }) => items.reduce((a, b) => a + b, 0),
  prod: ({ items }) => items.reduce((a, b) => a * b, 1),
  min: ({ items }) => items.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY),
  max: ({ items }) => items.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY),
  num_elements: ({ items }) => items.length,
  size: ({ shape, items }, { type }) => (type.arrays > 0 ? shape[0] : items.length),
  rows: ({ shape }, { type }) => (type.base === 'row_vector' ? 1 : shape[0]),
  cols: ({ shape }, { type }) => (type.base === 'vector' ? 1 : shape[shape.length - 1]),
};

export class Constants {
  readonly known = new Map<Variable, Numbers>();
  private budget = BUDGET;

  scalar(expression: Expression): number | undefined {
    return this.value(expression)?.items[0];
  }

  value(expression: Expression): Numbers | undefined {
    if (expression.kind === 'variable') return this.known.get(expression.variable);
    if (expression.kind === 'index') return this.part(expression.indexed, expression.indices);
    if (expression.kind === 'conditional') {
      const condition = this.scalar(expression.condition);
      return condition === undefined ? undefined : this.value(condition !== 0 ? expression.ifTrue : expression.ifFalse);
    }
    const result = this.computed(expression);
    if (result === undefined) return undefined;
    if (expression.type.base !== 'int') return { shape: [], items: [result] };
    return isInt(Math.trunc(result)) ? { shape: [], items: [result | 0] } : undefined;
  }

  private computed(expression: Expression): number | undefined {
    if (expression.kind === 'literal') return expression.value;
    if (expression.kind === 'call') return this.called(expression.name, expression.args);
    if (expression.kind !== 'and' && expression.kind !== 'or') return undefined;
    const left = this.scalar(expression.left);
    if (left === undefined) return undefined;
    const decisive = (left !== 0) === (expression.kind === 'or') ? left : this.scalar(expression.right);
    return decisive === undefined ? undefined : Number(decisive !== 0);
  }

  private called(name: FunctionName, args: Expression[]): number | undefined {
    const values = args.map((argument) => this.value(argument));
    if (!values.every((value) => value !== undefined)) return undefined;
    const [first, second] = values;
    if (values.every(({ shape }) => shape.length === 0)) return OF_SCALARS[name]?.(first?.items[0], second?.items[0]);
    return values.length === 1 && this.afford(first.items.length) ? OF_CONTAINER[name]?.(first, args[0]) : undefined;
  }

  private part(indexed: Expression, indices: Index[]): Numbers | undefined {
    const whole = this.value(indexed);
    if (!whole) return undefined;
    let [start, length] = [0, whole.items.length];
    for (const [axis, index] of indices.entries()) {
      const place = index.kind === 'single' ? this.scalar(index.index) : undefined;
      if (place === undefined || place < 1 || place > whole.shape[axis]) return undefined;
      length /= whole.shape[axis];
      start += (place - 1) * length;
    }
    if (!this.afford(length)) return undefined;
    return { shape: whole.shape.slice(indices.length), items: whole.items.slice(start, start + length) };
  }

  private afford(numbers: number): boolean {
    if (numbers > this.budget) return false;
    this.budget -= numbers;
    return true;
  }
}
