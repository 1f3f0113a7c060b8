import { quote } from '../../../shared/errors.ts';
import type { Declaration, Statement, Variable } from '../../../shared/stan/tree.ts';
import { rankOf } from '../../../shared/stan/types.ts';
import { spend } from '../limits.ts';
import { select } from '../tape/arithmetic.ts';
import type { Real } from '../tape/trace.ts';
import { Container, itemsOf, requireSameShape, shapeOf, tabulate, type Value } from '../values.ts';
import type { Execute } from './branches.ts';
import { compileExpression, compileInt, compileSubscript, evaluateAll, isSingle } from './expressions.ts';
import { placeOf, selectionOf } from './indexing.ts';
import type { Evaluate, Run } from './run.ts';

/** What Stan leaves in an int that has not been assigned. */
const UNSET_INT = -(2 ** 31);

export function compileShape({ sizes, at }: Declaration): Evaluate<number[]> {
  const evaluators = sizes.map(compileInt);
  return (run) => {
    const shape = evaluateAll(run, evaluators);
    run.at = at;
    return shape;
  };
}

/** A scalar if the shape is empty. */
export function valueWith(shape: readonly number[], item: (index: number) => Real): Value {
  return shape.length === 0 ? item(0) : tabulate(shape, item);
}

export function compileDeclaration(declaration: Declaration): Execute {
  const { variable, value, at } = declaration;
  const evaluateShape = compileShape(declaration);
  const unset = variable.type.base === 'int' ? UNSET_INT : Number.NaN;
  const assign = value && compileAssignment({ kind: 'assign', variable, indices: [], value, at });
  return (run) => {
    const empty = valueWith(evaluateShape(run), () => unset);
    run.declare(variable, empty);
    return assign?.(run);
  };
}

export function compileAssignment(statement: Statement & { kind: 'assign' }): Execute {
  const { variable, at } = statement;
  const indices = statement.indices.flat();
  const evaluate = compileExpression(statement.value);
  const evaluators = indices.map(compileSubscript);
  const isItem = indices.length === rankOf(variable.type) && indices.every(isSingle);
  const subject = quote(variable.name);
  const sides = `The two sides of the assignment to ${subject}`;
  return (run) => {
    const subscripts = evaluateAll(run, evaluators);
    const value = run.influenced(evaluate(run));
    const held = run.values[variable.slot];
    run.at = at;
    if (!(held instanceof Container)) run.values[variable.slot] = updated(run, variable, value as Real, held);
    else if (isItem) {
      const place = placeOf(held, subscripts as Real[], subject);
      held.items[place] = updated(run, variable, value as Real, held.items[place]);
    } else {
      const { shape, places } = indices.length > 0 ? selectionOf(held, subscripts, subject) : { shape: held.shape };
      requireSameShape(shape, shapeOf(value), sides);
      assignItems(run, variable, itemsOf(value), places);
    }
    return undefined;
  };
}

function assignItems(run: Run, variable: Variable, given: Real[], places?: number[]): void {
  const { items } = run.values[variable.slot] as Container;
  const source = given === items ? given.slice() : given;
  spend(source.length);
  for (let index = 0; index < source.length; index++) {
    const place = places ? places[index] : index;
    items[place] = updated(run, variable, source[index], items[place]);
  }
}

/** A variable from outside a traced branch changes only where the present side is taken. */
function updated({ trace: { predicate }, scopes }: Run, { slot }: Variable, next: Real, previous: Real): Real {
  return predicate && predicate !== scopes[slot] ? select(predicate, next, previous) : next;
}
