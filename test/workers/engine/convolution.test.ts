import fc from 'fast-check';
import { expect, it } from 'vitest';
import { onBackend } from '../../../workers/engine/backends.ts';
import { convolve, maxPool, upsample } from '../../../workers/engine/convolution.ts';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { sizeOf } from '../../../workers/engine/graph.ts';
import { loadFullTensorFlow, tf } from '../../../workers/engine/tensorflow.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { cpu } from '../methods/harness.ts';
import { expectClose, runOnce } from './support.ts';

loadFullTensorFlow();

const upTo = (max) => fc.integer({ min: 1, max });
const side = fc.constantFrom(1, 3, 5);

/** Compares the compiled `ours` with the eager `theirs`, in value and in the gradients of the sum of squares. */
async function expectSame(ours, theirs, shapes: Record<string, number[]>) {
  const random = new Random(JSON.stringify(shapes));
  const values = Object.fromEntries(
    Object.entries(shapes).map(([name, shape]) => [name, Float32Array.from(random.normals(sizeOf(shape)))]),
  );
  const differentiated = (operation) => (inputs) => {
    const points = Object.values(inputs);
    const { gradients } = valueAndGradients((...at) => tf.square(operation(...at)), points);
    return { value: operation(...points), ...gradients };
  };
  const actual = await runOnce(cpu, differentiated(ours), shapes, values);
  onBackend('cpu', () => {
    const inputs = Object.entries(shapes).map(([name, shape]) => tf.tensor(values[name], shape));
    for (const [name, tensor] of Object.entries(differentiated(theirs)(inputs))) {
      expectClose(actual[name], tensor.dataSync(), 1e-5, name);
    }
  });
}

/** Applies an operation on [rows, height, width, channels] to each particle's grid. */
function byParticle(x, particles, operation) {
  const grids = tf.unstack(tf.transpose(x, [0, 4, 2, 3, 1]));
  const results = Array.from({ length: particles }, (_, particle) =>
    operation(grids[particle % grids.length], particle),
  );
  return tf.transpose(tf.stack(results), [0, 4, 2, 3, 1]);
}

it("convolves as TensorFlow.js's own conv2d does for each particle", async () => {
  const cases = fc.tuple(upTo(2), fc.boolean(), upTo(3), upTo(3), upTo(5), upTo(5), upTo(3), side, side);
  const property = fc.asyncProperty(cases, ([particles, isShared, channels, count, height, width, rows, ...window]) =>
    expectSame(
      (x, filters) => convolve(x, filters, window),
      (x, filters) =>
        byParticle(x, particles, (images, particle) => {
          const own = tf.reshape(tf.unstack(filters)[particle], [count, channels, ...window]);
          return tf.conv2d(images, tf.transpose(own, [2, 3, 1, 0]), 1, 'same');
        }),
      {
        x: [isShared ? 1 : particles, channels, height, width, rows],
        filters: [particles, count, channels * sizeOf(window)],
      },
    ),
  );
  await fc.assert(property, { seed: 7, numRuns: 12 });
});

it("pools as TensorFlow.js's own maxPool does", async () => {
  const property = fc.asyncProperty(fc.tuple(upTo(2), upTo(2), upTo(5), upTo(5), upTo(3)), (shape) =>
    expectSame(maxPool, (x) => byParticle(x, shape[0], (images) => tf.maxPool(images, 2, 2, 'same')), { x: shape }),
  );
  await fc.assert(property, { seed: 7, numRuns: 10 });
});

it('gives the gradient of a pool to one place, when several tie', async () => {
  const fn = ({ x }) => ({ gradient: valueAndGradients(maxPool, [x]).gradients[0] });
  const { gradient } = await runOnce(cpu, fn, { x: [1, 1, 2, 3, 1] }, { x: new Float32Array(6) });
  expect([...gradient]).toEqual([1, 0, 1, 0, 0, 0]);
});

it('upsamples to an odd extent', async () => {
  const fn = ({ x }) => ({ finer: upsample(x, [3, 4]) });
  const { finer } = await runOnce(cpu, fn, { x: [1, 1, 2, 2, 1] }, { x: Float32Array.of(1, 2, 3, 4) });
  expect([...finer]).toEqual([1, 1, 2, 2, 1, 1, 2, 2, 3, 3, 4, 4]);
});
