import { expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { runWork } from '../../../../workers/methods/cross-fitting/run-work.ts';

/** Ten pauses, each after more than a step's worth of operations. */
function* walk(random) {
  const position = new Float64Array(1);
  for (let pause = 0; pause < 10; pause++) {
    position[0] += random.normal();
    yield 1e9;
  }
  return { position };
}

it('can be stopped in mid-work, checkpoints nothing then, and resumes to the same result', async () => {
  let resumeFrom: unknown;
  function stop({ step, checkpoint }) {
    if (step < 4) return;
    resumeFrom = checkpoint();
    throw new Error('stopped');
  }
  await expect(runWork(createDriver({ seed: 1, onStep: stop }), walk)).rejects.toThrow('stopped');
  expect(resumeFrom.arrays).toEqual({});
  const whole = await runWork(createDriver({ seed: 1 }), walk);
  expect(await runWork(createDriver({ seed: 1, resumeFrom }), walk)).toEqual(whole);
  expect(await runWork(createDriver({ seed: 2 }), walk)).not.toEqual(whole);
});
