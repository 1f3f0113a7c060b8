import { describe, expect, it } from 'vitest';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { regressionHead } from '../../../workers/networks/regression-head.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { drawGamma, drawPoisson, drawStudentT } from '../../../workers/numeric/sampling.ts';
import { logDensities } from '../../../workers/predictive/per-row.ts';
import { expectClose, runOnce } from '../engine/support.ts';
import { cpu, fitMethod, logScore, predict, regression } from '../methods/harness.ts';

const identity = (y) => y;

describe.each([
  { likelihood: 'gaussian', y: [-3, 0.2, 4] },
  { likelihood: 'gaussian', y: [-3, 0.2, 4], warp: [-0.5, 0.5] },
  { likelihood: 'student-t', y: [-30, 0.2, 4] },
  { likelihood: 'mixture', y: [-3, 0.2, 4] },
  { likelihood: 'lognormal', y: [0.01, 1, 40], view: Math.log, omitted: (y) => -Math.log(y) },
  // The log probability of each count at a rate equal to itself.
  { likelihood: 'poisson', y: [0, 1, 3], omitted: (y) => [0, -1, 0, Math.log(4.5) - 3][y] },
  { likelihood: 'negative-binomial', y: [0, 1, 60] },
])('$likelihood', ({ likelihood, y, warp, view = identity, omitted = () => 0 }) => {
  it('trains on the density that its mixture has in float64', async () => {
    const head = regressionHead(likelihood, [{ centre: 0, scale: 1, noiseFloor: 0.01, warp }]);
    const fn = ({ outputs, observed }) => {
      const { parameters, logDensity } = head.distribution(outputs, [1.3]);
      const byRow = Object.entries(parameters).map(([name, tensor]) => [
        name,
        tf.transpose(tf.reshape(tensor, [-1, 3])),
      ]);
      return { ...Object.fromEntries(byRow), density: logDensity(observed) };
    };
    const values = { outputs: new Random(likelihood).normals(3 * head.outputs), observed: Float32Array.from(y, view) };
    const { density, ...parameters } = await runOnce(
      cpu,
      fn,
      { outputs: [1, head.outputs, 3], observed: [1, 3, 1] },
      values,
    );
    const expected = logDensities(head.mixture(parameters, 3, 1).targets[0], Float64Array.from(y));
    expectClose(
      y.map((value, row) => density[row] + omitted(value)),
      expected,
      1e-4,
    );
  });
});

const train = (problem, likelihood) =>
  fitMethod(
    'deep-ensemble',
    { ...problem, likelihood, network: { type: 'mlp', hidden: [16] } },
    { particles: 2, steps: 400 },
  );

it.each([
  ['student-t', 'gaussian', 0.1, ([x], random) => x + 0.2 * drawStudentT(random, 2.2)],
  ['mixture', 'gaussian', 0.8, ([x], random) => x + (random.integer(2) ? 1 : -1) + 0.1 * random.normal()],
  ['lognormal', 'gaussian', 0.3, ([x], random) => Math.exp(x + random.normal())],
  ['poisson', 'gaussian', 0.05, ([x], random) => drawPoisson(random, Math.exp(x - 1.5))],
  ['negative-binomial', 'poisson', 1, ([x], random) => drawPoisson(random, 10 * Math.exp(x) * drawGamma(random, 1))],
])('%s beats %s on data of its own kind', async (likelihood, baseline, margin, draw) => {
  const scoreWith = async (own) =>
    logScore((await train(regression(600, 1, draw), own)).posterior, regression(1000, 1, draw, 2));
  expect(await scoreWith(likelihood)).toBeGreaterThan((await scoreWith(baseline)) + margin);
});

it('puts no spikes on a target of whole numbers', async () => {
  const problem = regression(400, 1, ([x]) => 10 * Math.round(x));
  const mixture = await predict((await train(problem, 'mixture')).posterior, problem.inputs);
  expect(Math.max(...logDensities(mixture.targets[0], problem.outcome.values))).toBeLessThanOrEqual(-Math.log(10));
});

it('resolves the small values of a target that spans five orders of magnitude', async () => {
  const draw = ([x], random) => Math.sinh(6 * Math.max(0, x) ** 1.3 + x) * (1 + 0.05 * random.normal());
  const { posterior } = await train(regression(600, 1, draw), 'gaussian');
  const [{ location }] = (await predict(posterior, { rows: 2, width: 1, values: Float32Array.of(-1.5, -0.5) }))
    .targets[0];
  const { scale } = posterior.settings.model.head.scalings[0];
  expect(Math.abs(location[0] - Math.sinh(-1.5))).toBeLessThan(0.05 * scale);
  expect(scale).toBeLessThan(200);
});

it('is not thrown by one mistyped target, and warns of it', async () => {
  const draw = ([x], random) => x + 0.1 * random.normal();
  const problem = regression(300, 1, draw);
  problem.outcome.values[7] = 1e9;
  const { posterior, warnings } = await train(problem, 'gaussian');
  // The true model scores 0.88, and a constant -1.42.
  expect(await logScore(posterior, regression(300, 1, draw, 2))).toBeGreaterThan(0.3);
  expect(warnings).toEqual([expect.stringContaining("1 of the target's values")]);
});
