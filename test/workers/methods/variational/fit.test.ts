import { expect, it } from 'vitest';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { fitOf } from '../../../../workers/methods/variational/fit.ts';
import { meanFieldSampler, startMeanField } from '../../../../workers/methods/variational/mean-field.ts';
import { setUpNetwork } from '../../../../workers/methods/variational/network.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { drawPoisson } from '../../../../workers/numeric/sampling.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { cpu, inputsOf, logScore, predict, regression } from '../harness.ts';

/** A fit of the starting weights, with no training. */
async function untrained(problem, options = {}, logStd = -30) {
  const context = { device: cpu, driver: createDriver({ seed: 1 }) };
  const network = setUpNetwork(problem, options, context);
  const start = startMeanField(network, new Random(), logStd);
  return fitOf(network, { sampler: meanFieldSampler(start), draws: 2, ...start, bound: { divergence: 5 } }, context);
}

const skewed = ([x], random) => 40 * Math.exp(x + random.normal());
const counts = ([x], random) => drawPoisson(random, 5 * Math.exp(x));

it.each([
  ['gaussian', skewed],
  ['student-t', skewed],
  ['lognormal', skewed],
  ['poisson', counts],
  ['negative-binomial', counts],
])("reports evidence in the target's own units under %s", async (likelihood, draw) => {
  const problem = { ...regression(300, 1, draw), likelihood, network: { type: 'mlp', hidden: [2] } };
  const { posterior, insights } = await untrained(problem);
  expect((insights.evidence.value + 5) / 300).toBeCloseTo(await logScore(posterior, problem), 3);
});

it('gives each of two targets its own slopes and the fixed noise, with mirrored draws', async () => {
  const problem = { ...regression(50, 2, ([a, b]) => [100 * a, 3 + b]), network: { type: 'linear' } };
  const { posterior, insights, findings } = await untrained(problem, { noiseStd: 0.25 }, -3);
  const points = [0, 1, 2].map((place) => [Number(place === 1), Number(place === 2)]);
  const { targets } = await predict(posterior, inputsOf(points));
  expect(insights.noiseStd).toEqual([expect.closeTo(0.25, 5), expect.closeTo(0.25, 5)]);
  for (const [target, blocks] of targets.entries()) {
    const [origin, ...moved] = moments(blocks).means;
    const centres = [0, 1]
      .map((input) => 2 * target + input)
      .map((at) => (findings.slopes[at] + findings.slopes[4 + at]) / 2);
    expect(centres).toEqual(moved.map((mean) => expect.closeTo(mean - origin, 3)));
    expect([...blocks[0].scale]).toEqual(new Array(6).fill(expect.closeTo(0.25, 5)));
  }
});

it('refuses a fixed noise that float32 cannot hold beside the target', async () => {
  await expect(untrained(regression(20, 1, skewed), { noiseStd: 1e-30 })).rejects.toThrow(/noiseStd.*leave it out/);
});
