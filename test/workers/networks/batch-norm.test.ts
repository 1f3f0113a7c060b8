import { describe, expect, it } from 'vitest';
import { valueAndGradients } from '../../../workers/engine/gradients.ts';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { plainStatistics, shrunkenStatistics } from '../../../workers/networks/batch-statistics.ts';
import { buildModel } from '../../../workers/networks/model.ts';
import { batchNorm, EPSILON } from '../../../workers/networks/normalisation.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, sum } from '../../../workers/numeric/statistics.ts';
import { expectClose, runOnce } from '../engine/support.ts';
import { cpu, fitMethod, regression } from '../methods/harness.ts';

const STEIN = { type: 'stein-batch-norm' };

/** Four channels of four rows. */
const CHANNELS = [
  [1, 3, 1, 3],
  [2, 2, 6, 6],
  [0, 4, 0, 8],
  [-1, -1, 1, 5],
];
const [MEANS, VARIANCES] = [
  [2, 4, 3, 1],
  [1, 4, 11, 6],
];
const times = (values, factor) => values.map((value) => value * factor);
const onExample = (fn, channels = CHANNELS) =>
  runOnce(cpu, fn, { x: [1, channels.length, 4] }, { x: Float32Array.from(channels.flat()) });
const shrunken = (x, settings) => shrunkenStatistics(plainStatistics(x), x.shape[2], { ...STEIN, ...settings });

describe('on a batch that can be worked out on paper', () => {
  const steinVariances = [2.18202, 4.58202, 10.18202, 6.18202];

  it.each([
    [{}, times(MEANS, 0.877778), steinVariances],
    [{ meanNoise: 'spread' }, times(MEANS, 0.916667), steinVariances],
    [{ shrink: 0 }, times(MEANS, 0.877778), times(VARIANCES, 0.8)],
    [{ variant: 'mean-only' }, times(MEANS, 0.877778), VARIANCES],
    [{ variant: 'js-both', meanNoise: 'spread' }, times(MEANS, 0.916667), times(VARIANCES, 1 - (2 * 13.25) / 174)],
    [{ variant: 'js-both' }, times(MEANS, 0.877778), times(VARIANCES, 2 / 3)],
    [{ variant: 'lasso', penalty: 0.8 }, [1.9, 3.9, 2.9, 0.9], [0.6, 3.6, 10.6, 5.6]],
    [{ variant: 'ridge', penalty: 1 }, times(MEANS, 0.8), times(VARIANCES, 0.5)],
  ])('%j gives its statistics', async (settings, means, variances) => {
    const actual = await onExample(({ x }) => shrunken(x, settings));
    expectClose(actual.mean, means, 1e-6);
    expectClose(actual.variance, variances, 1e-6);
  });

  it('leaves the means of two channels alone, and never turns a mean round', async () => {
    expect([...(await onExample(({ x }) => shrunken(x, {}), CHANNELS.slice(0, 2))).mean]).toEqual([2, 4]);
    const noisy = CHANNELS.map(() => [-9, 9, -9, 10]);
    expect([...(await onExample(({ x }) => shrunken(x, {}), noisy)).mean]).toEqual([0, 0, 0, 0]);
  });

  const normalise = (x) =>
    batchNorm(4, STEIN).apply(x, [tf.ones([1, 4, 1]), tf.zeros([1, 4, 1])], (_, ofBatch) => ofBatch());

  it('normalises by them', async () => {
    const { y } = await onExample(({ x }) => ({ y: normalise(x) }));
    expectClose([y[0], y[4], y[8], y[12]], [-0.51149, -0.70594, -0.82526, -0.75523], 5e-6);
  });

  it('has the gradient that central differences give in float64', async () => {
    const loadings = Array.from({ length: 16 }, (_, index) => Math.cos(index));
    function objective(values) {
      const channels = [0, 4, 8, 12].map((start) => values.slice(start, start + 4));
      const means = channels.map(mean);
      const variances = channels.map((own, channel) => mean(own.map((value) => (value - means[channel]) ** 2)));
      const factor = 1 - (2 * mean(variances)) / 3 / sum(means.map((value) => value ** 2));
      const shared = 0.5 * (48 / 70) * Math.exp(mean(variances.map(Math.log)));
      const scale = (channel) => Math.sqrt(0.8 * variances[channel] + shared + EPSILON);
      return sum(values.map((value, at) => (loadings[at] * (value - factor * means[at >> 2])) / scale(at >> 2)));
    }
    const at = CHANNELS.flat();
    const expected = at.map(
      (value, index) => (objective(at.with(index, value + 1e-5)) - objective(at.with(index, value - 1e-5))) / 2e-5,
    );
    const { gradient } = await onExample(({ x }) => ({
      gradient: valueAndGradients((own) => tf.mul(normalise(own), tf.tensor(loadings, x.shape)), [x]).gradients[0],
    }));
    expectClose(gradient, expected, 5e-6);
  });
});

