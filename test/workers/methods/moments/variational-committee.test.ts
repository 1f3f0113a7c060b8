import { beforeAll, describe, expect, it } from 'vitest';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { valueAndGradients } from '../../../../workers/engine/gradients.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { erfMoments, outputMoments } from '../../../../workers/methods/moments/erf-network.ts';
import { informationBound } from '../../../../workers/methods/moments/information.ts';
import {
  boundTerm,
  NOISE_HYPERPRIOR,
  updatePrecision,
  WEIGHT_HYPERPRIOR,
} from '../../../../workers/methods/moments/precisions.ts';
import { normalCdf, normalLogDensity } from '../../../../workers/numeric/normal.ts';
import { expectation, gaussHermite, gaussLegendre } from '../../../../workers/numeric/quadrature.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { logGamma } from '../../../../workers/numeric/special.ts';
import { mean, sum, variance } from '../../../../workers/numeric/statistics.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { cpu, fitMethod, inputsOf, predict, rootMeanSquare } from '../harness.ts';

const unit = (a) => 2 * normalCdf(a) - 1;

/** The values of tensors that are made from constants. */
async function computed(make) {
  const program = await cpu.compile(({ zero }) => make((values, shape?) => tf.add(tf.tensor(values, shape), zero)), {
    zero: [1],
  });
  return program.run({ zero: Float32Array.of(0) }).finally(program.dispose);
}

function expectRelative(found, expected, tolerance) {
  expect(Math.max(...expected.map((value, index) => Math.abs(found[index] / value - 1)))).toBeLessThan(tolerance);
}

describe('the moments of an erf network', () => {
  it('are those of quadrature for one unit, as are the derivatives of its variance', async () => {
    const [means, variances] = [
      [0.7, 0.7, 3],
      [0.5, 1e-4, 10],
    ];
    const found = await computed((constant) => {
      const [centre, spread] = [constant(means), constant(variances)];
      const { gradients } = valueAndGradients(
        (a, s) => erfMoments({ mean: a, variance: s }).variance,
        [centre, spread],
      );
      return { ...erfMoments({ mean: centre, variance: spread }), byMean: gradients[0], byVariance: gradients[1] };
    });
    expectRelative(found.mean, [0.432372, 0.516051, 0.634288], 1e-4);
    expectRelative(found.variance, [0.163304, 3.9e-5, 0.417128], 1e-4);

    const rule = gaussLegendre(120, -8, 8);
    const moment = (a, s, power) =>
      16 * expectation(rule, (z) => Math.exp(normalLogDensity(z)) * unit(a + Math.sqrt(s) * z) ** power);
    const exact = (a, s) => moment(a, s, 2) - moment(a, s, 1) ** 2;
    const slopes = (da, ds) =>
      means.map((a, at) => (exact(a + da, variances[at] + ds) - exact(a - da, variances[at] - ds)) / (2 * (da + ds)));
    expectRelative(found.byMean, slopes(1e-3, 0), 1e-3);
    expectRelative(found.byVariance, slopes(0, 1e-5), 1e-3);
  });

  it('are those of networks drawn from the weights', async () => {
    const [means, variances, x] = [[1, -0.5, 0.3, 0.8, 1.5, -1, 0.2], [0.3, 0.1, 0.2, 0.4, 0.1, 0.5, 0.05], 1.3];
    const found = await computed((constant) =>
      outputMoments({ mean: constant([means]), variance: constant([variances]) }, constant([[[x]]]), 2),
    );
    const random = new Random('networks');
    const outputs = Array.from({ length: 40_000 }, () => {
      const w = means.map((centre, index) => centre + Math.sqrt(variances[index]) * random.normal());
      return w[4] * unit(w[0] * x + w[2]) + w[5] * unit(w[1] * x + w[3]) + w[6];
    });
    expectRelative([found.mean[0], found.variance[0]], [mean(outputs), variance(outputs)], 0.025);
  });
});

describe('informationBound, for two unit Gaussians at ±d', () => {
  /** For each case, [d, the bells' shift outwards, their variance]. */
  async function bounds(cases) {
    const { bound } = await computed((constant) => {
      const each = (pair) => constant(cases.flatMap(pair), [cases.length, 2, 1]);
      const mixtures = {
        mean: each(([d]) => [-d, d]),
        logVariance: each(() => [0, 0]),
        offset: each(([, shift]) => [-shift, shift]),
        logWidening: each(([, , widening]) => [widening, widening].map(Math.log)),
      };
      return { bound: informationBound(mixtures) };
    });
    return [...bound];
  }

  it('has its closed form', async () => {
    expect(await bounds([1, 3, 0].map((d) => [d, 0, 4]))).toEqual(
      [0.166704, 0.652762, -0.013428].map((value) => expect.closeTo(value, 5)),
    );
  });

  it.each([1, 3, 10])('comes within 0.04 of the information at d = %i, and never passes it', async (d) => {
    const truth = Math.LN2 - expectation(gaussHermite(64), (z) => Math.log1p(Math.exp(-2 * d * (d + z))));
    const grid = [0, 0.5, 1, 2, 4, 8].flatMap((shift) => [1, 2, 3, 5, 8, 16].map((widening) => [d, shift, widening]));
    const best = Math.max(...(await bounds(grid)));
    expect(best).toBeLessThan(truth);
    expect(best).toBeGreaterThan(truth - 0.04);
  });
});

