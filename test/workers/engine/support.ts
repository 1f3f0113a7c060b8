import { expect } from 'vitest';
import type { Device, Shapes, TensorFunction, Values } from '../../../workers/engine/device.ts';

export async function runOnce(device: Device, fn: TensorFunction, shapes: Shapes, values: Values) {
  const program = await device.compile(fn, shapes);
  try {
    return await program.run(values);
  } finally {
    await program.dispose();
  }
}

/** Each element is within `tolerance` times one more than the largest expected element. */
export function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number, label = '') {
  expect(actual.length, label).toBe(expected.length);
  const wanted = Array.from(expected);
  const size = wanted.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const error = wanted.reduce((largest, value, index) => Math.max(largest, Math.abs(value - actual[index])), 0);
  expect(error, label).toBeLessThanOrEqual(tolerance * (1 + size));
}
