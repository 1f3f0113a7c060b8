import { expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { repeat } from '../../../../workers/methods/sampling/repeat.ts';

/** Each update adds ten random numbers, and claims to be worth four of a driver's steps. */
const dear = {
  updates: 3,
  operations: 2e8,
  init: () => ({ total: new Float64Array(1) }),
  *update({ total: [before] }, _, random) {
    let total = before;
    for (let part = 0; part < 10; part++) {
      total += random.uniform();
      yield 2e7;
    }
    return { total: Float64Array.of(total) };
  },
};

it('can be stopped inside a dear update, and resumes to the same result', async () => {
  let resumeFrom: unknown;
  function onStep({ step, checkpoint }) {
    resumeFrom = structuredClone(checkpoint());
    if (step === 6) throw new Error('stopped');
  }
  await expect(repeat(createDriver({ seed: 1, onStep }), dear)).rejects.toThrow('stopped');
  expect(await repeat(createDriver({ seed: 1, resumeFrom }), dear)).toEqual(
    await repeat(createDriver({ seed: 1 }), dear),
  );
});
