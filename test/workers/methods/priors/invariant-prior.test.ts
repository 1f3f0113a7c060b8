import { describe, expect, it } from 'vitest';
import { completeOptions } from '../../../../api/plugins/validation.ts';
import { INVARIANT_PRIOR } from '../../../../shared/contracts/methods/learnt-priors.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { fitMixture } from '../../../../workers/methods/priors/fit-mixture.ts';
import { learnInvariantPrior, measureSensitivity } from '../../../../workers/methods/priors/invariant-prior.ts';
import { dropout, rotate } from '../../../../workers/methods/priors/perturbations.ts';
import { buildArchitecture } from '../../../../workers/networks/architecture.ts';
import { drawFromMixture } from '../../../../workers/networks/gaussian-mixture.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { cpu, inputsOf } from '../harness.ts';

const context = () => ({ device: cpu, driver: createDriver({ seed: 1 }) });

/** Linear regression on inputs whose mean squares are 0.25, 1, 4 and 0. Its last weight is the bias. */
function linearModel(rate, rescale = true) {
  const rows = Array.from({ length: 8 }, (_, row) => [0.5, 1, 2, 0].map((size, bit) => size * (-1) ** (row >> bit)));
  return {
    architecture: buildArchitecture({ width: 4, hidden: [], activation: 'silu', outputs: 1 }),
    outputs: 1,
    isClassifier: false,
    inputs: inputsOf(rows),
    perturb: dropout({ rate, rescale, means: [0, 0, 0, 0], features: [0, 1, 2, 3] }),
  };
}

/** A base of deviation 100 is flat to within 0.2%. */
function learn(model, { scale = 100, ...options } = {}) {
  const quick = { invarianceWeight: 1, steps: 600, learningRate: 0.06, batchSize: 32, gradientDraws: 10 };
  const basePrior = { type: 'gaussian', scale };
  return learnInvariantPrior(model, completeOptions(INVARIANT_PRIOR, { ...quick, basePrior, ...options }), context());
}

function variancesOf({ logShares, means, logStds }) {
  const size = means.length / logShares.length;
  const secondMoment = (place) => means[place] ** 2 + Math.exp(2 * logStds[place]);
  return Array.from({ length: size }, (_, axis) =>
    logShares.reduce((total, logShare, index) => total + Math.exp(logShare) * secondMoment(index * size + axis), 0),
  );
}

function expectVariances({ mixture }, exact, tolerance = 0.06) {
  for (const [axis, variance] of variancesOf(mixture).entries())
    expect(Math.abs(variance / exact[axis] - 1), `weight ${axis}`).toBeLessThan(tolerance);
}

describe('on a linear model under dropout', () => {
  it("finds the closed form, where the thesis's formula is five times too narrow", async () => {
    // With fewer draws and rows, the noise of the last updates is itself about 4%.
    const options = { gradientDraws: 64, batchSize: 128 };
    expectVariances(await learn(linearModel(0.2), options), [16, 4, 1, 1e4, 1e4]);
    expectVariances(await learn(linearModel(0.5), options), [4, 1, 0.25, 1e4, 1e4]);
  });

  it('finds that of dropout with no rescaling, as a mixture too', async () => {
    const options = { family: 'mixture', components: 2, scale: 10 };
    const exact = [0.125, 0.5, 2, 0, 0].map((precision) => 1 / (precision + 0.01));
    expectVariances(await learn(linearModel(0.5, false), options), exact, 0.1);
  });

  it('comes near it from draws alone', async () => {
    const options = { family: 'implicit', scale: 2, gradientDraws: 64, learningRate: 0.02, components: 1 };
    const exact = [0.25, 1, 4, 0, 0].map((precision) => 1 / (precision + 0.25));
    expectVariances(await learn(linearModel(0.5), options), exact, 0.3);
  });

  it('is more invariant than an isotropic prior of the same entropy', async () => {
    const sensitivity = (variances) => {
      const logStds = Float32Array.from([...variances, 1, 1], (variance) => Math.log(variance) / 2);
      const prior = { logShares: Float32Array.of(0), means: new Float32Array(5), logStds };
      return measureSensitivity(linearModel(0.2), prior, { batchSize: 50, copies: 2, noiseStd: 1 }, context());
    };
    expect(Math.abs((await sensitivity([16, 4, 1])) / 1.5 - 1)).toBeLessThan(0.1);
    expect(Math.abs((await sensitivity([4, 4, 4])) / 2.625 - 1)).toBeLessThan(0.15);
  });

  it('is the base prior when invariance has no weight, or nothing is perturbed', async () => {
    const options = { scale: 3, steps: 100, learningRate: 0.02 };
    expectVariances(await learn(linearModel(0.5), { ...options, invarianceWeight: 0 }), [9, 9, 9, 9, 9], 0.05);
    expectVariances(await learn(linearModel(0), options), [9, 9, 9, 9, 9], 0.05);
  });
});

it('turns each channel of an image, and fills the corners with its background', () => {
  const image = { grid: { arrays: 1, height: 2, width: 2, channels: 2 }, background: [0, -10] };
  const row = Float32Array.of(1, 10, 2, 20, 3, 30, 4, 40);
  const turned = (angle) => {
    const into = new Float32Array(8);
    rotate(image, row, into, angle);
    return [...into];
  };
  expect(turned(Math.PI / 2)).toEqual([3, 30, 1, 10, 4, 40, 2, 20].map((value) => expect.closeTo(value, 5)));
  // The top left pixel comes from midway between the two on the left, and 0.207 of a pixel outside.
  const outside = Math.SQRT1_2 - 0.5;
  expect(turned(Math.PI / 4)[1]).toBeCloseTo((1 - outside) * 20 + outside * -10, 4);
});

it('loses the inputs of one feature together', () => {
  const perturb = dropout({ rate: 0.5, rescale: true, means: [1, 1, 0], features: [0, 0, 2] });
  const random = new Random(1);
  const seen = Array.from({ length: 40 }, () => {
    const into = new Float32Array(3);
    perturb(Float32Array.of(2, 3, 4), into, random);
    return into.join();
  });
  expect(new Set(seen)).toEqual(new Set(['1,1,0', '1,1,8', '3,5,0', '3,5,8']));
});

it('recovers a mixture from its draws', () => {
  const [shares, means, stds] = [
    [0.3, 0.7],
    [-4, 1, 3, 0],
    [1, 0.5, 2, 1],
  ].map((values) => Float32Array.from(values));
  const mixture = { logShares: shares.map(Math.log), means, logStds: stds.map(Math.log) };
  const fitted = fitMixture(drawFromMixture(mixture, 4000, new Random(1)), 2, 2);
  for (const name in mixture)
    for (const [place, value] of mixture[name].entries())
      expect(Math.abs(fitted[name][place] - value)).toBeLessThan(0.1);
});
