import { describe, expect, it } from 'vitest';
import { checkNetwork } from '../../../../api/jobs/networks.ts';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { inLanes } from '../../../../workers/methods/full-batch/lanes.ts';
import { warningsOf } from '../../../../workers/methods/full-batch/review.ts';
import { fitMethod, regression } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError, slopesOf } from '../variational/problems.ts';

describe.each([
  ['nuts', { chains: 8, warmup: 60, draws: 80, maxDepth: 3 }],
  ['adaptive-hmc', { warmup: 200, draws: 400, maxSteps: 8 }],
])('%s', (method, brisk) => {
  it('draws the closed-form posterior of a linear regression, with the correlations that a mean field loses', async () => {
    const data = conjugateRegression();
    const options = { ...brisk, noiseStd: data.noiseStd, prior: { type: 'gaussian', scale: 1 / data.unit } };
    const fit = await fitMethod(method, data.problem, options);
    const [drawn, exact] = [slopesOf(fit, 4), exactPosterior(data)];
    for (const [input, mean] of drawn.means.entries())
      expect(Math.abs(mean - exact.means[input]) / exact.stds[input]).toBeLessThan(0.15);
    expect(relativeError(drawn.covariance(), exact.covariance)).toBeLessThan(0.2);
    expect(fit.warnings).toEqual([]);
    expect(fit.insights.noiseStd[0]).toBeCloseTo(data.noiseStd, 4);
  });

  it('is refused a network or a table that is too large, but not its default network', () => {
    const entry = METHODS.find(({ name }) => name === method);
    const features = new Array(20).fill({ type: 'number', distinct: 100 });
    const check = (network, rows) => () =>
      checkNetwork(entry, { network, options: { chains: 4 } }, { features, rows, outputs: 1 }, { weights: 1e8 });
    expect(check(undefined, 1000)).not.toThrow();
    expect(check({ type: 'mlp', hidden: [64, 64] }, 100)).toThrow(/at most 2000 weights.*"sghmc"/);
    expect(check({ type: 'linear' }, 1e6)).toThrow(/1000000 rows times about 21 weights/);
  });
});

it('says so when the chains of a network have not mixed', async () => {
  const problem = regression(100, 2, ([a, b], random) => Math.sin(3 * a) * b + 0.05 * random.normal());
  const { warnings, insights } = await fitMethod('nuts', problem, { warmup: 20, draws: 20, maxDepth: 1 });
  expect(insights.chains.maxRhat).toBeGreaterThan(1.5);
  expect(warnings.join()).toMatch(/have not mixed: a row's fit/);
});

it.each([
  [{ divergences: 3 }, /3 of 400 draws ended in a divergence/],
  [{ minEss: 40 }, /only 40 effective draws/],
  [{ maxRhat: undefined }, /too short/],
])('warns of %o', (flaw, warning) => {
  const report = { draws: 400, divergences: 0, maxRhat: 1, minEss: 300, ...flaw };
  expect(warningsOf(report, 'a coefficient')).toEqual([expect.stringMatching(warning)]);
});

it('gives each chain its own answer from shared calls, and all of them an error', async () => {
  let calls = 0;
  async function run({ positions }) {
    if (++calls > 2) throw new Error('lost');
    return { twice: positions.map((value) => 2 * value) };
  }
  const evaluate = inLanes({ run }, 2);
  const ask = () => [1, 2, 3].map((value) => evaluate(Float64Array.of(value)));
  expect((await Promise.all(ask())).map(({ twice }) => twice[0])).toEqual([2, 4, 6]);
  expect((await Promise.allSettled(ask())).map(({ reason }) => reason.message)).toEqual(['lost', 'lost', 'lost']);
});
