import { expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { langevinMoments } from '../../../../workers/methods/pruning/langevin.ts';
import { buildModel } from '../../../../workers/networks/model.ts';
import { cpu, inputsOf } from '../harness.ts';

/** y = 10 + 2 (w x + noise), with unit noise. The weights are three slopes, a bias and the noise's own. */
const scalings = [{ centre: 10, scale: 2, noiseFloor: 1 }];
const model = buildModel({
  network: { width: 3, hidden: [], activation: 'silu', shared: 1 },
  head: { task: 'regression', likelihood: 'gaussian', scalings },
});
const NO_MORE_NOISE = -30;

function chain(size, options) {
  const inputs = inputsOf([
    [size, 0, 1],
    [-size, 0, 1],
  ]);
  const outcome = { task: 'regression', targets: 1, values: Float64Array.of(10 + 4 * size, 10 - 4 * size) };
  const settings = { model, problem: { inputs, outcome }, rows: 4, batchSize: 2, ...options };
  const start = Float32Array.of(2, 0.5, 0, 0, NO_MORE_NOISE);
  return langevinMoments([start], settings, { device: cpu, driver: createDriver({ seed: 1 }) });
}

it('finds the posterior of a slope, and the prior of one that the data say nothing of', async () => {
  const [{ mean, std }] = await chain(1, { steps: 4000, learningRate: 0.2 });
  // Four rows and the prior give a precision of 5. The chain is worth about 200 draws of it, and 70 of the prior.
  expect(Math.abs(mean[0] - 8 / 5)).toBeLessThan(0.1);
  expect(Math.abs(std[0] * Math.sqrt(5) - 1)).toBeLessThan(0.15);
  expect(Math.abs(mean[1])).toBeLessThan(0.4);
  expect(Math.abs(std[1] - 1)).toBeLessThan(0.25);
  expect([...std.slice(2)]).toEqual([0, 0, 0]);
});

it('stays by a weight that is pinned down too tightly for its step', async () => {
  const [{ mean, std }] = await chain(1000, { steps: 100, learningRate: 1e-4 });
  expect(mean[0]).toBeCloseTo(2, 1);
  expect(std[0]).toBeLessThan(0.03);
});
