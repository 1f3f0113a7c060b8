import { type Batch, operandSlots, type SlotOf } from './batch.ts';
import type { Step } from './simplify.ts';

/** A dense batch takes this many rows at a time, so that their sums do not wait for each other. */
const PANEL = 4;

/** The slots that a dense batch fills. */
export function paddedRows(rows: number): number {
  return PANEL * Math.ceil(rows / PANEL);
}

/** A matrix times a vector, such as the predictor of a regression. */
export class DenseBatch implements Batch {
  readonly operations: number;
  private readonly first: number;
  private readonly slots: Int32Array;
  /** [rows / PANEL, columns, PANEL] */
  private readonly weights: Float64Array;
  private readonly offsets: Float64Array;
  private readonly vector: Float64Array;

  constructor(steps: readonly Step[], slotOf: SlotOf, first: number) {
    this.first = first;
    this.slots = operandSlots([steps[0]], slotOf);
    const columns = this.slots.length;
    this.vector = new Float64Array(columns);
    this.offsets = new Float64Array(paddedRows(steps.length));
    this.weights = new Float64Array(this.offsets.length * columns);
    steps.forEach(({ weights, offset }, row) => {
      const start = (row - (row % PANEL)) * columns + (row % PANEL);
      for (let column = 0; column < columns; column++) this.weights[start + PANEL * column] = weights[column];
      this.offsets[row] = offset;
    });
    this.operations = 2 * (this.weights.length + steps.length);
  }

  forward(values: Float64Array): void {
    const { first, slots, weights, offsets, vector } = this;
    for (let column = 0; column < slots.length; column++) vector[column] = values[slots[column]];
    for (let row = 0, place = 0; row < offsets.length; row += PANEL) {
      let a = offsets[row];
      let b = offsets[row + 1];
      let c = offsets[row + 2];
      let d = offsets[row + 3];
      for (let column = 0; column < vector.length; column++, place += PANEL) {
        const factor = vector[column];
        a += weights[place] * factor;
        b += weights[place + 1] * factor;
        c += weights[place + 2] * factor;
        d += weights[place + 3] * factor;
      }
      values[first + row] = a;
      values[first + row + 1] = b;
      values[first + row + 2] = c;
      values[first + row + 3] = d;
    }
  }

  backward(_: Float64Array, adjoints: Float64Array): void {
    const { first, slots, weights, offsets, vector } = this;
    vector.fill(0);
    for (let row = 0, place = 0; row < offsets.length; row += PANEL) {
      const a = adjoints[first + row];
      const b = adjoints[first + row + 1];
      const c = adjoints[first + row + 2];
      const d = adjoints[first + row + 3];
      for (let column = 0; column < vector.length; column++, place += PANEL)
        vector[column] += weights[place] * a + weights[place + 1] * b + weights[place + 2] * c + weights[place + 3] * d;
    }
    for (let column = 0; column < slots.length; column++) adjoints[slots[column]] += vector[column];
  }
}