describe('updatePrecision', () => {
  const squares = { count: 30, energy: 0.8 };
  const posterior = updatePrecision(NOISE_HYPERPRIOR, squares);
  const reached = boundTerm(squares, posterior, NOISE_HYPERPRIOR);

  it('makes the bound equal to the marginal likelihood, which no other posterior reaches', () => {
    const { shape, rate } = NOISE_HYPERPRIOR;
    const logIntegral = (a, b) => logGamma(a) - a * Math.log(b);
    expect(reached).toBeCloseTo(
      logIntegral(shape + 15, rate + 0.8) - logIntegral(shape, rate) - 15 * Math.log(2 * Math.PI),
      9,
    );
    for (const other of [
      { ...posterior, shape: 14 },
      { ...posterior, rate: 0.9 },
    ]) {
      expect(boundTerm(squares, other, NOISE_HYPERPRIOR)).toBeLessThan(reached);
    }
  });

  it.each([0, 0.5])('never lowers the bound from a posterior that allows a spread of %d', (leastStd) => {
    const random = new Random('precisions');
    for (const prior of [NOISE_HYPERPRIOR, WEIGHT_HYPERPRIOR]) {
      const updated = (own) => updatePrecision(prior, own, leastStd);
      const after = boundTerm(squares, updated(squares), prior);
      for (const normal of random.normals(20, 2)) {
        const stale = updated({ ...squares, energy: Math.exp(normal) });
        expect(boundTerm(squares, stale, prior)).toBeLessThanOrEqual(after);
      }
    }
  });
});

describe('variational-committee, on 30 points of a sine', () => {
  const grid = Array.from({ length: 30 }, (_, index) => index / 29);
  const truth = grid.map((x) => 0.4 * Math.sin(2 * Math.PI * x));
  const random = new Random('sine');
  const values = Float64Array.from(truth, (value) => value + 0.05 * random.normal());
  const inputs = inputsOf(grid.map((x) => [(x - 0.5) / 0.3]));
  const outcome = { task: 'regression' as const, targets: 1, values };
  const problem = { inputs, continuous: Uint8Array.of(1), outcome, network: { type: 'mlp' as const, hidden: [3] } };
  const fitted = (options) => fitMethod('variational-committee', problem, options);
  const fits = {};

  beforeAll(async () => {
    // In a much shorter run the precisions are learnt before the units have bent, and take the rest for noise.
    for (const components of [1, 5]) fits[components] = await fitted({ components, restarts: 4, steps: 1550 });
  });

  it.each([1, 5])('finds the curve and the noise with %i components', async (components) => {
    const { posterior, insights } = fits[components];
    const { means } = moments((await predict(posterior, inputs)).targets[0]);
    expect(rootMeanSquare(means.map((value, row) => value - truth[row]))).toBeLessThan(0.07);
    expect(insights.noiseStd[0]).toBeGreaterThan(0.04);
    expect(insights.noiseStd[0]).toBeLessThan(0.09);
    expect(insights.evidence.value).toBe(Math.max(...insights.committee.restartBounds));
  });

  it('gains from its components what one Gaussian cannot: up to the logarithm of their number', () => {
    const [single, mixture] = [1, 5].map((components) => fits[components].insights);
    expect(single.committee.mutualInformation).toBe(0);
    expect(mixture.committee.mutualInformation).toBeGreaterThan(1);
    expect(mixture.committee.mutualInformation).toBeLessThan(Math.log(5));
    // Components have equal shares, so a committee is to beat the average of single fits, and not the luckiest.
    expect(mean(mixture.committee.restartBounds)).toBeGreaterThan(mean(single.committee.restartBounds));
  });

  it("gives the evidence in the target's units, where a huge fixed noise explains every row", async () => {
    const { insights } = await fitted({ components: 1, noiseStd: 1000, learningRate: 0.1, steps: 590 });
    const ofNoise = sum(values.map((value) => normalLogDensity(value / 1000) - Math.log(1000)));
    expect(insights.noiseStd).toEqual([1000]);
    // The precision's posterior costs about 8 nats against so broad a prior.
    expect(ofNoise - insights.evidence.value).toBeGreaterThan(0);
    expect(ofNoise - insights.evidence.value).toBeLessThan(10);
  });
});

describe('the entry of variational-committee', () => {
  const { refusal } = METHODS.find(({ name }) => name === 'variational-committee');
  it.each([
    [{ hidden: [8, 8] }, 'one hidden layer'],
    [{ activation: 'relu' }, 'erf units'],
    [{ embedding: 'periodic' }, 'network.embedding'],
    [{ hidden: [8192] }, 'narrower network'],
  ])('refuses %j', (network, cause) => {
    expect(
      refusal({ network: { type: 'mlp', ...network }, options: { restarts: 1, components: 3 } } as never),
    ).toContain(cause);
  });
});
