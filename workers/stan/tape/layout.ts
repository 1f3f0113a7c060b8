import { type Batch, BlockBatch, operandSlots } from './batch.ts';
import { DenseBatch, paddedRows } from './dense-batch.ts';
import { kernelBatch } from './kernel-batches.ts';
import { type Group, tracedBits } from './schedule.ts';
import { MixedBatch, SparseBatch } from './sparse-batches.ts';
import type { Node, Real, Trace } from './trace.ts';

/** Gives each number its slot in the tape. The inputs come first. */
export class Layout {
  private readonly slots: Int32Array;
  /** Slots and values, in turn. */
  private readonly constants: number[] = [];
  private size: number;

  constructor({ nodes, inputs }: Trace) {
    this.slots = new Int32Array(nodes.length);
    this.size = 0;
    for (const input of inputs) this.slots[input.id] = this.size++;
  }

  readonly slotOf = (real: Real): number => {
    if (typeof real === 'number') {
      this.constants.push(this.size, real);
      return this.size++;
    }
    const { operation, operands, id } = real;
    return operation.kind === 'output' ? this.slots[(operands[0] as Node).id] + operation.index : this.slots[id];
  };

  /** Call it for each group in order. */
  batchOf({ kind, steps }: Group): Batch {
    const first = this.size;
    for (const { node } of steps) this.slots[node.id] = this.size++;
    if (kind === 'mixed') return new MixedBatch(steps, this.slotOf, first);
    const { operation, operands } = steps[0].node;
    if (operation.kind === 'block') {
      this.size = first + operation.block.outputs;
      return new BlockBatch(operation.block, operandSlots(steps, this.slotOf), first);
    }
    if (operation.kind === 'kernel') {
      const slots = operandSlots(steps, this.slotOf);
      const [count, arity, wanted] = [steps.length, operands.length, tracedBits(operands)];
      return kernelBatch({ kernel: operation.kernel, count, arity, slots, wanted, first });
    }
    if (kind === 'sparse') return new SparseBatch(steps, this.slotOf, first);
    this.size = first + paddedRows(steps.length);
    return new DenseBatch(steps, this.slotOf, first);
  }

  /** All the slots, with the constants filled in. */
  values(): Float64Array {
    const { constants } = this;
    const values = new Float64Array(this.size);
    for (let place = 0; place < constants.length; place += 2) values[constants[place]] = constants[place + 1];
    return values;
  }
}
