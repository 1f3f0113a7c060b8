import { expect, it } from 'vitest';
import { exportOnnx } from '../../../../workers/learning/onnx/export.ts';
import { dot } from '../../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { runExported } from '../../../support/onnx.ts';
import { generate, train } from '../../learning/harness.ts';
import { accuracy, markedImages, problemOf } from '../../networks/patterns.ts';
import { fitMethod, logScore, regression } from '../harness.ts';
import {
  conjugateRegression,
  exactPosterior,
  linearProblem,
  relativeError,
  slopesOf,
  sparseRegression,
} from '../variational/problems.ts';

const learn = (problem, options) => fitMethod('bayes-by-backprop', problem, options);

const data = conjugateRegression();

it.each([
  { type: 'gaussian', scale: 1 / data.unit },
  { type: 'student-t', scale: 1 / data.unit, degreesOfFreedom: 1000 },
])('finds the best mean field of a conjugate regression, and its bound, under $type', async (prior) => {
  const exact = exactPosterior(data);
  const result = await learn(data.problem, { prior, noiseStd: 0.5, steps: 1100, draws: 1000, warmupFraction: 0 });
  const { means, variances } = slopesOf(result, 4);
  for (const input of means.keys()) {
    expect(Math.abs(means[input] - exact.means[input]) / exact.stds[input]).toBeLessThan(0.6);
    expect(variances[input] / exact.meanFieldVariances[input]).toBeGreaterThan(0.75);
    expect(variances[input] / exact.meanFieldVariances[input]).toBeLessThan(1.35);
  }
  const { type, value, trace } = result.insights.evidence;
  expect(type).toBe('lower-bound');
  expect(Math.abs(value - exact.meanFieldBound)).toBeLessThan(0.5);
  expect(Math.abs(mean(trace.slice(-10)) - value)).toBeLessThan(5);
});

/** 100 centred inputs with small effects, and noise of variance 3. */
function manyEffects(rows) {
  const random = new Random('square');
  const truth = random.normals(100, 0.4);
  const raw = Array.from({ length: rows }, () => Array.from(random.normals(100)));
  const centres = raw[0].map((_, input) => mean(raw.map((point) => point[input])));
  const points = raw.map((point) => point.map((value, input) => value - centres[input]));
  const targets = points.map((point) => dot(point, truth) + Math.sqrt(3) * random.normal());
  return { ...linearProblem(points, targets, Math.sqrt(3)), truth };
}

it('errs far less than least squares with as many inputs as rows', async () => {
  const { truth, ...square } = manyEffects(100);
  const { means } = slopesOf(await learn(square.problem, { steps: 500 }), 100);
  expect(relativeError(means, truth)).toBeLessThan(0.8);
  expect(relativeError(exactPosterior(square, 1e4).means, truth)).toBeGreaterThan(1.6);
});

it('errs by little more than the noise with 40 times as many rows', async () => {
  const { truth, problem } = manyEffects(4000);
  const { means } = slopesOf(await learn(problem, { steps: 500 }), 100);
  // What the slopes add to the squared error of a new row. Least squares adds 3 × 100 / 3,900.
  const errors = means.map((slope, input) => slope - truth[input]);
  expect(dot(errors, errors)).toBeLessThan(0.05 * 3);
});

it('finds five effects among 100 from 60 rows under a sparse prior, as a Gaussian cannot', async () => {
  const sparse = sparseRegression();
  const result = await learn(sparse.problem, { prior: { type: 'horseshoe', scale: 0.01 }, noiseStd: 0.5, steps: 1100 });
  expect(relativeError(slopesOf(result, 100).means, sparse.truth)).toBeLessThan(0.15);
  expect(relativeError(exactPosterior(sparse).means, sparse.truth)).toBeGreaterThan(0.5);
});

it('narrows its network for a few rows, and warns of one that is too wide for them', async () => {
  const draw = ([a, b], random) => Math.sin(2 * a) + b + 0.2 * random.normal();
  const [problem, options] = [regression(30, 3, draw), { steps: 500, draws: 20 }];
  const narrow = await learn(problem, options);
  // A constant scores -1.6.
  expect(await logScore(narrow.posterior, regression(100, 3, draw, 2))).toBeGreaterThan(-1.3);
  expect(narrow.warnings).toEqual([]);
  const wide = await learn({ ...problem, network: { type: 'mlp', hidden: [50] } }, options);
  expect(wide.warnings).toEqual([expect.stringContaining('Use a smaller network')]);
});

it('learns images with a batch-normalised network', async () => {
  const problem = problemOf(markedImages(200, 4, 1), { type: 'cnn', channels: [6], hidden: [] });
  const { posterior } = await learn(problem, { steps: 150, draws: 2, learningRate: 0.03 });
  expect(await accuracy(posterior, markedImages(100, 4, 2))).toBeGreaterThan(0.9);
});

it('exports a model with shared noise that answers as the predictor does', async () => {
  const records = generate(60, (random, x) => ({ x, y: 0.1 * x + random.normal() }));
  const request = {
    method: 'bayes-by-backprop',
    network: { type: 'mlp', hidden: [4] },
    options: { steps: 50, draws: 4 },
  };
  const trained = await train(records, { ...request, calibrate: false });
  const rows = [{ x: 3 }, { x: 40 }];
  const { predictions } = await trained.ask(rows);
  const outputs = await runExported(exportOnnx('model-1', trained.model), rows);
  expect(outputs.mean).toEqual(predictions.map(({ mean }) => expect.closeTo(mean, 3)));
  expect(outputs.memberStds).toEqual(new Array(8).fill(expect.closeTo(trained.insights.noiseStd[0], 3)));
});
