import type { Block } from './operations.ts';
import type { Step } from './simplify.ts';
import type { Real } from './trace.ts';

/** A loop over a group of steps. Their results fill consecutive slots of the tape. */
export interface Batch {
  /** A rough count of the simple operations in both passes. */
  readonly operations: number;
  forward(values: Float64Array): void;
  /** Adds to the adjoints of the operands. A result whose adjoint is 0 adds nothing, even if its slope is NaN. */
  backward(values: Float64Array, adjoints: Float64Array): void;
}

export type SlotOf = (operand: Real) => number;

/** The slots of all the steps' operands, end to end. */
export function operandSlots(steps: readonly Step[], slotOf: SlotOf): Int32Array {
  const slots = new Int32Array(steps.reduce((count, { operands }) => count + operands.length, 0));
  let place = 0;
  for (const { operands } of steps) for (const operand of operands) slots[place++] = slotOf(operand);
  return slots;
}

export class BlockBatch implements Batch {
  readonly operations: number;
  private readonly block: Block;
  private readonly first: number;
  private readonly slots: Int32Array;
  private readonly x: Float64Array;
  private readonly xAdjoint: Float64Array;
  private readonly y: Float64Array;
  private readonly yAdjoint: Float64Array;

  constructor(block: Block, slots: Int32Array, first: number) {
    this.block = block;
    this.first = first;
    this.slots = slots;
    this.x = new Float64Array(slots.length);
    this.xAdjoint = new Float64Array(slots.length);
    this.y = new Float64Array(block.outputs);
    this.yAdjoint = new Float64Array(block.outputs);
    this.operations = 3 * block.operations + 4 * (slots.length + block.outputs);
  }

  forward(values: Float64Array): void {
    const { slots, x, y } = this;
    for (let index = 0; index < slots.length; index++) x[index] = values[slots[index]];
    this.block.forward(x, y);
    values.set(y, this.first);
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const { slots, xAdjoint, yAdjoint, first } = this;
    let isUsed = false;
    for (let index = 0; index < yAdjoint.length; index++) {
      yAdjoint[index] = adjoints[first + index];
      isUsed ||= yAdjoint[index] !== 0;
    }
    if (!isUsed) return;
    this.block.backward(this.x, this.y, yAdjoint, xAdjoint.fill(0));
    for (let index = 0; index < slots.length; index++) adjoints[slots[index]] += xAdjoint[index];
  }
}
