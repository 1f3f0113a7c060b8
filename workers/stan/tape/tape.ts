import type { Batch } from './batch.ts';
import { Layout } from './layout.ts';
import { schedule } from './schedule.ts';
import { simplify } from './simplify.ts';
import { type Check, Node, peek, type Real, type Trace } from './trace.ts';

/** A trace, with the results and the checks that are wanted of it. */
export interface Recording {
  trace: Trace;
  outputs: readonly Real[];
  checks: readonly Check[];
}

/** A trace as loops over typed arrays, to be replayed at other inputs. It keeps none of the trace's nodes. */
export class Tape {
  readonly operations: number;
  private readonly batches: Batch[];
  private readonly values: Float64Array;
  private readonly adjoints: Float64Array;
  private readonly outputs: Int32Array;
  private readonly guards: { slots: Int32Array; expected: Float64Array };
  private readonly checks: { slots: Int32Array; predicates: Int32Array; lowest: Float64Array; highest: Float64Array };

  constructor({ trace, outputs, checks }: Recording) {
    const guards = [...trace.guards];
    const roots = guards.concat(outputs.filter((output) => output instanceof Node));
    for (const { node, predicate } of checks) roots.push(node, predicate ?? node);
    const layout = new Layout(trace);
    this.batches = schedule(simplify(trace.nodes, roots), trace.nodes.length).map((group) => layout.batchOf(group));

    const { slotOf } = layout;
    const always = slotOf(1);
    this.outputs = new Int32Array(outputs.map(slotOf));
    this.guards = { slots: new Int32Array(guards.map(slotOf)), expected: new Float64Array(guards.map(peek)) };
    this.checks = {
      slots: new Int32Array(checks.map(({ node }) => slotOf(node))),
      predicates: new Int32Array(checks.map(({ predicate }) => (predicate ? slotOf(predicate) : always))),
      lowest: new Float64Array(checks.map(({ domain }) => domain.lowest)),
      highest: new Float64Array(checks.map(({ domain }) => domain.highest)),
    };
    this.values = layout.values();
    this.adjoints = new Float64Array(this.values.length);
    this.operations = this.batches.reduce((total, { operations }) => total + operations, 20 + this.values.length);
  }

  /** @returns whether the program takes the traced path at these inputs. If not, the tape's results mean nothing. */
  forward(inputs: Float64Array): boolean {
    const { batches, values } = this;
    values.set(inputs);
    for (let index = 0; index < batches.length; index++) batches[index].forward(values);
    const { slots, expected } = this.guards;
    for (let index = 0; index < slots.length; index++) {
      const value = values[slots[index]];
      if (value !== expected[index] && !Object.is(value, expected[index])) return false;
    }
    return true;
  }

  passesChecks(): boolean {
    const { values } = this;
    const { slots, predicates, lowest, highest } = this.checks;
    for (let index = 0; index < slots.length; index++) {
      const value = values[slots[index]];
      if (!(value >= lowest[index] && value <= highest[index]) && values[predicates[index]] !== 0) return false;
    }
    return true;
  }

  output(index: number): number {
    return this.values[this.outputs[index]];
  }

  allOutputs(): Float64Array {
    const all = new Float64Array(this.outputs.length);
    for (let index = 0; index < all.length; index++) all[index] = this.output(index);
    return all;
  }

  /** Overwrites `gradient` with that of the weighted sum of the outputs, by as many inputs as it has room for. */
  backward(weights: Float64Array, gradient: Float64Array): void {
    const { batches, values, adjoints, outputs } = this;
    adjoints.fill(0);
    for (let index = 0; index < outputs.length; index++) adjoints[outputs[index]] += weights[index];
    for (let index = batches.length - 1; index >= 0; index--) batches[index].backward(values, adjoints);
    for (let index = 0; index < gradient.length; index++) gradient[index] = adjoints[index];
  }
}
