import { errorAt, type Place } from '../../../shared/errors.ts';
import type { Variable } from '../../../shared/stan/tree.ts';
import type { Random } from '../../numeric/random.ts';
import { Mistake, Rejection } from '../faults.ts';
import { enforce, meter } from '../limits.ts';
import { add, select, stepKernel } from '../tape/arithmetic.ts';
import { apply } from '../tape/record.ts';
import type { Recording } from '../tape/tape.ts';
import { Node, ON_OBSERVATION, type Real, Trace } from '../tape/trace.ts';
import { itemsOf, mapValue, type Value } from '../values.ts';

const NOTHING = stepKernel(() => 0);

export function isObserved(real: Real): boolean {
  return real instanceof Node && (real.depends & ON_OBSERVATION) !== 0;
}

/** Where a run gets its random numbers. */
export interface Dice {
  random: Random;
  /** Whether draws are traced, so that each replay draws again from `random`. A draw that cannot be, clears it. */
  areTraced: boolean;
}

/** The state of one run of a program. If none of its inputs is traced, it computes with plain numbers. */
export class Run {
  readonly trace = new Trace();
  /** By the slots of the variables. Each owns its items, which an assignment may change in place. */
  readonly values: Value[];
  /** The trace's predicate where each variable was declared. */
  readonly scopes: (Node | undefined)[] = [];
  /** Only the blocks that can draw have them. */
  dice: Dice | undefined = undefined;
  /** What is being computed, for a fault to name. */
  at: Place = { line: 1, column: 1 };
  /** The log density so far, without the terms that depend on an observation. */
  target: Real = 0;
  observedTarget: Real = 0;
  /** The first statement that adds a plain number which is not finite. */
  impossibility: { at: Place; term: number } | undefined = undefined;
  /** A guard on the observation that steers a `break`, and so the rest of its loop. */
  exitInfluence: Node | undefined = undefined;
  private held: number;

  /** @param earlier a run of the blocks before, whose variables this one reads */
  constructor(earlier?: Run) {
    this.values = earlier?.values.slice() ?? [];
    this.held = earlier?.held ?? 0;
  }

  declare({ slot }: Variable, value: Value): void {
    const previous = this.values[slot];
    this.held += itemsOf(value).length - (previous === undefined ? 0 : itemsOf(previous).length);
    enforce('variables', this.held);
    this.values[slot] = value;
    this.scopes[slot] = this.trace.predicate;
  }

  increment(term: Real): void {
    if (typeof term === 'number' && !Number.isFinite(term)) this.impossibility ??= { at: this.at, term };
    const taken = select(this.trace.predicate ?? 1, term, 0);
    if (this.trace.influence || isObserved(taken)) this.observedTarget = add(this.observedTarget, taken);
    else this.target = add(this.target, taken);
  }

  /** The same value, known to depend on the observation if that has steered the present statement. */
  influenced(value: Value): Value {
    const { influence } = this.trace;
    if (!influence) return value;
    return mapValue(value, (item) => (isObserved(item) ? item : add(item, apply(NOTHING, [influence]))));
  }

  /** Does the work within the limit on steps. A mistake is thrown with its place, and a rejection is returned. */
  attempt<Result>(work: () => Result): Result | Rejection {
    meter.steps = 0;
    try {
      return work();
    } catch (fault) {
      if (fault instanceof Rejection) return fault;
      throw fault instanceof Mistake ? errorAt(this.at, fault.message, fault.kind) : fault;
    }
  }

  /** For work on data, where no other position would mend a rejection. */
  insist<Result>(work: () => Result): Result {
    const result = this.attempt(work);
    if (result instanceof Rejection) throw errorAt(this.at, result.reason, 'invalid-data');
    return result;
  }

  /** Why the work is rejected, with the place, if it is. */
  refusalOf(work: () => void): string | undefined {
    const result = this.attempt(work);
    return result instanceof Rejection ? errorAt(this.at, result.reason).message : undefined;
  }

  /** Traces the work. If it is rejected, each of the `count` outputs is NaN. */
  record(count: number, work: () => Real[]): Recording {
    const result = this.attempt(work);
    const outputs = result instanceof Rejection ? new Array<number>(count).fill(Number.NaN) : result;
    return { trace: this.trace, outputs, checks: this.trace.checks };
  }
}

/** A function of evaluated arguments. */
export type Compute = (values: Value[], run: Run) => Value;

/** An expression, ready to run. */
export type Evaluate<Result = Value> = (run: Run) => Result;
