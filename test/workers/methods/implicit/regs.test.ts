import { expect, it } from 'vitest';
import { eightModeFigures, eightModes } from '../../../../bench/neural/problems.ts';
import { startLearner } from '../../../../workers/methods/implicit/learner.ts';
import { normals, withPrograms } from '../../../../workers/methods/implicit/rounds.ts';
import { logRatio } from '../../../../workers/methods/regs/log-ratio.ts';
import { drawMixture, weigh, wideReference } from '../../../../workers/methods/regs/reference.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { cpu } from '../harness.ts';
import { chained, described, logGammas, momentsOf, standard } from '../sampling/densities.ts';
import { runSampler } from '../sampling/harness.ts';

it('learns the log ratio x - 1/2 of N(1, 1) to N(0, 1)', async () => {
  const [random, reference, target] = [new Random(1), wideReference(1), chained([1], [1])];
  const { velocities } = await withPrograms(cpu, async (compile) => {
    const { network, train, velocity } = logRatio(1, [16, 16], 1, compile);
    let learner = startLearner(network.start(random));
    for (let step = 0; step < 200; step++) {
      const references = drawMixture(reference, 256, random);
      const importance = new Float32Array(weigh(target, reference, references));
      ({ learner } = await train({ learner, particles: normals(random, 256), references, importance, rate: 0.002 }));
    }
    return velocity({ learner, particles: normals(random, 1000) });
  });
  expect(Math.abs(mean(velocities) - 1)).toBeLessThan(0.15);
});

it('needs neither the constant of the density nor its gradient', async () => {
  const options = { scale: 1, particles: 50, steps: 5, batchSize: 32, hidden: [4] };
  const raised = (by: number) =>
    runSampler(
      'regs',
      described(1, ([x]) => by - (x - 1) ** 2 / 2),
      options,
    );
  const [plain, high] = [await raised(0), await raised(1000)];
  expect([...high.positions]).toEqual([...plain.positions].map((value) => expect.closeTo(value, 5)));
});

it('carries N(0, I) to a narrower Gaussian elsewhere', async () => {
  const options = { scale: 1, schedule: 'fine', particles: 500, steps: 300, hidden: [16, 16] };
  const { positions } = await runSampler('regs', chained([1, -1], [0.5, 0.5]), options);
  for (const [axis, centre] of [1, -1].entries()) {
    const moments = momentsOf(positions, 2, axis);
    expect(Math.abs(moments.mean - centre)).toBeLessThan(0.05);
    expect(moments.variance).toBeGreaterThan(0.21);
    expect(moments.variance).toBeLessThan(0.3);
  }
});

it('corrects the Laplace fit that it starts from, whose mean is 0.69', async () => {
  const options = { particles: 400, steps: 150, batchSize: 128, hidden: [16, 16] };
  const { positions, warnings } = await runSampler('regs', logGammas(1, 2), options);
  expect(Math.abs(momentsOf(positions).mean - 0.4228)).toBeLessThan(0.08);
  expect(warnings).toEqual([]);
});

it('keeps the masses of eight modes, where Langevin chains give the heavy ones 0.64', async () => {
  const { positions } = await runSampler('regs', eightModes, { steps: 60, hidden: [16, 16] });
  const { heavy, least, first, second, cosine } = eightModeFigures(positions);
  expect(Math.abs(heavy - 0.74)).toBeLessThan(0.06);
  expect(least).toBeGreaterThan(0.04);
  expect(Math.abs(first + 1.207)).toBeLessThan(0.35);
  expect(Math.abs(second - 8.2)).toBeLessThan(0.5);
  expect(Math.abs(cosine + 3.166)).toBeLessThan(1);
});

it('fails when the weights of its reference collapse', async () => {
  const run = runSampler('regs', standard(15), { scale: 1, particles: 20, batchSize: 32, hidden: [4] });
  await expect(run).rejects.toThrow(/worth only 1\.\d draws .* Leave out "options.scale"/);
});
