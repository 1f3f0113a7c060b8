import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { sampleChains } from '../../../../workers/methods/chains/chains.ts';
import { normalWindows } from '../../../../workers/methods/chains/normals.ts';
import { conditionsAt, drawTimes } from '../../../../workers/methods/chains/schedule.ts';
import { unnormalisedLogPrior } from '../../../../workers/networks/priors.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { takeColumn } from '../../../../workers/numeric/rows.ts';
import { covariance, mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { Batches } from '../../../../workers/particles/batches.ts';
import { Placement } from '../../../../workers/particles/placement.ts';
import { cpu, fitMethod } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError } from '../variational/problems.ts';

const PLAN = { friction: 0.1, temperature: 1, warmupFraction: 0.25, explorationFraction: 0.1 };

/** Draws, [chains, draws, weightCount], from a density that needs no rows. */
function sampleDensity(logPosterior, { chains, weightCount, start = 0 }, plan) {
  const examples = { rows: 1, inputs: new Float32Array(1), observed: new Float32Array(1) };
  const ranges = new Array(chains).fill({ first: 0, length: 1 });
  const target = {
    placement: new Placement({ count: chains, devices: [cpu] }),
    batches: new Batches(examples, Int32Array.of(0), ranges, 1, new Random('batches')),
    weightCount,
    workPerUpdate: 1,
    start: () => new Float32Array(chains * weightCount).fill(start),
    logPosterior,
  };
  return sampleChains(target, { ...PLAN, ...plan }, createDriver({ seed: 1 }));
}

describe('the schedule', () => {
  const schedule = { ...PLAN, steps: 1000, warmupFraction: 0.2, cycles: 2, draws: 4, learningRate: 0.1 };

  it('starts each cycle at the peak with no noise, and samples as the rate falls to 0', () => {
    for (const update of [0, 200, 600]) {
      expect(conditionsAt(schedule, update)).toMatchObject({ learningRate: 0.1, temperature: 0 });
    }
    expect(conditionsAt(schedule, 400).learningRate).toBeCloseTo(0.05);
    expect(conditionsAt(schedule, 599).learningRate).toBeLessThan(1e-5);
    expect(conditionsAt(schedule, 599).temperature).toBe(1);
  });

  it.each([1, 3, 4, 25])('takes all of %d draws while sampling, after the warm-up', (draws) => {
    const times = drawTimes({ ...schedule, draws });
    expect(times.at(-1)).toBe(1000);
    for (const time of times) {
      expect(time).toBeGreaterThan(200);
      expect(conditionsAt(schedule, time - 1).temperature).toBe(1);
    }
  });

  it('is refused when its cycles would be too short', () => {
    const { refusal } = METHODS.find(({ name }) => name === 'sghmc');
    expect(refusal({ options: { steps: 100, cycles: 4 } })).toMatch(/at least 200 updates/);
  });
});

it('gives updates normals that are uncorrelated even in their sum over the weights', () => {
  const totals = Array.from({ length: 300 }, (_, seed) => {
    const next = normalWindows(400, 8, new Random('windows', seed));
    return sum(Array.from({ length: 8 }, () => sum(next())));
  });
  // Windows of one sign would give over 5 times the variance.
  expect(Math.abs(variance(totals) / (8 * 400) - 1)).toBeLessThan(0.3);
});

describe('sghmc', () => {
  it('draws the exact posterior of a linear regression, with its correlations, from batches', async () => {
    const data = conjugateRegression();
    const { noiseStd, unit } = data;
    const options = {
      noiseStd,
      prior: { type: 'gaussian', scale: 1 / unit },
      particles: 128,
      steps: 800,
      cycles: 1,
      draws: 8,
      learningRate: 0.01,
      warmupFraction: 0,
    };
    const { findings } = await fitMethod('sghmc', data.problem, options);
    const slopes = data.truth.map((_, input) => takeColumn(findings.slopes, data.truth.length, input));
    const exact = exactPosterior(data);
    for (const [input, draws] of slopes.entries()) {
      expect(Math.abs(mean(draws) - exact.means[input]) / exact.stds[input]).toBeLessThan(0.25);
    }
    const covariances = slopes.flatMap((first) => slopes.map((second) => covariance(first, second)));
    expect(relativeError(covariances, exact.covariance)).toBeLessThan(0.25);
  });

  it('gives the posterior means of one observation under each prior', async () => {
    // By quadrature, for y = 1 and y = 5.
    const EXPECTED = {
      gaussian: [0.5, 2.5],
      laplace: [0.503, 4],
      'student-t': [0.538, 4.169],
      cauchy: [0.554, 4.563],
      horseshoe: [0.38, 4.579],
    };
    const copies = 1200;
    const types = Object.keys(EXPECTED);
    const layout = { parameters: [{ role: 'matrix', shape: [2 * copies, 1] }], weightCount: 2 * copies };
    const observed = new Float32Array(2 * copies).fill(1).fill(5, copies);
    const logPosterior = (weights) =>
      tf.addN(
        tf.split(weights, types.length, 1).map((own, index) => {
          const misfit = tf.sum(tf.squaredDifference(own, tf.tensor(observed)), 1);
          return tf.sub(unnormalisedLogPrior({ type: types[index], scale: 1 }, layout, own), tf.mul(misfit, 0.5));
        }),
      );
    const weightCount = 2 * copies * types.length;
    const plan = { steps: 300, cycles: 1, draws: 16, learningRate: 0.4, warmupFraction: 0, explorationFraction: 0 };
    const draws = await sampleDensity(logPosterior, { chains: 1, weightCount, start: 1 }, plan);
    const means = new Array(2 * types.length).fill(0);
    for (const [index, draw] of draws.entries())
      means[Math.floor((index % weightCount) / copies)] += draw / (16 * copies);
    for (const [index, expected] of Object.values(EXPECTED).flat().entries()) {
      expect(Math.abs(means[index] - expected)).toBeLessThan(0.05);
    }
  });

  it('narrows a Gaussian by its temperature', async () => {
    const plan = { steps: 400, cycles: 1, draws: 1, learningRate: 0.2, temperature: 0.25 };
    const draws = await sampleDensity(
      (x) => tf.mul(tf.sum(tf.square(x), 1), -0.5),
      { chains: 1, weightCount: 4000 },
      plan,
    );
    expect(Math.abs(variance(draws) / 0.25 - 1)).toBeLessThan(0.1);
  });

  it('visits modes with cycles that one chain with a single fall of the rate misses', async () => {
    // Wells at the whole numbers, 16 nats deep, under a wide Gaussian.
    const wells = (x) => tf.sum(tf.sub(tf.mul(tf.cos(tf.mul(x, 2 * Math.PI)), 8), tf.mul(tf.square(x), 0.5)), 1);
    async function wellsVisited(cycles) {
      const plan = { steps: 1200, cycles, draws: 12, learningRate: 5, warmupFraction: 0 };
      const draws = await sampleDensity(wells, { chains: 1, weightCount: 50 }, plan);
      const each = Array.from({ length: 50 }, (_, copy) => new Set(takeColumn(draws, 50, copy).map(Math.round)).size);
      return mean(each);
    }
    expect(await wellsVisited(12)).toBeGreaterThan(4);
    expect(await wellsVisited(1)).toBeLessThan(1.5);
  });
});
