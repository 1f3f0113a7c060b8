import { expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { batchesOf, runLoop } from '../../../../workers/methods/variational/loop.ts';
import { minimise } from '../../../../workers/methods/variational/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { cpu } from '../harness.ts';

const examples = { rows: 3, inputs: new Float32Array(3), observed: Float32Array.of(1, 2, 6) };
const workload = (updates) => ({ batches: batchesOf(examples, 8, new Random()), updates, workPerUpdate: 1 });
const context = () => ({ device: cpu, driver: createDriver({ seed: 1 }) });

it.each([1, 101, 1204])('makes exactly %d updates, each with its own schedule, variates and batch', async (updates) => {
  let drawn = 0;
  const stops = [0];
  const { state, losses } = await runLoop(
    workload(updates),
    {
      start: () => ({ totals: new Float32Array(3), untouched: Float32Array.of(7) }),
      shapes: { totals: [3] },
      variates: { counter: { shape: [1], fill: (into) => into.fill(drawn++) } },
      schedule: (update) => ({ update }),
      update({ totals }, { batch, variates, scheduled }) {
        const seen = tf.concat([scheduled.update, variates.counter, tf.sum(batch.observed, [1, 2])]);
        return { state: { totals: tf.add(totals, seen) }, loss: scheduled.update };
      },
      afterStep: (_, done) => void stops.push(done),
      longestStep: 20,
    },
    context(),
  );
  const triangle = (updates * (updates - 1)) / 2;
  expect([...state.totals, ...state.untouched]).toEqual([triangle, triangle, 9 * updates, 7]);
  expect(stops.at(-1)).toBe(updates);
  expect(Math.max(...stops.slice(1).map((done, index) => done - stops[index]))).toBeLessThanOrEqual(20);
  expect(losses.length).toBeLessThanOrEqual(100);
  expect(losses).toEqual(losses.toSorted((a, b) => a - b));
});

it('minimises over each parameter, but for one that is held and one that is bounded', async () => {
  const { state } = await minimise(
    { ...workload(300), learningRate: 0.1 },
    {
      start: () => ({ free: new Float32Array(1), held: new Float32Array(1), bounded: new Float32Array(1) }),
      loss: (parameters, { batch }) =>
        tf.addN(Object.values(parameters).map((value) => tf.mean(tf.squaredDifference(value, batch.observed)))),
      rates: () => ({ held: 0 }),
      constrain: ({ bounded }) => ({ bounded: tf.minimum(bounded, 2) }),
    },
    context(),
  );
  expect([state.free[0], state.held[0], state.bounded[0]]).toEqual([expect.closeTo(3, 3), 0, 2]);
});
