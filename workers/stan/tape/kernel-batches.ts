import { PRODUCT } from './arithmetic.ts';
import type { Batch } from './batch.ts';
import type { Kernel } from './operations.ts';
import { MOST_KERNEL_ARGUMENTS } from './record.ts';

/** Calls of one kernel. A call may use the results of earlier ones. */
export interface Calls {
  kernel: Kernel;
  count: number;
  /** [count, arguments] */
  slots: Int32Array;
  /** Bit i is set if argument i is traced. */
  wanted: number;
  first: number;
}

export function kernelBatch(calls: Calls): Batch {
  return calls.kernel === PRODUCT ? new ProductBatch(calls) : new KernelBatch(calls);
}

const x = new Float64Array(MOST_KERNEL_ARGUMENTS);
const slopes = new Float64Array(MOST_KERNEL_ARGUMENTS);

class KernelBatch implements Batch {
  readonly operations: number;
  private readonly calls: Calls;
  private readonly arity: number;
  /** [count, arguments], from the latest forward pass. */
  private readonly partials: Float64Array;

  constructor(calls: Calls) {
    this.calls = calls;
    this.arity = calls.slots.length / calls.count;
    this.partials = new Float64Array(calls.slots.length);
    this.operations = 20 * calls.count + 4 * calls.slots.length;
  }

  forward(values: Float64Array): void {
    const { kernel, count, slots, wanted, first } = this.calls;
    const { arity, partials } = this;
    // A kernel need not write the slope by an integer.
    for (let index = 0; index < arity; index++) slopes[index] = 0;
    for (let call = 0, place = 0; call < count; call++, place += arity) {
      for (let index = 0; index < arity; index++) x[index] = values[slots[place + index]];
      values[first + call] = kernel.evaluate(x, slopes, wanted);
      for (let index = 0; index < arity; index++) partials[place + index] = slopes[index];
    }
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const { count, slots, first } = this.calls;
    const { arity, partials } = this;
    for (let call = count - 1, place = call * arity; call >= 0; call--, place -= arity) {
      const adjoint = adjoints[first + call];
      if (adjoint === 0) continue;
      for (let index = place; index < place + arity; index++) adjoints[slots[index]] += adjoint * partials[index];
    }
  }
}

class ProductBatch implements Batch {
  readonly operations: number;
  private readonly calls: Calls;

  constructor(calls: Calls) {
    this.calls = calls;
    this.operations = 8 * calls.count;
  }

  forward(values: Float64Array): void {
    const { count, slots, first } = this.calls;
    for (let call = 0; call < count; call++)
      values[first + call] = values[slots[2 * call]] * values[slots[2 * call + 1]];
  }

  backward(values: Float64Array, adjoints: Float64Array): void {
    const { count, slots, first } = this.calls;
    for (let call = count - 1; call >= 0; call--) {
      const adjoint = adjoints[first + call];
      if (adjoint === 0) continue;
      const left = slots[2 * call];
      const right = slots[2 * call + 1];
      adjoints[left] += adjoint * values[right];
      adjoints[right] += adjoint * values[left];
    }
  }
}