describe('on Gaussian batches of 8 rows and 32 channels, the squared error over that of the plain statistic', () => {
  const shape = [4000, 32, 8];
  const noise = Float32Array.from(new Random(1).normals(shape[0] * 32 * 8));
  const each = (value) => Array.from({ length: 32 }, (_, channel) => value(channel));
  const alternating = (size) => each((channel) => (channel % 2 ? size : -size));
  const [zeros, ones, uneven] = [each(() => 0), each(() => 1), each((channel) => Math.exp(-2 + (4 * channel) / 31))];

  it.each([
    ['variance', 0.756, { shrink: 0.5 }, zeros, ones],
    ['variance', 0.948, { shrink: 0 }, zeros, ones],
    ['variance', 0.859, { shrink: 1 }, zeros, ones],
    ['variance', 0.883, { shrink: 0.5 }, zeros, uneven],
    ['mean', 0.463, {}, alternating(0.3), ones],
    ['mean', 0.902, {}, alternating(1), ones],
  ])('of the %s is %f under %j', async (name, expected, settings, means, variances) => {
    function errorRatio({ noise }) {
      const truth = { mean: tf.tensor(means, [32, 1]), variance: tf.tensor(variances, [32, 1]) };
      const x = tf.add(tf.mul(noise, tf.sqrt(truth.variance)), truth.mean);
      const error = (statistics) => tf.sum(tf.squaredDifference(statistics[name], truth[name]));
      return { ratio: tf.div(error(shrunken(x, settings)), error(plainStatistics(x))) };
    }
    const { ratio } = await runOnce(cpu, errorRatio, { noise: shape }, { noise });
    expect(Math.abs(ratio[0] - expected)).toBeLessThan(0.02);
  });
});

it('gives each SWAG draw the statistics of its own weights', async () => {
  const problem = regression(200, 2, ([a, b], random) => a * b + 0.1 * random.normal());
  // Away from zero, a unit's mean depends on its weights as much as its variance does.
  problem.inputs.values = problem.inputs.values.map((value) => value + 2);
  const network = { type: 'mlp', hidden: [4], normalization: { type: 'batch-norm' } };
  const options = { steps: 100, draws: 6, collectionLearningRate: 0.1 };
  const { posterior } = await fitMethod('swag', { ...problem, network }, options);
  const { weights } = posterior.arrays;
  const { weightCount, statistics } = buildModel(posterior.settings.model).architecture;
  const shapes = { weights: [6, weightCount], inputs: [1, 200, 2] };
  const values = { weights, inputs: problem.inputs.values };
  const actual = await runOnce(cpu, (tensors) => statistics(tensors.weights, tensors.inputs), shapes, values);
  const stored = (draw) => weights.subarray((draw + 1) * weightCount - 8, (draw + 1) * weightCount);
  /** How far the units of a draw are from standardised, under the statistics that are stored with `lender`. */
  const misfit = (draw, lender) =>
    Math.max(
      ...[0, 1, 2, 3].flatMap((unit) => [
        Math.abs(stored(lender)[unit] - actual.mean[4 * draw + unit]) / Math.sqrt(actual.variance[4 * draw + unit]),
        Math.abs(stored(lender)[4 + unit] - Math.log(actual.variance[4 * draw + unit])),
      ]),
    );
  for (let draw = 0; draw < 6; draw++) expect(misfit(draw, draw)).toBeLessThan(0.1);
  expect(mean([1, 2, 3, 4, 5].map((draw) => misfit(draw, 0)))).toBeGreaterThan(0.3);
});
