/** Turns each expression into a closure once, so that a run looks nothing up. */
import { quote } from '../../../shared/errors.ts';
import type { FunctionName } from '../../../shared/stan/functions.ts';
import type { Expression, Index } from '../../../shared/stan/tree.ts';
import { isScalar } from '../../../shared/stan/types.ts';
import { BUILTINS } from '../functions/index.ts';
import { spend } from '../limits.ts';
import { add, divide, multiply, subtract } from '../tape/arithmetic.ts';
import { settle, truth } from '../tape/control.ts';
import type { Real } from '../tape/trace.ts';
import { type Container, itemsOf, requireSameShape, shapeOf, tabulate, type Value } from '../values.ts';
import { choose } from './branches.ts';
import { itemAt, partOf, type Subscript } from './indexing.ts';
import { lawFunction } from './laws.ts';
import type { Compute, Evaluate, Run } from './run.ts';

type Of<Kind> = Expression & { kind: Kind };

/** On two reals, these skip the builtin's work on shapes. */
const ARITHMETIC: Partial<Record<FunctionName, (a: Real, b: Real) => Real>> = { add, subtract, multiply, divide };

export function compileExpression(expression: Expression): Evaluate {
  switch (expression.kind) {
    case 'literal': {
      const { value } = expression;
      return () => value;
    }
    case 'variable': {
      const { slot } = expression.variable;
      return (run) => run.values[slot];
    }
    case 'call':
      return compileCall(expression);
    case 'distribution':
      return applied(expression, expression.args, lawFunction(expression.name, expression.form));
    case 'and':
      return compileChoice(expression.left, compileTruth(expression.right), () => 0);
    case 'or':
      return compileChoice(expression.left, () => 1, compileTruth(expression.right));
    case 'conditional': {
      const { condition, ifTrue, ifFalse } = expression;
      return compileChoice(condition, compileExpression(ifTrue), compileExpression(ifFalse));
    }
    case 'index':
      return compileIndexing(expression);
    case 'stack':
      return applied(expression, expression.items, stack);
    case 'target':
      return (run) => add(run.target, run.observedTarget);
  }
}

export function compileScalar(expression: Expression): Evaluate<Real> {
  return compileExpression(expression) as Evaluate<Real>;
}

export function compileInt(expression: Expression): Evaluate<number> {
  const evaluate = compileScalar(expression);
  return (run) => settle(evaluate(run));
}

export function evaluateAll<Result>(run: Run, evaluators: readonly Evaluate<Result>[]): Result[] {
  const results = new Array<Result>(evaluators.length);
  for (let index = 0; index < results.length; index++) results[index] = evaluators[index](run);
  spend(results.length);
  return results;
}

function applied({ at }: Expression, args: Expression[], compute: Compute): Evaluate {
  const evaluators = args.map(compileExpression);
  return (run) => {
    const values = evaluateAll(run, evaluators);
    run.at = at;
    return compute(values, run);
  };
}

function compileCall(expression: Of<'call'>): Evaluate {
  const { name, args, type, at } = expression;
  const call = { type, argumentTypes: args.map((argument) => argument.type) };
  const operate = ARITHMETIC[name];
  if (operate && type.base === 'real' && call.argumentTypes.every(isScalar)) {
    const [left, right] = args.map(compileScalar);
    return (run) => {
      const a = left(run);
      const b = right(run);
      run.at = at;
      spend(1);
      return operate(a, b);
    };
  }
  // A row times a column, as in every row of a regression, needs no matrix.
  const builtin = name === 'multiply' && type.base === 'real' ? BUILTINS.dot_product : BUILTINS[name];
  return applied(expression, args, (values) => builtin(values, call));
}

function compileTruth(expression: Expression): Evaluate {
  const evaluate = compileScalar(expression);
  return (run) => truth(evaluate(run));
}

function compileChoice(condition: Expression, ...sides: [Evaluate, Evaluate]): Evaluate {
  const evaluate = compileScalar(condition);
  return (run) => {
    spend(1);
    return choose(run, evaluate(run), sides);
  };
}

export function compileSubscript(index: Index): Evaluate<Subscript> {
  if (index.kind !== 'range') return compileExpression(index.index);
  const [from, to] = [index.from, index.to].map((end) => end && compileInt(end));
  return (run) => ({ from: from?.(run) ?? 1, to: to?.(run) });
}

export function isSingle({ kind }: Index): boolean {
  return kind === 'single';
}

function compileIndexing(expression: Of<'index'>): Evaluate {
  let { indexed, indices } = expression;
  // x[i][j] is x[i, j], which copies no row.
  while (indexed.kind === 'index' && indexed.indices.every(isSingle))
    [indexed, indices] = [indexed.indexed, [...indexed.indices, ...indices]];
  const subject = indexed.kind === 'variable' ? quote(indexed.variable.name) : 'this value';
  const evaluate = compileExpression(indexed) as Evaluate<Container>;
  const evaluators = indices.map(compileSubscript);
  const { at } = expression;
  const isItem = isScalar(expression.type);
  return (run) => {
    const container = evaluate(run);
    const subscripts = evaluateAll(run, evaluators);
    run.at = at;
    return isItem ? itemAt(container, subscripts as Real[], subject) : partOf(container, subscripts, subject);
  };
}

function stack(values: Value[]): Container {
  const shape = shapeOf(values[0] ?? 0);
  for (const value of values) requireSameShape(shape, shapeOf(value), 'The items of the list');
  const parts = values.map(itemsOf);
  const size = parts[0]?.length ?? 0;
  return tabulate([values.length, ...shape], (index) => parts[Math.floor(index / size)][index % size]);
}
