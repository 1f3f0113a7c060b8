import { describe, expect, it } from 'vitest';
import { DROPOUT_METHODS } from '../../../../shared/contracts/methods/dropout.ts';
import { factorsOf } from '../../../../workers/methods/dropout/noise-laws.ts';
import { cholesky, dot, solveWithFactor } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';
import { fitMethod, regression } from '../harness.ts';
import { conjugateRegression, relativeError, slopesOf } from '../variational/problems.ts';

function factors(settings, count = 100_000) {
  const values = new Float32Array(count);
  factorsOf(settings)(values, new Random('factors'));
  return values;
}

/** A standard normal weight times its factor. */
function marginal(settings, count?) {
  const random = new Random('weights');
  return factors(settings, count).map((factor) => factor * random.normal());
}

const shareBelow = (values, bound) => mean(values.map((value) => Number(Math.abs(value) < bound)));

describe('the laws of noise', () => {
  it.each(['bernoulli', 'gaussian'])('%s has a mean of 1 and the variance of dropout', (noiseLaw) => {
    const values = factors({ noiseLaw, keepProbability: 0.8 });
    expect(mean(values)).toBeCloseTo(1, 2);
    expect(variance(values)).toBeCloseTo(0.25, 2);
    expect(factors({ noiseLaw, keepProbability: 1 }, 3)).toEqual(Float32Array.of(1, 1, 1));
  });

  it('rayleigh makes a Gaussian weight a Laplace', () => {
    const weights = marginal({ noiseLaw: 'rayleigh' }, 1e6);
    expect(variance(weights)).toBeCloseTo(1, 2);
    expect(mean(weights.map(Math.abs))).toBeCloseTo(Math.SQRT1_2, 2);
  });

  it("inverse-nakagami makes it a Student-t, with the table's 95% point", () => {
    expect(shareBelow(marginal({ noiseLaw: 'inverse-nakagami' }), 2.571)).toBeCloseTo(0.95, 2);
    expect(shareBelow(marginal({ noiseLaw: 'inverse-nakagami', degreesOfFreedom: 30 }), 2.042)).toBeCloseTo(0.95, 2);
  });

  it('half-cauchy has its quantiles up to the clip', () => {
    const values = factors({ noiseLaw: 'half-cauchy' });
    for (const bound of [1, 10]) expect(shareBelow(values, bound)).toBeCloseTo((2 / Math.PI) * Math.atan(bound), 2);
    expect(shareBelow(values, 10.01)).toBe(1);
  });
});

describe('a linear model', () => {
  const { problem, points, targets, unit } = conjugateRegression();
  const columns = points[0].map((_, input) => points.map((point) => point[input]));

  /** (XᵀX + v diag(XᵀX) + I)⁻¹ Xᵀy */
  function ridge(noiseVariance) {
    const entry = (a, b) => (a === b ? (1 + noiseVariance) * dot(a, a) + 1 : dot(a, b));
    const factor = Float64Array.from(columns.flatMap((a) => columns.map((b) => entry(a, b))));
    cholesky(factor, 4);
    return solveWithFactor(
      factor,
      Float64Array.from(columns, (column) => dot(column, targets)),
    );
  }

  it.each([
    ['mc-dropout', { steps: 400 }],
    [
      'multiplicative-noise',
      { steps: 1500, learningRate: 0.01, batchSize: 64, noisePer: 'weight', keepProbability: 0.95 },
    ],
  ])('under %s is a ridge regression, and its passes vary as the noise does', async (method, own) => {
    const options = { keepProbability: 0.8, noiseStd: 1, prior: { type: 'gaussian', scale: 1 / unit }, ...own };
    const noiseVariance = 1 / options.keepProbability - 1;
    const { means, variances } = slopesOf(await fitMethod(method, problem, options), 4);
    expect(relativeError(means, ridge(noiseVariance))).toBeLessThan(0.02);
    expect(relativeError(means, ridge(0))).toBeGreaterThan(0.1);
    expect(
      relativeError(
        variances,
        means.map((slope) => noiseVariance * slope ** 2),
      ),
    ).toBeLessThan(0.1);
  });
});

it('gives the weights that leave a unit one factor, or each its own', async () => {
  const problem = { ...regression(20, 2, ([a]) => a), network: { type: 'mlp', hidden: [3] } };
  async function distinctFactors(noisePer) {
    const options = { noisePer, keepProbability: 0.5, noiseStd: 1, steps: 1, draws: 2 };
    const { weights } = (await fitMethod('multiplicative-noise', problem, options)).posterior.arrays;
    const ratios = weights.subarray(0, 6).map((weight, index) => weight / weights[weights.length / 2 + index]);
    return new Set(Array.from(ratios, (ratio) => ratio.toPrecision(4))).size;
  }
  expect([await distinctFactors('unit'), await distinctFactors('weight')]).toEqual([2, 6]);
});

it('lets held-out rows choose faint dropout for a clean target, and finds its noise', async () => {
  const problem = {
    ...regression(200, 2, ([a, b], random) => a - b + 0.1 * random.normal()),
    network: { type: 'linear' },
  };
  const { insights, warnings } = await fitMethod('mc-dropout', problem, { steps: 200, learningRate: 0.1, draws: 30 });
  expect(insights.keepProbability).toBeGreaterThan(0.99);
  expect(Math.abs(Math.log(insights.noiseStd[0] / 0.1))).toBeLessThan(0.3);
  expect(warnings).toEqual([expect.stringContaining('insights.coefficients')]);
});

it.each([
  [{ noiseLaw: 'rayleigh', keepProbability: 0.9 }, 'keepProbability'],
  [{ noiseLaw: 'gaussian', degreesOfFreedom: 3 }, 'degreesOfFreedom'],
  [{ noisyInputs: false }, 'noisyInputs'],
])('refuses %o, which would be ignored', (options, named) => {
  expect(DROPOUT_METHODS[1].refusal({ options, network: { type: 'linear' } })).toMatch(named);
});
