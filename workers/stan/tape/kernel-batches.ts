import { PRODUCT, SELECT } from './arithmetic.ts';
import type { Batch } from './batch.ts';
import type { Kernel } from './operations.ts';
import { MOST_KERNEL_ARGUMENTS } from './record.ts';

/** Calls of one kernel. A call may use the results of earlier ones. */
export interface Calls {
  kernel: Kernel;
  count: number;
  arity: number;
  /** [count, arity] */
  slots: Int32Array;
  /** Bit i is set if argument i is traced. */
  wanted: number;
  first: number;
}

/** The loops here are unrolled over the arguments. Other kernels are rare, and go in mixed batches. */
export const UNROLLED_ARITIES = [1, 2, 3];

export function kernelBatch(calls: Calls): Batch {
  if (calls.kernel === PRODUCT) return new ProductBatch(calls);
  return calls.kernel === SELECT ? new SelectBatch(calls) : new KernelBatch(calls);
}

const x = new Float64Array(MOST_KERNEL_ARGUMENTS);
const slopes = new Float64Array(MOST_KERNEL_ARGUMENTS);

class KernelBatch implements Batch {
  readonly operations: number;
  private readonly calls: Calls;
  /** [count, arity], from the latest forward pass. */
  private readonly partials: Float64Array;

  constructor(calls: Calls) {
    this.calls = calls;
    this.partials = new Float64Array(calls.slots.length);
    this.operations = 20 * calls.count + 4 * calls.slots.length;
  }

  forward(values: Float64Array): void {
    const { kernel, count, arity, slots, wanted, first } = this.calls;
    const { partials } = this;
    // A kernel need not write the slope by an integer.
    slopes[0] = slopes[1] = slopes[2] = 0;
    for (let call = 0, place = 0; call < count; call++, place += arity) {
      x[0] = values[slots[place]];
      if (arity > 1) x[1] = values[slots[place + 1]];
      if (arity > 2) x[2] = values[slots[place + 2]];
      values[first + call] = kernel.evaluate(x, slopes, wanted);
      if (wanted & 1) partials[place] = slopes[0];
      if (wanted & 2) partials[place + 1] = slopes[1];
      if (wanted & 4) partials[place + 2] = slopes[2];
    }
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const { count, arity, slots, wanted, first } = this.calls;
    const { partials } = this;
    for (let call = count - 1, place = call * arity; call >= 0; call--, place -= arity) {
      const adjoint = adjoints[first + call];
      if (adjoint === 0) continue;
      if (wanted & 1) adjoints[slots[place]] += adjoint * partials[place];
      if (wanted & 2) adjoints[slots[place + 1]] += adjoint * partials[place + 1];
      if (wanted & 4) adjoints[slots[place + 2]] += adjoint * partials[place + 2];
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

class SelectBatch implements Batch {
  readonly operations: number;
  private readonly calls: Calls;
  /** The slot that each call took in the latest forward pass. */
  private readonly taken: Int32Array;

  constructor(calls: Calls) {
    this.calls = calls;
    this.taken = new Int32Array(calls.count);
    this.operations = 8 * calls.count;
  }

  forward(values: Float64Array): void {
    const {
      taken,
      calls: { slots, first },
    } = this;
    for (let call = 0; call < taken.length; call++) {
      taken[call] = slots[3 * call + 1 + Number(values[slots[3 * call]] === 0)];
      values[first + call] = values[taken[call]];
    }
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const {
      taken,
      calls: { first },
    } = this;
    for (let call = taken.length - 1; call >= 0; call--) adjoints[taken[call]] += adjoints[first + call];
  }
}
