// bench/contrastive.ts has the same models at the default settings, with the thesis's own measure.
import { describe, expect, it } from 'vitest';
import { infer } from '../../../../bench/contrastive/infer.ts';
import { CONJUGATE, SPRINKLER } from '../../../../bench/contrastive/thesis.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';

const brisk = { hidden: [16, 16], estimatorSteps: 2, warmup: 100, learningRate: 0.004, estimatorLearningRate: 0.01 };
const instant = { hidden: [2], estimatorSteps: 1, warmup: 0, steps: 1, batchSize: 16, draws: 200 };

function expectWithin(errors, limits) {
  for (const [name, limit] of Object.entries(limits)) expect(errors[name], name).toBeLessThan(limit);
}

describe('prior-contrastive-vi', () => {
  const method = 'prior-contrastive-vi';

  // Independent Gaussians miss the correlation at x = 50 by 0.64.
  it('explains away, for five observations in one fit', async () => {
    const { withLikelihood: program, observed, errors } = SPRINKLER;
    const { each, diagnostics } = await infer({
      method,
      program,
      observed,
      options: { ...brisk, steps: 400, draws: 2000, contrast: 'prior' },
    });
    expectWithin(errors(each), { mean: 0.25, sd: 0.25, correlation: 0.15, imbalance: 0.1 });
    expect(diagnostics.contrastLoss).toBeLessThan(1.35);
  });

  // The Laplace fit that it starts from has the mean 0 and the standard deviation 0.71.
  it('finds a skewed posterior under an improper prior, by the adaptive contrast', async () => {
    const program = 'data { int x; } parameters { real z; } model { x ~ poisson_log(z + log(2)); }';
    const { each, diagnostics, warnings } = await infer({
      method,
      program,
      observed: { x: 2 },
      options: { ...brisk, steps: 150 },
    });
    const [[draws]] = each;
    // The logarithm of a Gamma(2, 2) variable.
    expect(Math.abs(mean(draws) + 0.2704)).toBeLessThan(0.05);
    expect(Math.abs(Math.sqrt(variance(draws)) - 0.8031)).toBeLessThan(0.05);
    expect([diagnostics.contrast, warnings]).toEqual(['adaptive', []]);
  });

  it('leaves a wide prior for the adaptive contrast, and warns if it is held to that prior', async () => {
    const request = {
      method,
      program: CONJUGATE.withLikelihood.replace('std_normal()', 'normal(0, 100)'),
      observed: { x: 1 },
    };
    expect((await infer({ ...request, options: instant })).diagnostics.contrast).toBe('adaptive');
    const held = await infer({
      ...request,
      options: { ...instant, hidden: [8], warmup: 150, estimatorLearningRate: 0.03, contrast: 'prior' },
    });
    expect(held.warnings.join()).toContain('saturated');
  });
});

describe('joint-contrastive-vi', () => {
  const method = 'joint-contrastive-vi';

  // A regression with Gaussian noise has one correlation for every x, and the truth runs from 0.02 to -0.64.
  it('explains away with no likelihood, with intervals that cover', async () => {
    const { simulator: program, observed, errors } = SPRINKLER;
    const { each, diagnostics, warnings } = await infer({
      method,
      program,
      observed,
      options: { ...brisk, steps: 600, simulations: 10_000, draws: 2000 },
    });
    expectWithin(errors(each), { mean: 0.3, sd: 0.25, correlation: 0.15 });
    expect(Math.abs(diagnostics.coverage - 0.9)).toBeLessThan(0.04);
    expect(Math.abs(diagnostics.contrastLoss - Math.log(4))).toBeLessThan(0.02);
    expect(warnings).toEqual([]);
  });

  it('keeps an earlier generator when training spoils it', async () => {
    const { simulator: program, observed, errors } = CONJUGATE;
    const options = { ...instant, warmup: 5, steps: 5, learningRate: 3, simulations: 3000, draws: 2000 };
    expectWithin(errors((await infer({ method, program, observed, options })).each), { mean: 0.05, sd: 0.05 });
  });

  it('warns of failed runs, of observations unlike the others, and of a generator that has not learnt', async () => {
    const program = `parameters { real z; } model { z ~ std_normal(); } generated quantities {
      real x = normal_rng(square(z), 0.01); real y = z > 2 ? not_a_number() : normal_rng(x, 0.1); }`;
    const observed = [
      { x: 1, y: 1 },
      { x: 99, y: 1 },
      { y: 0.1, x: 3 },
    ];
    const options = {
      ...instant,
      hidden: [16],
      warmup: 200,
      batchSize: 128,
      estimatorLearningRate: 0.03,
      simulations: 500,
    };
    expect((await infer({ method, program, observed, options })).warnings).toEqual(
      [
        /^Observation 2 .*"x" is outside/,
        /^Observation 3 .*do not go together/,
        /of 500 simulations lack/,
        /can be told from/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});

it.each([
  ['prior-contrastive-vi', CONJUGATE.withLikelihood, { contrast: 'prior' }],
  ['joint-contrastive-vi', CONJUGATE.simulator, {}],
  ['joint-contrastive-vi', CONJUGATE.simulator.replace('real z', 'real<lower=0> z'), {}],
])('%s will not draw from an improper prior', async (method, text, options) => {
  const program = text.replace('z ~ std_normal();', '');
  await expect(infer({ method, program, options, observed: { x: 1 } })).rejects.toThrow('seems to be improper');
});
