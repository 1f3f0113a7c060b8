import { beforeAll, expect, it } from 'vitest';
import { decodeSafetensors, encodeSafetensors } from '../../../../shared/storage/safetensors.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import type { Draws } from '../../../../workers/methods/sampling/contract.ts';
import { stanTarget } from '../../../../workers/methods/sampling/target.ts';
import { compileModel } from '../../../../workers/stan/model.ts';
import { runSampler, summariesOf } from './harness.ts';

/** Far from the origin and from unit scale. The posterior of `level` is N(48, 10² / 5), and log `rate` keeps its prior. */
const KNOWN = {
  source: {
    program: `data { real y; } parameters { real level; real<lower=0> rate; }
      model { level ~ normal(40, 10); rate ~ lognormal(-3, 0.1); y ~ normal(level, 5); }`,
    data: { y: 50 },
  },
  means: [48, -3],
  sds: [Math.sqrt(20), 0.1],
};

/** What every sampler must pass. A row has its own `known` only if its method cannot take an ordinary program. */
export function checkSampler({ method, options, known = KNOWN }) {
  const source = { ...known.source, seed: 1 };
  const run = (settings = {}) =>
    runSampler(method, { ...stanTarget(source, compileModel(source)), observed: known.observed }, options, settings);
  let first: Draws;
  let steps = 0;
  let tensors = 0;

  beforeAll(async () => {
    tensors = tf.engine().state.numTensors;
    first = await run({ onStep: () => void steps++ });
  });

  it('finds a known posterior', () => {
    for (const [axis, { mean, sd }] of summariesOf(first, known.means.length).entries()) {
      expect(Math.abs(mean - known.means[axis]) / known.sds[axis]).toBeLessThan(0.3);
      expect(Math.abs(Math.log(sd / known.sds[axis]))).toBeLessThan(0.25);
    }
  });

  it('repeats under a seed, to the bit, when stopped and resumed from a checkpoint', async () => {
    let seen = 0;
    let resumeFrom: unknown;
    function stopLate({ checkpoint }) {
      if (++seen < 0.7 * steps) return;
      const { arrays, stages } = checkpoint();
      resumeFrom = { stages: structuredClone(stages), arrays: decodeSafetensors(encodeSafetensors(arrays)).arrays };
      throw new Error('stopped');
    }
    await expect(run({ onStep: stopLate })).rejects.toThrow('stopped');
    expect(await run({ resumeFrom, onStep: () => void seen++ })).toEqual(first);
    expect(seen).toBe(steps);
    expect(tf.engine().state.numTensors).toBe(tensors);
  });
}
