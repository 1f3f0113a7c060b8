import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { sizeOf } from '../../../workers/engine/graph.ts';
import { openOnnxDevice } from '../../../workers/engine/onnx-executor.ts';
import { openDevice } from '../../../workers/engine/open-device.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { SUPPORTED_KERNELS, trace } from '../../../workers/engine/tracer.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { OPERATIONS, type Operation } from './operations.ts';
import { expectClose, runOnce } from './support.ts';

const [cpu, reference] = [await openDevice('cpu'), await openDevice('reference')];

const cases = fc.record({
  shape: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 3 }),
  isBroadcast: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
  axis: fc.integer({ min: 0, max: 2 }),
  seed: fc.nat(),
});

/** All values differ, and lie 1/64 or more from each other and from the whole numbers, where operations have kinks. */
function inputsFor({ shape, isBroadcast, seed }) {
  const shapes = { a: shape, b: shape.map((length, axis) => (isBroadcast[axis] ? 1 : length)) };
  const grid = Float32Array.from(new Random(seed).permutation(128), (index) => (index - 63.5) / 32);
  return { shapes, values: { a: grid.slice(0, sizeOf(shapes.a)), b: grid.slice(64, 64 + sizeOf(shapes.b)) } };
}

const ramp = (x) =>
  tf.tensor(
    Float32Array.from({ length: x.size }, (_, index) => Math.cos(index + 1)),
    x.shape,
  );

/** A nonlinear scalar of the result, its gradients, and the gradients of their product with a fixed direction. */
function derivatives(operation: Operation, axis: number) {
  const objective = (a, b) => {
    const result = operation(a, b, axis);
    return tf.sum(tf.mul(tf.add(result, tf.mul(tf.square(result), 0.1)), ramp(result)));
  };
  const slope = (a, b) => {
    const [forA, forB] = valueAndGradients(objective, [a, b]).gradients;
    return tf.add(tf.sum(tf.mul(forA, ramp(a))), tf.sum(tf.mul(forB, ramp(b))));
  };
  return ({ a, b }) => {
    const first = valueAndGradients(objective, [a, b]);
    const second = valueAndGradients(slope, [a, b]);
    return {
      result: operation(a, b, axis),
      objective: first.value,
      slope: second.value,
      firstA: first.gradients[0],
      firstB: first.gradients[1],
      secondA: second.gradients[0],
      secondB: second.gradients[1],
    };
  };
}

async function expectAgreement(device, operation, example) {
  const { shapes, values } = inputsFor(example);
  const fn = derivatives(operation, example.axis);
  const expected = await runOnce(reference, fn, shapes, values);
  const actual = await runOnce(device, fn, shapes, values);
  for (const name of Object.keys(expected)) expectClose(actual[name], expected[name], 1e-4, name);
}

const EXAMPLE = { shape: [2, 3, 2], isBroadcast: [true, false, true], axis: 1, seed: 1 };

describe.each(Object.entries(OPERATIONS))('%s', (_, operation) => {
  it('agrees with the eager reference, with its first and second derivatives', async () => {
    const property = fc.asyncProperty(cases, (example) => expectAgreement(cpu, operation, example));
    await fc.assert(property, { seed: 7, numRuns: 5 });
  });

  // Both devices share the rules for gradients, so those need a check of their own.
  it('has the derivatives that finite differences give', async () => {
    const { shapes, values } = inputsFor(EXAMPLE);
    const program = await cpu.compile(derivatives(operation, EXAMPLE.axis), shapes);
    const moved = (by) => {
      const shift = (array) => array.map((value, index) => value + by * Math.sin(index + 1));
      return program.run({ a: shift(values.a), b: shift(values.b) });
    };
    const step = 4e-3;
    const [at, above, below] = [await moved(0), await moved(step), await moved(-step)];
    await program.dispose();
    const along = (gradient) => gradient.reduce((sum, value, index) => sum + value * Math.sin(index + 1), 0);
    const difference = (name) => (above[name][0] - below[name][0]) / (2 * step);
    expectClose([along(at.firstA) + along(at.firstB)], [difference('objective')], 3e-3, 'first');
    expectClose([along(at.secondA) + along(at.secondB)], [difference('slope')], 3e-3, 'second');
  });
});

it('the WebAssembly runtime runs every operation', async () => {
  const wasm = openOnnxDevice('wasm');
  for (const operation of Object.values(OPERATIONS)) await expectAgreement(wasm, operation, EXAMPLE);
});

it('the WebAssembly runtime takes runs that overlap', async () => {
  const program = await openOnnxDevice('wasm').compile(({ x }) => ({ y: tf.square(x) }), { x: [1] });
  const answers = await Promise.all([1, 2, 3].map((x) => program.run({ x: Float32Array.of(x) })));
  await program.dispose();
  expect(answers.map(({ y }) => y[0])).toEqual([1, 4, 9]);
});

it('the operations above use every kernel that can be compiled', () => {
  const spy = vi.spyOn(tf.engine(), 'runKernel');
  for (const operation of Object.values(OPERATIONS)) trace(derivatives(operation, 1), inputsFor(EXAMPLE).shapes);
  const used = new Set(spy.mock.calls.map(([kernel]) => kernel));
  spy.mockRestore();
  expect(SUPPORTED_KERNELS.filter((kernel) => !used.has(kernel))).toEqual([]);
});
