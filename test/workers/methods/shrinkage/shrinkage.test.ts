import { describe, expect, it } from 'vitest';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { gammaDivergence, scaled } from '../../../../workers/methods/shrinkage/horseshoe-bnn.ts';
import { bestVariances } from '../../../../workers/methods/shrinkage/scale-mixture-em.ts';
import { studentDivergence } from '../../../../workers/methods/shrinkage/student-t-bnn.ts';
import { evaluate } from '../../../../workers/methods/variational/fit.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { drawGamma, drawStudentT } from '../../../../workers/numeric/sampling.ts';
import { sortedQuantile } from '../../../../workers/numeric/statistics.ts';
import { runOnce } from '../../engine/support.ts';
import { cpu, fitMethod, regression } from '../harness.ts';
import {
  conjugateRegression,
  exactPosterior,
  linearProblem,
  relativeError,
  slopesOf,
  sparseRegression,
} from '../variational/problems.ts';

const gaussian = (mean, std) => ({ mean: Float32Array.of(mean), logStd: Float32Array.of(Math.log(std)) });

describe('five effects among 100 inputs, in 60 rows', () => {
  const data = sparseRegression();
  const nulls = (slopes) => slopes.slice(5).filter((slope) => Math.abs(slope) < 0.05).length;

  it('are lost under a Gaussian prior', () => {
    const { means } = exactPosterior(data);
    expect(relativeError(means, data.truth)).toBeGreaterThan(0.5);
    expect(nulls(means)).toBeLessThan(30);
  });

  it.each([
    { method: 'student-t-bnn', prior: { type: 'cauchy', scale: 0.1 / data.unit }, error: 0.15, zeros: 65 },
    { method: 'horseshoe-bnn', prior: { type: 'horseshoe', scale: 0.1 / data.unit }, error: 0.1, zeros: 88 },
    { method: 'scale-mixture-em', prior: undefined, error: 0.15, zeros: 65 },
  ])('are found by $method', async ({ method, prior, error, zeros }) => {
    const fit = await fitMethod(method, data.problem, { prior, noiseStd: data.noiseStd, steps: 2000 });
    const { means } = slopesOf(fit, 100);
    expect(relativeError(means, data.truth)).toBeLessThan(error);
    expect(nulls(means)).toBeGreaterThanOrEqual(zeros);
    const { relevance } = fit.findings;
    expect(Math.min(...relevance.slice(0, 5))).toBeGreaterThan(5 * Math.max(...relevance.slice(5)));
  });
});

describe('student-t-bnn', () => {
  it.each([
    { freedom: 1, mean: 2, expected: Math.log((1.5 ** 2 + 2 ** 2) / (4 * 0.5)) },
    { freedom: 6, mean: 1, expected: 0.731019 },
  ])('estimates the divergence at $freedom degrees of freedom', async ({ freedom, mean, expected }) => {
    const random = new Random(freedom);
    const standard = Float32Array.from({ length: 100_000 }, () => drawStudentT(random, freedom));
    const prior = { type: 'student-t', scale: 1, degreesOfFreedom: freedom };
    const layout = { parameters: [{ role: 'matrix', shape: [1, 1] }], weightCount: 1 };
    const estimate = await evaluate(cpu, { ...gaussian(mean, 0.5), standard }, (at) =>
      studentDivergence(at, freedom, tf.transpose(at.standard), prior, layout),
    );
    expect(Math.abs(estimate - expected)).toBeLessThan(0.02);
  });

  // Under a quadratic loss the best variance is the same whatever the tails, so this also tests the stretches.
  it.each([1000, 5])('has the variances of the best Gaussian at %i degrees of freedom', async (degreesOfFreedom) => {
    const data = conjugateRegression();
    const prior = { type: 'student-t', scale: 1 / data.unit, degreesOfFreedom: 1000 };
    const options = { prior, degreesOfFreedom, noiseStd: data.noiseStd, steps: 2000, warmupFraction: 0, draws: 1000 };
    const fit = await fitMethod('student-t-bnn', data.problem, options);
    const [found, exact] = [slopesOf(fit, 4), exactPosterior(data)];
    for (const input of found.means.keys()) {
      expect(Math.abs(found.means[input] - exact.means[input]) / exact.stds[input]).toBeLessThan(0.6);
      expect(found.variances[input] / exact.meanFieldVariances[input]).toBeGreaterThan(0.75);
      expect(found.variances[input] / exact.meanFieldVariances[input]).toBeLessThan(1.35);
    }
    expect(Math.abs(fit.insights.evidence.value - exact.meanFieldBound)).toBeLessThan(1);
  });

  it('refuses a posterior whose gradients have no variance', () => {
    expect(() => fitMethod('student-t-bnn', undefined, { degreesOfFreedom: 4 })).toThrow('must be above 4');
  });
});

