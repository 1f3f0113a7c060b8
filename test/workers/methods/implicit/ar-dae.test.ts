import { describe, expect, it } from 'vitest';
import { average } from '../../../../bench/neural/problems.ts';
import { AR_DAE_MAX_ENTROPY } from '../../../../shared/contracts/methods/neural.ts';
import { stanTarget } from '../../../../workers/methods/sampling/target.ts';
import { compileModel } from '../../../../workers/stan/model.ts';
import { chained, momentsOf, standard } from '../sampling/densities.ts';
import { runSampler } from '../sampling/harness.ts';

const SMALL = { hidden: [16], steps: 400, estimatorSteps: 1, learningRate: 0.01 };
const MOMENTS = {
  mean: [1, -1],
  covariance: [
    [1, 0.8],
    [0.8, 1],
  ],
};

function expectMoments(positions: Float64Array) {
  for (const axis of [0, 1]) {
    const { mean, variance } = momentsOf(positions, 2, axis);
    expect(Math.abs(mean - MOMENTS.mean[axis])).toBeLessThan(0.05);
    expect(Math.abs(variance - 1)).toBeLessThan(0.1);
  }
  expect(Math.abs(average(positions, (x, y) => (x - 1) * (y + 1)) - 0.8)).toBeLessThan(0.1);
}

describe('ar-dae-sampler', () => {
  it('finds a correlated Gaussian, which collapses to a point without the entropy', async () => {
    const options = { ...SMALL, estimatorSteps: 3, scale: 1, draws: 10_000 };
    const { positions, warnings } = await runSampler('ar-dae-sampler', chained([1, -1], [1, 1], 0.8), options);
    expectMoments(positions);
    expect(warnings).toEqual([]);
  });

  it('warns when it stops short', async () => {
    const options = { ...SMALL, scale: 1, steps: 2, draws: 300 };
    const { warnings } = await runSampler('ar-dae-sampler', chained([3], [1]), options);
    expect(warnings).toEqual([expect.stringContaining('do not fit')]);
  });

  it('refuses too few noise inputs for a density', async () => {
    await expect(runSampler('ar-dae-sampler', standard(3), { noiseInputs: 3 })).rejects.toThrow('over the 3 free');
  });
});

describe('ar-dae-max-entropy', () => {
  function widest(program: string, options) {
    const source = { program, data: {}, seed: 1 };
    return runSampler('ar-dae-max-entropy', stanTarget(source, compileModel(source)), { ...SMALL, ...options });
  }
  const LINE = 'parameters { real x; } transformed parameters { real squared = x^2; real size = abs(x); } model { }';

  it('gives the Gaussian for a mean and a covariance', async () => {
    const options = { ...MOMENTS, steps: 200, draws: 10_000 };
    const { positions, warnings } = await widest(AR_DAE_MAX_ENTROPY.impliedProgram(MOMENTS), options);
    expectMoments(positions);
    expect(Math.abs(average(positions, (x) => Math.abs(x - 1) < 1) - 0.683)).toBeLessThan(0.03);
    expect(warnings).toEqual([]);
  });

  it('gives the exponential for the mean of a positive number, and not the log-normal that it starts from', async () => {
    const { positions } = await widest('parameters { real<lower=0> x; } model { }', { expectations: { x: 300 } });
    expect(Math.abs(momentsOf(positions.map(Math.exp)).mean / 300 - 1)).toBeLessThan(0.07);
    // The log-normal has 0.036 under a tenth of the mean.
    expect(Math.abs(positions.filter((log) => log < Math.log(30)).length / positions.length - 0.095)).toBeLessThan(
      0.025,
    );
  });

  it('reaches moments far from its start, stated on a transformed parameter', async () => {
    const { positions } = await widest(LINE, { expectations: { x: 1000, squared: 1_000_025 }, steps: 100 });
    expect(Math.abs(momentsOf(positions).mean - 1000)).toBeLessThan(0.5);
    expect(Math.abs(momentsOf(positions).variance / 25 - 1)).toBeLessThan(0.15);
  });

  it('takes a prior on one parameter while another has none', async () => {
    const program = 'parameters { real<lower=0> x; real y; } model { y ~ normal(5, 2); }';
    const { positions } = await widest(program, { expectations: { x: 3 }, steps: 50 });
    expect(Math.abs(momentsOf(positions, 2, 1).mean - 5)).toBeLessThan(0.3);
  });

  it.each([
    [{ x: 2 }, 'grow without limit'],
    [{ x: 2, squared: 1 }, 'No distribution'],
    [{ sqared: 1 }, 'Did you mean "squared"'],
  ])('fails on %j', async (expectations, message) => {
    await expect(widest(LINE, { expectations, scale: 1 })).rejects.toThrow(message);
  });

  it.each([
    [{}, 'no constraint'],
    [{ mean: [0] }, 'no maximum'],
    [{ ...MOMENTS, mean: [0] }, 'as many numbers'],
    [
      {
        ...MOMENTS,
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      'positive definite',
    ],
    [
      {
        ...MOMENTS,
        covariance: [
          [1, 0.5],
          [0, 1],
        ],
      },
      'symmetric',
    ],
  ])('refuses %j at submission', (options, message) => {
    expect(AR_DAE_MAX_ENTROPY.refusal(options, { type: 'sample' })).toContain(message);
  });
});
