import { describe, expect, it } from 'vitest';
import { METHODS } from '../../../../shared/contracts/methods/catalogue.ts';
import { tf } from '../../../../workers/engine/tensorflow.ts';
import { createDriver } from '../../../../workers/jobs/driver.ts';
import { ascend } from '../../../../workers/methods/mean-field/score-ascent.ts';
import { estimatorFor, scoreGradient } from '../../../../workers/methods/mean-field/score-gradient.ts';
import { batchesOf } from '../../../../workers/methods/variational/loop.ts';
import { normalCdf } from '../../../../workers/numeric/normal.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';
import { fillNormals } from '../../../../workers/numeric/ziggurat.ts';
import { classLogDensities } from '../../../../workers/predictive/per-row.ts';
import { cpu, fitMethod, inputsOf, predict } from '../harness.ts';
import { conjugateRegression, exactPosterior, relativeError, slopesOf } from '../variational/problems.ts';

describe('scoreGradient, of -50 - 5 (x - 2)² under N(0.5, 0.5²)', () => {
  async function estimates(controlVariate, draws, repeats) {
    const program = await cpu.compile(
      ({ normals }) => {
        const values = tf.sub(-50, tf.mul(tf.square(tf.sub(tf.mul(normals, 0.5), 1.5)), 5));
        return scoreGradient(normals, values, tf.scalar(0.5), estimatorFor(controlVariate, draws));
      },
      { normals: [draws, 1] },
    );
    const random = new Random('scores');
    const all = [];
    while (all.length < repeats) all.push(await program.run({ normals: fillNormals(new Float32Array(draws), random) }));
    await program.dispose();
    return { byMean: all.map(({ byMean }) => byMean[0]), byStd: all.map(({ byStd }) => byStd[0]) };
  }

  function expectExactMeans({ byMean, byStd }) {
    expect(Math.abs(mean(byMean) - 15)).toBeLessThan(0.3);
    expect(Math.abs(mean(byStd) + 5)).toBeLessThan(0.3);
  }

  it('has the exact gradients as its means, and under a quarter of the spread with the control variate', async () => {
    const [plain, controlled] = [await estimates(false, 200, 400), await estimates(true, 200, 2000)];
    expectExactMeans(controlled);
    expect(Math.sqrt(variance(plain.byMean) / variance(controlled.byMean))).toBeGreaterThan(4);
  });

  it('has the same means without the control variate', async () => {
    // A plain mean over 40 times 100,000 draws is one over 20,000 times 200.
    expectExactMeans(await estimates(false, 100_000, 40));
  });

  it('has no bias with ten draws, where a fitted control variate would give 12', async () => {
    const { byMean } = await estimates(true, 10, 1000);
    expect(Math.abs(mean(byMean) - 15)).toBeLessThan(3 * Math.sqrt(variance(byMean) / 1000));
  });
});

describe('ascend', () => {
  async function fitted(logLikelihood, settings) {
    const examples = { rows: 1, inputs: Float32Array.of(0), observed: Float32Array.of(0) };
    const workload = { batches: batchesOf(examples, 1, new Random()), updates: 590, workPerUpdate: 1 };
    const box = {
      ...workload,
      rows: 1,
      priorStd: Float32Array.of(1),
      firstMean: () => Float32Array.of(0),
      logLikelihood,
    };
    const context = { device: cpu, driver: createDriver({ seed: 1 }) };
    const found = await ascend(box, { gradientDraws: 200, controlVariate: true, ...settings }, context);
    return { centre: found.mean[0], std: Math.exp(found.logStd[0]), bound: -found.losses.at(-1) };
  }

  it.each([
    { optimizer: 'rmsprop', learningRate: 0.03 },
    { optimizer: 'sgd', learningRate: 0.05 },
  ])('finds the best Gaussian for the log odds of 14 in 20 with $optimizer', async (settings) => {
    const { centre, std, bound } = await fitted(
      (odds) => tf.sub(tf.mul(odds, 14), tf.mul(tf.softplus(odds), 20)),
      settings,
    );
    // By quadrature. Half the prior's gradient, as the thesis prints it, would give a mean of 0.79.
    expect(Math.abs(centre - 0.712)).toBeLessThan(0.02);
    // biome-ignore lint/suspicious/noApproximativeNumericConstant: the optimum's deviation is near log10(e) by chance
    expect(Math.abs(std - 0.434)).toBeLessThan(0.02);
    expect(bound).toBeCloseTo(-13.3485, 1);
  });

  it('learns from a step, whose gradient is zero everywhere', async () => {
    const { centre, std } = await fitted((x) => tf.mul(tf.step(x), 3), { optimizer: 'rmsprop', learningRate: 0.03 });
    const bound = (m, s) => 3 * normalCdf(m / s) - (s * s + m * m - 1) / 2 + Math.log(s);
    const grid = Array.from({ length: 200 }, (_, index) => (index + 1) / 100);
    const best = Math.max(...grid.map((m) => Math.max(...grid.map((s) => bound(m, s)))));
    expect(bound(centre, std)).toBeGreaterThan(best - 0.01);
    expect(bound(0, 1)).toBeLessThan(best - 0.5);
  });
});

describe('bbvi', () => {
  it('reaches the mean-field optimum of a linear regression, and reports its bound', async () => {
    const data = conjugateRegression();
    const options = {
      noiseStd: 0.5,
      prior: { type: 'gaussian', scale: 1 / data.unit },
      steps: 590,
      batchSize: 500,
      gradientDraws: 32,
    };
    const fit = await fitMethod('bbvi', data.problem, options);
    const [found, exact] = [slopesOf(fit, 4), exactPosterior(data)];
    expect(relativeError(found.means, exact.means)).toBeLessThan(0.02);
    expect(relativeError(found.variances, exact.meanFieldVariances)).toBeLessThan(0.2);
    expect(Math.abs(fit.insights.evidence.value - exact.meanFieldBound)).toBeLessThan(1);
  });

  it("is right on 89% of the thesis's second scenario, where logistic regression gets 84%", async () => {
    function scenario(rows, seed) {
      const random = new Random('scenario', seed);
      const points = Array.from({ length: rows }, () => [...random.normals(4)]);
      const labels = Int32Array.from(points, ([a, b, c, d]) =>
        Number(2 * Math.exp(a) + 3 * Math.sin(b * c) + 4 * d ** 3 <= 3),
      );
      return {
        inputs: inputsOf(points),
        continuous: new Uint8Array(4).fill(1),
        outcome: { task: 'classification' as const, classes: 2, labels },
      };
    }
    const scores = [];
    for (const seed of [1, 2, 3]) {
      const { posterior } = await fitMethod('bbvi', scenario(2000, seed), {
        steps: 590,
        gradientDraws: 50,
        batchSize: 64,
        draws: 10,
      });
      const { inputs, outcome } = scenario(1000, -seed);
      scores.push(...classLogDensities(await predict(posterior, inputs), outcome.labels));
    }
    expect(mean(scores.map((score) => Number(score > Math.log(0.5))))).toBeGreaterThan(0.89);
  });

  it('refuses an update that would not fit in memory', () => {
    const { refusal } = METHODS.find(({ name }) => name === 'bbvi');
    expect(refusal({ options: { gradientDraws: 4096, batchSize: 8192 } } as never)).toContain(
      'Lower "options.gradientDraws"',
    );
    expect(refusal({ options: { gradientDraws: 4096 } } as never)).toBeUndefined();
  });
});