describe('horseshoe-bnn', () => {
  it.each([
    { against: 'Gamma(1/2, scale 0.01)', mean: -1 - Math.log(0.01), expected: 39.73019 },
    { against: 'InvGamma(1/2, 1)', mean: 1, expected: 2.42679 },
  ])('has the divergence that quadrature gives against $against', async ({ mean, expected }) => {
    expect((await evaluate(cpu, gaussian(mean, 0.5), gammaDivergence)) / expected).toBeCloseTo(1, 5);
  });

  it('makes half-Cauchy scales of gamma factors', () => {
    const inputs = 100_000;
    const random = new Random('factors');
    const logs = Float32Array.from({ length: 2 * (inputs + 1) }, (_, at) =>
      at % (inputs + 1) === 0 ? 0 : Math.log(drawGamma(random, 0.5)),
    );
    const layer = { inputs, units: 1, matrixStart: 0 };
    const scales = scaled([layer], new Float32Array(inputs).fill(1), Math.log(0.1), logs).sort();
    for (const level of [0.25, 0.5, 0.75]) {
      expect(Math.abs(sortedQuantile(scales, level) / (0.1 * Math.tan((level * Math.PI) / 2)) - 1)).toBeLessThan(0.03);
    }
  });

  it("keeps few of 50 units and none of the idle inputs, where a Gaussian prior's weights stay wide", async () => {
    const teacher = regression(200, 6, ([a, b], random) => 5 * Math.max(0, a - b) + 0.3 * random.normal());
    const problem = { ...teacher, network: { type: 'mlp', hidden: [50], activation: 'relu' } };
    const options = { steps: 1500, batchSize: 32, draws: 2 };
    const [sparse, plain] = [
      await fitMethod('horseshoe-bnn', problem, options),
      await fitMethod('bayes-by-backprop', problem, { ...options, prior: { type: 'gaussian' } }),
    ];
    const tiny = ({ posterior }) => posterior.arrays.weights.slice(0, 300).filter((w) => Math.abs(w) < 0.01).length;
    expect(tiny(sparse)).toBeGreaterThan(10 * tiny(plain));
    const [a, b, ...idle] = sparse.findings.relevance;
    expect(Math.max(...idle)).toBeLessThan(0.05 * Math.min(a, b));
    const [units] = sparse.insights.unitRelevance;
    expect([units.length, units[0]]).toEqual([50, 1]);
    expect(units[25]).toBeLessThan(0.05);
  });
});

describe('scale-mixture-em', () => {
  it.each([
    { y: 2, mean: 1.5, variance: 0.75 },
    { y: 0.5, mean: 0, variance: 0 },
  ])('ends at the prior variance max(y² - 1, 0) after one observation of $y', async ({ y, mean, variance }) => {
    // Two rows that tell as much of the slope as y ~ N(slope, 1) does, and leave the bias out of it.
    const x = Math.SQRT1_2;
    const { problem } = linearProblem([[x], [-x]], [x * y, -x * y], 1);
    const options = { noiseStd: 1, steps: 4000, warmupFraction: 0, learningRate: 0.01 };
    const { means, variances } = slopesOf(await fitMethod('scale-mixture-em', problem, options), 1);
    expect(Math.abs(means[0] - mean)).toBeLessThan(Math.max(0.05 * mean, 0.01));
    expect(Math.abs(variances[0] - variance)).toBeLessThan(Math.max(0.05 * variance, 1e-3));
  });

  it.each([
    { grouping: 'weight', expected: [1, 2, 3, 6] },
    { grouping: 'input', expected: [2, 4] },
    { grouping: 'layer', expected: [3] },
    // Inverse-gamma(1, 4): (sum + 8) / (2 + 2 + 2).
    { grouping: 'input', prior: { type: 'ard', scale: 2, degreesOfFreedom: 2 }, expected: [2, 16 / 6] },
  ])('pools second moments by $grouping', async ({ expected, ...mixing }) => {
    const step = ({ moments }) => ({ variances: bestVariances(moments, mixing) });
    const { variances } = await runOnce(cpu, step, { moments: [1, 2, 2] }, { moments: Float32Array.of(1, 2, 3, 6) });
    expect([...variances]).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });
});
