/**
 * A branch on a traced condition runs both its sides, each under a predicate that is nonzero where that side is taken.
 * Every effect is selected by the predicate, so one tape serves whichever way the branch goes.
 */
import { Mistake, Rejection } from '../faults.ts';
import { add, select } from '../tape/arithmetic.ts';
import { demand, settle, truth } from '../tape/control.ts';
import type { Domain } from '../tape/operations.ts';
import type { Node, Real } from '../tape/trace.ts';
import { shapeOf, type Value, zipValues } from '../values.ts';
import type { Evaluate, Run } from './run.ts';

/** How a statement ends, if not by passing on to the next. */
export type Jump = 'break' | 'continue' | undefined;
export type Execute = Evaluate<Jump>;

const NEVER: Domain = { lowest: 0, highest: 0, text: '0' };

/** Whether the run is on the side that is taken, and the condition holds. The trace gets a guard on the answer. */
export function holds({ trace }: Run, condition: Real = 1): boolean {
  return settle(truth(select(trace.predicate ?? 1, condition, 0))) === 1;
}

/** Work that may be on a side which is not taken. Its faults count only where it is, and else leave no result. */
export function speculate<Result>(run: Run, work: Evaluate<Result>): Result | undefined {
  try {
    return work(run);
  } catch (fault) {
    const { predicate, failed } = run.trace;
    if (!predicate) throw fault;
    const isMistake = fault instanceof Mistake && fault.kind !== 'limit-exceeded';
    if (fault instanceof Rejection && !failed) demand(predicate, NEVER, 'The condition of a rejection');
    else if (!(isMistake || fault instanceof Rejection) || holds(run)) throw fault;
    return undefined;
  }
}

function predicatesOf({ trace: { predicate } }: Run, condition: Node): Node[] {
  return [predicate ? select(condition, predicate, 0) : condition, select(condition, 0, predicate ?? 1)] as Node[];
}

/** Where a side ends in `continue`, the rest of the loop's body runs under a narrower predicate. */
export function branch(run: Run, condition: Node, sides: [Execute, Execute]): Jump {
  const { trace } = run;
  const outer = trace.predicate;
  const predicates = predicatesOf(run, condition);
  const remaining: Node[] = [];
  for (const [index, side] of sides.entries()) {
    trace.predicate = predicates[index];
    const jump = speculate(run, side);
    if (jump === 'break') return jump;
    if (!jump) remaining.push(trace.predicate);
  }
  if (remaining.length === 0) return 'continue';
  const isWhole = predicates.every((predicate, index) => predicate === remaining[index]);
  trace.predicate = isWhole ? outer : (add(remaining[0], remaining[1] ?? 0) as Node);
  return undefined;
}

/** `condition ? sides[0] : sides[1]` */
export function choose(run: Run, condition: Real, sides: [Evaluate, Evaluate]): Value {
  if (typeof condition === 'number') return sides[condition !== 0 ? 0 : 1](run);
  const outer = run.trace.predicate;
  const [first, second] = predicatesOf(run, condition).map((predicate, index) => {
    run.trace.predicate = predicate;
    return speculate(run, sides[index]);
  });
  run.trace.predicate = outer;
  if (first === undefined && second === undefined) throw new Rejection('Neither side of the condition has a value.');
  if (first === undefined || second === undefined) return (first ?? second) as Value;
  if (shapeOf(first).join() !== shapeOf(second).join()) return settle(truth(condition)) ? first : second;
  return zipValues(first, second, (a, b) => select(condition, a, b), 'The two sides of the condition');
}
