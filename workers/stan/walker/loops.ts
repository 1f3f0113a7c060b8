import type { Statement } from '../../../shared/stan/tree.ts';
import { spend } from '../limits.ts';
import type { Container } from '../values.ts';
import { type Execute, holds, speculate } from './branches.ts';
import { compileExpression, compileInt, compileScalar } from './expressions.ts';
import { partOf } from './indexing.ts';
import type { Run } from './run.ts';

/** @returns whether the loop goes on */
function iterate(run: Run, body: Execute): boolean {
  const { predicate } = run.trace;
  const jump = speculate(run, body);
  run.trace.predicate = predicate;
  return jump !== 'break';
}

export function compileFor({ variable, from, to }: Statement & { kind: 'for' }, body: Execute): Execute {
  const [first, last] = [from, to].map(compileInt);
  return (run) => {
    for (let index = first(run), end = last(run); index <= end; index++) {
      run.values[variable.slot] = index;
      if (!iterate(run, body)) break;
    }
    return undefined;
  };
}

export function compileForeach({ variable, container }: Statement & { kind: 'foreach' }, body: Execute): Execute {
  const evaluate = compileExpression(container);
  const isMatrix = container.type.base === 'matrix' && container.type.arrays === 0;
  return (run) => {
    const whole = evaluate(run) as Container;
    const [rows, columns] = whole.shape;
    for (let index = 0; index < (isMatrix ? rows * columns : rows); index++) {
      const subscripts = isMatrix ? [(index % rows) + 1, Math.floor(index / rows) + 1] : [index + 1];
      run.declare(variable, partOf(whole, subscripts, 'the loop'));
      if (!iterate(run, body)) break;
    }
    return undefined;
  };
}

export function compileWhile({ condition, at }: Statement & { kind: 'while' }, body: Execute): Execute {
  const evaluate = compileScalar(condition);
  return (run) => {
    while (holds(run, evaluate(run)) && iterate(run, body)) {
      run.at = at;
      spend(1);
    }
    return undefined;
  };
}
