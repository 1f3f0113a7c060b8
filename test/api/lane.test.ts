import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { type Caller, Lane } from '../../api/predictions/lane.ts';

function openLane() {
  const batches: Caller[][] = [];
  const lane = new Lane((batch) => batches.push(batch));
  async function arrive(callers: number, rows = 1, text = '') {
    for (let count = 0; count < callers; count++)
      lane.add({ query: { rows: Array(rows), options: { level: 0.9 } }, text } as Caller);
    await setImmediate();
  }
  return { lane, batches, arrive, sizes: () => batches.map((batch) => batch.length) };
}

it('sends lone requests at once, and merges those that arrive while two are in flight', async () => {
  const { lane, batches, arrive, sizes } = openLane();
  for (let count = 0; count < 7; count++) await arrive(1);
  expect(sizes()).toEqual([1, 1]);
  lane.release(batches[0]);
  expect(sizes()).toEqual([1, 1, 5]);
});

it('lets a second batch fill under load, but holds nothing back once the first is answered', async () => {
  const { lane, batches, arrive, sizes } = openLane();
  await arrive(30);
  await arrive(3);
  expect(sizes()).toEqual([30]);
  lane.release(batches[0]);
  expect(sizes()).toEqual([30, 3]);
});

it('bounds the rows of a batch, and sends a larger request alone', async () => {
  const { lane, batches, arrive, sizes } = openLane();
  await Promise.all([arrive(1, 5000), arrive(5, 300)]);
  lane.release(batches[0]);
  lane.release(batches[1]);
  expect(sizes()).toEqual([1, 3, 2]);
});

it('bounds the text of a batch, however few its rows', async () => {
  const { arrive, sizes } = openLane();
  await arrive(5, 1, '0'.repeat(3_000_000));
  expect(sizes()).toEqual([2, 2]);
});
