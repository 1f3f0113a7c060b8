import { type Batch, operandSlots, type SlotOf } from './batch.ts';
import type { Kernel } from './operations.ts';
import { MOST_KERNEL_ARGUMENTS } from './record.ts';
import { tracedBits } from './schedule.ts';
import type { Step } from './simplify.ts';

/** A sparse matrix, stored by rows. A row may use the results of earlier ones. */
export class SparseBatch implements Batch {
  readonly operations: number;
  protected readonly first: number;
  protected readonly slots: Int32Array;
  protected readonly weights: Float64Array;
  protected readonly offsets: Float64Array;
  /** Where each row begins in `slots` and `weights`, and then where the last one ends. */
  protected readonly starts: Int32Array;

  constructor(steps: readonly Step[], slotOf: SlotOf, first: number) {
    this.first = first;
    this.slots = operandSlots(steps, slotOf);
    this.weights = new Float64Array(this.slots.length);
    this.offsets = new Float64Array(steps.length);
    this.starts = new Int32Array(steps.length + 1);
    steps.forEach(({ operands, weights, offset }, row) => {
      this.weights.set(weights, this.starts[row]);
      this.offsets[row] = offset;
      this.starts[row + 1] = this.starts[row] + operands.length;
    });
    this.operations = 4 * (this.slots.length + steps.length);
  }

  forward(values: Float64Array): void {
    const { first, slots, weights, offsets, starts } = this;
    for (let row = 0, place = 0; row < offsets.length; row++) {
      let total = offsets[row];
      for (const end = starts[row + 1]; place < end; place++) total += weights[place] * values[slots[place]];
      values[first + row] = total;
    }
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const { first, slots, weights, starts } = this;
    for (let row = starts.length - 2; row >= 0; row--) {
      const adjoint = adjoints[first + row];
      if (adjoint === 0) continue;
      for (let place = starts[row], end = starts[row + 1]; place < end; place++)
        adjoints[slots[place]] += weights[place] * adjoint;
    }
  }
}

const x = new Float64Array(MOST_KERNEL_ARGUMENTS);
const slopes = new Float64Array(MOST_KERNEL_ARGUMENTS);

/** Steps of any sort in turn, as in a recurrence. The slopes of a kernel become the weights of its row. */
export class MixedBatch extends SparseBatch {
  override readonly operations: number;
  private readonly kernels: (Kernel | undefined)[];
  private readonly wanted: Uint8Array;

  constructor(steps: readonly Step[], slotOf: SlotOf, first: number) {
    super(steps, slotOf, first);
    this.kernels = steps.map(({ node: { operation } }) => (operation.kind === 'kernel' ? operation.kernel : undefined));
    this.wanted = new Uint8Array(steps.map(({ operands }) => tracedBits(operands)));
    this.operations = 4 * this.slots.length + 20 * steps.length;
  }

  override forward(values: Float64Array): void {
    const { first, slots, weights, offsets, starts, kernels, wanted } = this;
    for (let row = 0; row < kernels.length; row++) {
      const kernel = kernels[row];
      const start = starts[row];
      const end = starts[row + 1];
      if (kernel === undefined) {
        let total = offsets[row];
        for (let place = start; place < end; place++) total += weights[place] * values[slots[place]];
        values[first + row] = total;
        continue;
      }
      for (let place = start; place < end; place++) {
        x[place - start] = values[slots[place]];
        slopes[place - start] = 0;
      }
      values[first + row] = kernel.evaluate(x, slopes, wanted[row]);
      for (let place = start; place < end; place++) weights[place] = slopes[place - start];
    }
  }
}
