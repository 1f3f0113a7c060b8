import { describe, expect, it } from 'vitest';
import { completeOptions } from '../../../../api/plugins/validation.ts';
import { MEAN_FIELD_METHODS } from '../../../../shared/contracts/methods/mean-field.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { moments } from '../../../../workers/predictive/per-row.ts';
import { fitMethod, predict, regression, rootMeanSquare } from '../harness.ts';
import { linearProblem, slopesOf } from '../variational/problems.ts';

const learn = (problem, options) => fitMethod('gvi-bnn', problem, options);

/** The slope on an input of ±1 is a mean of 20 values, here 2, and is independent of the bias. */
const signs = Array.from({ length: 20 }, (_, row) => (row % 2 ? 1 : -1));
const oneMean = linearProblem(
  signs.map((sign) => [sign]),
  signs.map((sign) => 2 * sign),
  1,
);
const known = { loss: 'nll', noiseStd: 1, prior: { type: 'gaussian', scale: 1 / oneMean.unit }, warmupFraction: 0 };

it.each([
  [{ divergence: 'kl', klWeight: 2 }, 1.8182, 0.3015],
  [{ divergence: 'renyi', divergenceOrder: 0.5 }, 1.8347, 0.332],
  [{ divergence: 'renyi', divergenceOrder: 2 }, 1.9507, 0.1535],
])('finds the optimum for one mean under %o', async (options, mean, std) => {
  const result = await learn(oneMean.problem, { ...known, ...options, steps: 1100 });
  const { means, variances } = slopesOf(result, 1);
  expect(Math.abs(means[0] - mean)).toBeLessThan(0.02);
  expect(Math.abs(Math.sqrt(variances[0]) - std)).toBeLessThan(0.02);
  expect(result.insights.evidence.type).toBe('generalised');
});

it('trains a linear model under a divergence that multiplies over the weights', async () => {
  const problem = { ...regression(200, 20, ([a], random) => a + 0.3 * random.normal()), network: { type: 'linear' } };
  const { means } = slopesOf(await learn(problem, { divergence: 'beta', divergenceOrder: 1.1, steps: 400 }), 20);
  expect(Math.abs(means[0] - 1)).toBeLessThan(0.1);
});

it('follows a curve through gross errors and names them, where the log loss is dragged off', async () => {
  const random = new Random('errors');
  const points = Array.from({ length: 400 }, (_, row) => [-1.7 + (3.4 * row) / 399]);
  const targets = points.map(([x], row) => Math.sin(2 * x) + 0.1 * random.normal() + (row % 10 ? 0 : 5));
  const problem = { ...linearProblem(points, targets, 0.1).problem, network: { type: 'mlp', hidden: [16] } };
  async function run(options) {
    const { posterior, findings } = await learn(problem, { ...options, steps: 590, batchSize: 64, draws: 20 });
    const { means } = moments((await predict(posterior, problem.inputs)).targets[0]);
    return { error: rootMeanSquare(means.map((mean, row) => mean - Math.sin(2 * points[row][0]))), ...findings };
  }
  const { error, rowWeights } = await run({ lossPower: 1.25 });
  expect(error).toBeLessThan(0.15);
  const median = rowWeights.toSorted()[200];
  expect([...rowWeights].map((weight) => weight < 0.1 * median)).toEqual(points.map((_, row) => row % 10 === 0));
  expect((await run({ loss: 'nll' })).error).toBeGreaterThan(0.4);
});

it("narrows a network's band as the Rényi order rises", async () => {
  const curve = regression(400, 1, ([x], random) => Math.sin(2 * x) + 0.1 * random.normal());
  const problem = { ...curve, network: { type: 'mlp', hidden: [16] } };
  async function spreadUnder(options) {
    const { posterior } = await learn(problem, {
      ...options,
      loss: 'nll',
      noiseStd: 0.1,
      steps: 400,
      batchSize: 32,
      draws: 40,
    });
    const { variances } = moments((await predict(posterior, problem.inputs)).targets[0]);
    return mean(variances.map((variance) => Math.sqrt(variance - 0.1 ** 2)));
  }
  const plain = await spreadUnder({ divergence: 'kl' });
  expect(await spreadUnder({ divergence: 'renyi', divergenceOrder: 0.5 })).toBeGreaterThan(1.1 * plain);
  expect(await spreadUnder({ divergence: 'renyi', divergenceOrder: 2 })).toBeLessThan(0.9 * plain);
});

it('warns when a noise that is fixed too low leaves no row to learn from', async () => {
  const { warnings } = await learn(oneMean.problem, { noiseStd: 1e-4, steps: 5 });
  expect(warnings).toEqual([expect.stringContaining('set most rows aside')]);
});

describe('refusals', () => {
  const entry = MEAN_FIELD_METHODS.find(({ name }) => name === 'gvi-bnn');
  const columns = (length) => Array.from({ length }, (_, index) => ({ name: `c${index}`, type: 'number' }));
  const plan = { task: 'regression', features: columns(3), targets: columns(1) };
  const refusalOf = (options, rest) => entry.refusal({ ...plan, ...rest, options: completeOptions(entry, options) });
  const network = { type: 'linear' };

  it.each([
    [{ divergence: 'alpha' }, {}, 'at most 50 weights'],
    [{ divergence: 'beta' }, { network, features: columns(50) }, 'at most 50 weights'],
    [{ divergenceOrder: 2 }, {}, 'has no order'],
    [{ loss: 'nll', lossPower: 1.2 }, {}, 'has no power'],
    [{ noiseStd: 1 }, { task: 'classification' }, 'is for a regression'],
    [{}, { targets: columns(40) }, 'at most 1.05'],
  ])('refuses %o at submission', (options, rest, words) => {
    expect(refusalOf(options, rest)).toContain(words);
  });

  it('takes the defaults, and every divergence on a small linear model', () => {
    expect([refusalOf({}, {}), refusalOf({ divergence: 'beta' }, { network })]).toEqual([undefined, undefined]);
  });

  it('refuses in training what only the encoded inputs show', async () => {
    const wide = { ...regression(10, 60, ([a]) => a), network };
    await expect(learn(wide, { divergence: 'alpha' })).rejects.toThrow('at most 50 weights');
    const narrow = { divergence: 'beta', divergenceOrder: 5, prior: { type: 'gaussian', scale: 1e-3 } };
    await expect(learn(oneMean.problem, narrow)).rejects.toThrow('overflows under this prior');
  });
});
