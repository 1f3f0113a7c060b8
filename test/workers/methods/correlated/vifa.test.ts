import { describe, expect, it } from 'vitest';
import { valueAndGradients } from '../../../../workers/engine/gradients.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { factorKl } from '../../../../workers/methods/correlated/factor-gaussian.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { cpu, fitMethod } from '../harness.ts';
import { exactPosterior, linearProblem, relativeError, slopesOf } from '../variational/problems.ts';

/** In the paper's terms: `loadings` is Fᵀ, and the gradients are for it and for log ψ. */
async function klOf(centre, loadings, variances, precision) {
  const size = centre.length;
  const program = await cpu.compile(
    (at) => {
      const kl = (own, logVariances) => {
        const logStd = tf.mul(logVariances, 0.5);
        return factorKl(
          { mean: at.centre, logStd, factors: tf.div(own, tf.exp(logStd)) },
          tf.scalar(precision ** -0.5),
        );
      };
      const { value, gradients } = valueAndGradients(kl, [at.loadings, tf.log(at.variances)]);
      return { value, forLoadings: gradients[0], forLogVariances: gradients[1] };
    },
    { centre: [1, size], loadings: [loadings.length / size, size], variances: [1, size] },
  );
  const [c, f, psi] = [centre, loadings, variances].map((values) => Float32Array.from(values));
  const result = await program.run({ centre: c, loadings: f, variances: psi });
  await program.dispose();
  return result;
}

/** Two centred inputs with a correlation of 0.5, a noise precision of 0.1, and a prior precision of 0.01. */
function correlatedRegression(seed = 1) {
  const random = new Random('fresh', seed);
  const raw = Array.from(random.normals(1000), (first) => [first, 0.5 * first + Math.sqrt(0.75) * random.normal()]);
  const centres = [0, 1].map((input) => mean(raw.map((point) => point[input])));
  const points = raw.map((point) => point.map((value, input) => value - centres[input]));
  const truth = random.normals(2, 10);
  const data = linearProblem(
    points,
    points.map((point) => dot(point, truth) + Math.sqrt(10) * random.normal()),
    Math.sqrt(10),
  );
  const options = { rank: 1, noiseStd: data.noiseStd, prior: { type: 'gaussian', scale: 10 / data.unit } };
  return { problem: data.problem, options, exact: exactPosterior(data, 10) };
}

const near = (values) => values.map((value) => expect.closeTo(value, 4));

describe('vifa', () => {
  it('has the KL divergence and the gradients of a dense covariance', async () => {
    const { value, forLoadings, forLogVariances } = await klOf([0.5, -1, 2], [1, 0.5, 0, 0, -1, 2], [0.5, 1, 2], 2);
    expect(value[0]).toBeCloseTo(11.187514, 4);
    expect([...forLogVariances]).toEqual(near([0.31373, 0.64706, 1.7549]));
    expect([...forLoadings]).toEqual(near([1.37255, 0.88235, -0.03922, -0.07843, -1.76471, 3.7451]));
  });

  it('keeps the gradient of the entropy where the factors dwarf the diagonal', async () => {
    const loadings = new Random('loadings').normals(4000, 0.1);
    const [first, second] = [loadings.subarray(0, 2000), loadings.subarray(2000)];
    const [a, b, d] = [dot(first, first) + 1e-6, dot(first, second), dot(second, second) + 1e-6];
    const expected = first.map((value, index) => -(d * value - b * second[index]) / (a * d - b * b));
    const { forLoadings } = await klOf(new Float32Array(2000), loadings, new Float32Array(2000).fill(1e-6), 1e-12);
    expect(relativeError(forLoadings, expected)).toBeLessThan(1e-5);
  });

  // The paper's Table 4 has mean errors of 0.098 in the covariance and 0.0031 in the mean, with batches of 100 rows.
  it.each([
    [1, { batchSize: 1000, meanOnlyFraction: 0.2 }],
    [2, { batchSize: 100, gradientDraws: 4 }],
    [3, { batchSize: 100, gradientDraws: 4 }],
  ])('finds the covariance of correlated slopes in problem %i, with %j', async (seed, own) => {
    const { problem, options, exact } = correlatedRegression(seed);
    const fit = await fitMethod('vifa', problem, { ...options, ...own, steps: 950, draws: 1 }, { seed });
    const slopes = slopesOf(fit, 2);
    const covariance = slopes.covariance();
    // The best diagonal Gaussian errs by 0.5.
    expect(relativeError(covariance, exact.covariance)).toBeLessThan(0.12);
    expect(Math.abs(covariance[1] / Math.sqrt(covariance[0] * covariance[3]) + 0.5)).toBeLessThan(0.1);
    expect(relativeError(slopes.means, exact.means)).toBeLessThan(0.0031);
  });

  it('leaves the covariance as it starts while the mean trains alone', async () => {
    const { problem, options } = correlatedRegression();
    const stages = [];
    const onStep = ({ checkpoint }) => void stages.push(structuredClone(checkpoint().arrays));
    await fitMethod('vifa', problem, { ...options, steps: 10, meanOnlyFraction: 0.5 }, { onStep });
    const hasMoved = (name, step) => {
      const key = Object.keys(stages[0]).find((own) => own.endsWith(`/${name}`));
      return stages[step][key].some((value, index) => value !== stages[0][key][index]);
    };
    expect(['mean', 'logStd', 'factors'].map((name) => hasMoved(name, 4))).toEqual([true, false, false]);
    expect(['logStd', 'factors'].map((name) => hasMoved(name, 7))).toEqual([true, true]);
  });
});
