import { describe, expect, it } from 'vitest';
import { openOnnxDevice } from '../../../../workers/engine/onnx-executor.ts';
import { openDevice } from '../../../../workers/engine/open-device.ts';
import { takeRows } from '../../../../workers/numeric/rows.ts';
import { mean, variance } from '../../../../workers/numeric/statistics.ts';
import { selectRows } from '../../../../workers/predictive/combine.ts';
import { classProbabilities, moments } from '../../../../workers/predictive/per-row.ts';
import { expectClose } from '../../engine/support.ts';
import { classification, fitMethod, inputsOf, logScore, predict, regression, rootMeanSquare } from '../harness.ts';

const network = { type: 'mlp', hidden: [24, 24] };
const quick = { particles: 5, steps: 400 };
const train = (problem, options = {}, settings = {}) =>
  fitMethod('deep-ensemble', { network, ...problem }, { ...quick, ...options }, settings);

const noiseAt = (x) => 0.1 + 0.2 * (x + Math.sqrt(3));
const fanning = ([x], random) => Math.sin(2 * x) + noiseAt(x) * random.normal();
const problem = regression(600, 1, fanning);
const fitted = await train(problem);

// A network trained on squared error has one noise level for all rows.
it('learns noise that depends on the input', async () => {
  const { variances } = moments((await predict(fitted.posterior, inputsOf([[-1.4], [1.4]]))).targets[0]);
  for (const [row, x] of [-1.4, 1.4].entries()) {
    expect(Math.abs(Math.log(Math.sqrt(variances[row]) / noiseAt(x)))).toBeLessThan(0.25);
  }
});

it('gives another ensemble for another seed', async () => {
  const [first, second] = [await train(problem, { steps: 2 }), await train(problem, { steps: 2 }, { seed: 2 })];
  expect(second.posterior.arrays).not.toEqual(first.posterior.arrays);
});

describe('out-of-fold answers', () => {
  it('cover every row once, and come from the posteriors of the folds', async () => {
    const { outOfFold, folds } = fitted;
    expect([...outOfFold.rows.toSorted()]).toEqual([...new Array(600).keys()]);
    const { rows, posterior } = folds[3];
    const inputs = { rows: rows.length, width: 1, values: takeRows(problem.inputs.values, 1, rows) };
    const stored = selectRows(
      outOfFold.mixture,
      rows.map((row) => outOfFold.rows.indexOf(row)),
    );
    expectClose((await predict(posterior(), inputs)).targets[0][0].location, stored.targets[0][0].location, 1e-5);
  });

  it('know nothing of rows, or groups, that the networks could only have memorised', async () => {
    const once = regression(40, 8, (_, random) => random.normal());
    const groups = Int32Array.from({ length: 200 }, (_, row) => row % 40);
    const values = takeRows(once.outcome.values, 1, groups);
    const repeated = {
      ...once,
      inputs: { rows: 200, width: 8, values: takeRows(once.inputs.values, 8, groups) },
      outcome: { ...once.outcome, values },
    };
    const errorOf = ({ outOfFold: { rows, mixture } }) =>
      rootMeanSquare(moments(mixture.targets[0]).means.map((guess, index) => guess - values[rows[index]]));
    expect(errorOf(await train(repeated))).toBeLessThan(0.4);
    expect(errorOf(await train({ ...repeated, groups }))).toBeGreaterThan(0.9 * Math.sqrt(variance(values)));
  });
});

it('with a linear network finds the least-squares line', async () => {
  const line = regression(500, 1, ([x], random) => 3 - 2 * x + 0.5 * random.normal());
  const { posterior } = await train({ ...line, network: { type: 'linear' } }, { learningRate: 0.03, weightDecay: 0 });
  expectClose(moments((await predict(posterior, inputsOf([[0], [5]]))).targets[0]).means, [3, -7], 0.03);
});

it('separates classes that no straight line does', async () => {
  const checks = (seed) => classification(300, 2, 2, ([a, b]) => Number(a * b > 0), seed);
  const scoreWith = async (own) => logScore((await train({ ...checks(1), network: own })).posterior, checks(2));
  expect(await scoreWith(network)).toBeGreaterThan(-0.15);
  expect(await scoreWith({ type: 'linear' })).toBeLessThan(-0.65);
});

it.each(['piecewise-linear', 'periodic'])('follows a rough function better with a %s embedding', async (embedding) => {
  const rough = (seed) => regression(600, 1, ([x], random) => Math.sin(7 * x) + 0.1 * random.normal(), seed);
  const scoreWith = async (own) =>
    logScore((await train({ ...rough(1), network: own }, { particles: 2 })).posterior, rough(2));
  expect(await scoreWith({ ...network, embedding })).toBeGreaterThan((await scoreWith(network)) + 0.5);
});

it('with Muon learns from the small difference of two nearly equal inputs, where Adam lags', async () => {
  const make = (seed) => {
    const wide = regression(600, 2, ([, b], random) => b + 0.02 * random.normal(), seed);
    const { values } = wide.inputs;
    for (let index = 0; index < values.length; index += 2) values[index + 1] = values[index] + 0.03 * values[index + 1];
    return wide;
  };
  const scoreWith = async (optimizer) =>
    logScore((await train(make(1), { particles: 2, optimizer })).posterior, make(2));
  expect(await scoreWith('muon')).toBeGreaterThan((await scoreWith('adam')) + 0.3);
});

it('gives the same answers on every device, up to rounding', async () => {
  const tiny = { ...classification(40, 2, 3, ([a]) => Number(a > 0)), network: { type: 'mlp', hidden: [4] } };
  const answerOn = async (device) => {
    const { posterior } = await train(tiny, { particles: 2, steps: 6, learningRate: 0.1 }, { device });
    return classProbabilities(await predict(posterior, tiny.inputs, device));
  };
  const expected = await answerOn(await openDevice('reference'));
  for (const device of [await openDevice('cpu'), openOnnxDevice('wasm')])
    expectClose(await answerOn(device), expected, 1e-4);
});

it('answers from two rows, and from none', async () => {
  const { posterior } = await train(
    regression(2, 1, ([x]) => x),
    { steps: 20 },
  );
  expect(mean(moments((await predict(posterior, inputsOf([[0]]))).targets[0]).variances)).toBeGreaterThan(0);
  expect((await predict(posterior, { rows: 0, width: 1, values: new Float32Array(0) })).rows).toBe(0);
});
