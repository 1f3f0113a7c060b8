import { expect, it } from 'vitest';
import { openExchange } from '../../../../workers/methods/particles/stein-exchange.ts';
import { squaredDistances, steinDirection } from '../../../../workers/methods/particles/stein-kernels.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { expectClose, runOnce } from '../../engine/support.ts';
import { cpu, fitMethod, regression } from '../harness.ts';

// So noisy that training stops early, and so wide that the particles make two blocks.
const problem = {
  ...regression(60, 4, ([x], random) => Math.sin(2 * x) + 0.7 * random.normal()),
  network: { type: 'mlp', hidden: [120] },
};
const options = { particles: 16, steps: 100, optimizer: 'adam', learningRate: 0.03, rank: 3, draws: 1 };

it('gives the same bits in parts as whole, and makes no step after the one at which all stop', async () => {
  const lastSteps = { whole: {}, parts: {} };
  const noting = (steps) => (report) => Object.assign(steps, { [report.stage]: report.step });
  const rounds = [];
  const team = {
    size: 3,
    async perform({ name, parts, runPart }) {
      rounds.push({ name, parts });
      const results = [];
      for (let index = parts - 1; index >= 0; index--) {
        results[index] = structuredClone(await runPart(index, { onStep: noting(lastSteps.parts) }));
      }
      return results;
    },
  };
  const whole = await fitMethod('multi-swag', problem, options, { onStep: noting(lastSteps.whole) });
  const divided = await fitMethod('multi-swag', problem, options, { team });
  expect(divided.posterior).toEqual(whole.posterior);
  expect(lastSteps.whole.train).toBeLessThan(options.steps);
  expect(lastSteps.parts).toEqual(lastSteps.whole);
  expect(rounds.length).toBeGreaterThan(2);
  expect(rounds.every(({ parts }) => parts === 2)).toBe(true);
});

it('shares a large exchange among the devices, and finds what one program for all the weights does', async () => {
  const [count, weightCount] = [128, 1031];
  const random = new Random('exchange');
  const [positions, scores] = [0, 1].map(() => random.normals(count * weightCount));
  const used = new Set();
  const devices = [0, 1].map((index) => ({
    ...cpu,
    compile: (...program) => used.add(index) && cpu.compile(...program),
  }));
  const exchange = openExchange(count, weightCount, cpu, devices);
  const bandwidth = Float32Array.of(weightCount);
  const distances = await exchange.distances(positions);
  const direction = await exchange.compileField(steinDirection)({ positions, scores, distances, bandwidth });
  await exchange.dispose();

  const { whole } = await runOnce(
    cpu,
    (all) => ({ whole: steinDirection({ ...all, distances: squaredDistances(all.positions) }) }),
    { positions: [count, weightCount], scores: [count, weightCount], bandwidth: [] },
    { positions, scores, bandwidth },
  );
  expect(used.size).toBe(2);
  expectClose(direction, whole, 1e-6);
});
