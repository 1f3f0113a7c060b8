import { expect, it } from 'vitest';
import { condition } from '../../../../workers/methods/kernel/conditioning.ts';
import { negativeLogPosterior } from '../../../../workers/methods/kernel/marginal-likelihood.ts';
import { covariances, noiseVariance, toPoints } from '../../../../workers/methods/kernel/matern.ts';
import { blockOf, partition } from '../../../../workers/methods/kernel/partition.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { errorOn, finiteDifferences, gaussianLoss, inner, pointsOf, solve } from '../cross-fitting/support.ts';
import { classification, fitMethod, inputsOf, logScore, predict, regression } from '../harness.ts';

const kernel = { relevances: [0.7, 1.6], amplitudes: [0.2, 0.5, 1.1], noise: 0.09 };
const wave = ([a, b], random) => Math.sin(2 * a) * Math.cos(b) + 0.05 * random.normal();
const small = regression(23, 2, wave);
const points = pointsOf(small.inputs);
const values = [...small.outcome.values];
const sample = { inputs: small.inputs, responses: [small.outcome.values] };

function matern(a, b) {
  const r = Math.hypot(...kernel.relevances.map((relevance, column) => relevance * (a[column] - b[column])));
  return 1 + inner(kernel.amplitudes, [1, 1 + r, 1 + r + (r * r) / 3]) * Math.exp(-r);
}

const covarianceOf = (some) => some.map((a) => some.map((b) => matern(a, b) + (a === b ? kernel.noise : 0)));
const logarithms = Float64Array.from([...kernel.relevances, ...kernel.amplitudes, kernel.noise], Math.log);

it('scores a kernel by the Gaussian density of the targets', () => {
  // With the same rows and no outputs, only the prior is left.
  const loss = (responses) => finish(negativeLogPosterior(logarithms, [{ ...sample, responses }], 0)).value;
  expect(loss(sample.responses) - loss([])).toBeCloseTo(gaussianLoss(covarianceOf(points), values), 6);
});

it('has the gradient that finite differences give', () => {
  const twoOutputs = { ...sample, responses: [small.outcome.values, small.outcome.values.toReversed()] };
  const evaluate = (point) => finish(negativeLogPosterior(point, [sample, twoOutputs], 0.01));
  const expected = finiteDifferences((point) => evaluate(point).value, logarithms);
  for (const [index, slope] of evaluate(logarithms).gradient.entries()) expect(slope).toBeCloseTo(expected[index], 5);
});

it('answers for a fold as a process that is conditioned on the other folds alone', () => {
  const foldOf = Int32Array.from(points, (_, row) => row % 4);
  const { means, variances, nearbyVariances } = finish(condition(kernel, sample, foldOf, 1));
  for (const [row, point] of points.entries()) {
    const isOther = (_, other) => foldOf[other] !== foldOf[row];
    const similarities = points.filter(isOther).map((other) => matern(point, other));
    const { solution } = solve(covarianceOf(points.filter(isOther)), similarities);
    expect(means[row]).toBeCloseTo(inner(solution, values.filter(isOther)), 7);
    expect(variances[row]).toBeCloseTo(matern(point, point) - inner(solution, similarities), 7);
    expect(nearbyVariances[row] / variances[row]).toBeGreaterThan(1 - 1e-9);
    expect(nearbyVariances[row] / variances[row]).toBeLessThan(1.2);
  }
});

it('solves for its weights when rows crowd together and there is no noise, with or without a fold', () => {
  const rows = 600;
  const smooth = { relevances: [0.1, 0.1], amplitudes: [0, 0, 5000], noise: 0 };
  const cells = new Random(1).normals(2 * rows).map((x, index) => (index % 2 ? 0.02 * x + Math.round(x) : x));
  const inputs = { rows, width: 2, values: cells };
  const response = Float64Array.from({ length: rows }, (_, row) => Math.sin(cells[2 * row]) * cells[2 * row + 1]);
  const foldOf = Int32Array.from(response, (_, row) => row % 4);
  const { weights } = finish(condition(smooth, { inputs, responses: [response] }, foldOf, 1));
  const all = toPoints(inputs, smooth);
  for (const [model, own] of [weights.subarray(0, rows), weights.subarray(rows)].entries()) {
    const residuals = response.map((value, row) => {
      const similarities = covariances(smooth, all, all.values.subarray(2 * row, 2 * row + 2), new Float64Array(rows));
      const fitted = inner(own, similarities) + noiseVariance(smooth) * own[row];
      return model === 1 && foldOf[row] === 0 ? 0 : Math.abs(fitted - value);
    });
    // A product with the inverse leaves 6e-7, and 3e-6 without the fold.
    expect(Math.max(...residuals)).toBeLessThan(2e-7);
  }
});

it('learns which inputs matter, and doubts far from the data', async () => {
  const { posterior } = await fitMethod('gaussian-process', regression(200, 6, wave));
  // The noise is 0.05. With one length scale for all six inputs, the error is above 0.25.
  expect(await errorOn(posterior, regression(300, 6, wave, 2))).toBeLessThan(0.08);
  const [[{ locationStd }]] = (
    await predict(
      posterior,
      inputsOf([
        [0, 0, 0, 0, 0, 0],
        [9, 9, 0, 0, 0, 0],
      ]),
    )
  ).targets;
  expect(locationStd[1]).toBeGreaterThan(10 * locationStd[0]);
});

it('still learns from every row when it cuts them into blocks', async () => {
  const [training, test] = [
    regression(800, 2, wave),
    regression(400, 2, ([a, b]) => wave([a, b], { normal: () => 0 }), 2),
  ];
  const blocks = await fitMethod('gaussian-process', training, { blockRows: 100, searchRows: 100 });
  const oneBlock = await fitMethod('gaussian-process', training, { maxRows: 100 });
  expect(await errorOn(blocks.posterior, test)).toBeLessThan(0.6 * (await errorOn(oneBlock.posterior, test)));
});

it('sends each row to its own block, and bounds blocks even of identical rows', () => {
  const { inputs } = regression(500, 2, wave);
  const { tree, blocks } = partition(inputs, kernel, 60);
  for (const [block, rows] of blocks.entries()) for (const row of rows) expect(blockOf(tree, inputs, row)).toBe(block);
  const alike = partition(inputsOf(new Array(500).fill([1, 2])), kernel, 60).blocks;
  for (const sizes of [blocks, alike].map((own) => own.map(({ length }) => length))) {
    expect(Math.max(...sizes)).toBeLessThanOrEqual(60);
    expect(sizes.reduce((a, b) => a + b)).toBe(500);
  }
});

it('separates a ring from its centre, which no line can', async () => {
  const ring = (seed) =>
    classification(200, 2, 2, ([a, b], random) => Number(Math.hypot(a, b) + 0.1 * random.normal() > 1.35), seed);
  const score = async (method) => logScore((await fitMethod(method, ring(1))).posterior, ring(2));
  expect(await score('gaussian-process')).toBeGreaterThan(-0.25);
  expect(await score('bayesian-linear')).toBeLessThan(-0.65);
});
