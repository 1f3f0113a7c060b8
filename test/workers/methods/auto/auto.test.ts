import { expect, it } from 'vitest';
import { drawPoisson } from '../../../../workers/numeric/sampling.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { classProbabilities, logDensities } from '../../../../workers/predictive/per-row.ts';
import { classification, fitMethod, inputsOf, logScore, predict, regression } from '../harness.ts';

async function quickly(problem) {
  const fit = await fitMethod('auto', problem, { effort: 'fast' });
  const [selection] = fit.insights.selections;
  return { ...fit, ...selection, named: Object.fromEntries(selection.candidates.map((own) => [own.name, own])) };
}

it('leans on the process for a smooth function, drops the useless, and says so', async () => {
  const smooth = (seed) => regression(150, 3, ([a, b], random) => Math.sin(2 * a) * b + 0.05 * random.normal(), seed);
  const { named, explanation, posterior, logLikelihood, outOfFold } = await quickly(smooth(1));
  expect(named['gaussian-process'].blendWeight).toBeGreaterThan(0.5);
  expect(named['bayesian-linear'].kept).toBe(false);
  expect(explanation).toMatch(
    /best single model over 5 folds was gaussian-process.*a blend of gaussian-process \(\d+%\)/,
  );
  expect(mean(logDensities(outOfFold.mixture.targets[0], smooth(1).outcome.values))).toBeCloseTo(logLikelihood, 9);
  // The truth scores 1.58.
  expect(await logScore(posterior, smooth(2))).toBeGreaterThan(1.1);
});

it('beats each of its members on a sum of a smooth and a stepped effect', async () => {
  const mixed = regression(
    300,
    4,
    ([a, b, c], random) => 2 * Math.sin(a + b) + Math.sign(Math.sin(3 * c)) + 0.2 * random.normal(),
  );
  const { candidates, logLikelihood } = await quickly(mixed);
  expect(logLikelihood).toBeGreaterThan(Math.max(...candidates.map((own) => own.logLikelihood)));
});

it('takes the logarithm of a target with multiplicative noise, but not of one that is merely skewed', async () => {
  const multiplied = await quickly(regression(150, 2, ([a], random) => Math.exp(a + 0.5 * random.normal())));
  expect(multiplied.scale).toBe('logarithm');
  expect(multiplied.outOfFold.mixture.targets[0][0].family).toBe('lognormal');
  const added = await quickly(regression(150, 2, ([a], random) => 1.2 + Math.exp(1.5 * a) + 0.4 * random.normal()));
  expect(added.scale).toBe('original');
});

it('keeps groups together, so that repeated rows do not flatter its answers', async () => {
  const { inputs, continuous, outcome } = regression(50, 3, (_, random) => random.normal());
  const groups = Int32Array.from({ length: 150 }, (_, row) => row % 50);
  const repeated = {
    inputs: inputsOf(Array.from(groups, (row) => [...inputs.values.subarray(3 * row, 3 * row + 3)])),
    continuous,
    outcome: { ...outcome, values: Float64Array.from(groups, (row) => outcome.values[row]) },
  };
  // The target is noise, which scores -1.42.
  expect((await quickly({ ...repeated, groups })).logLikelihood).toBeLessThan(-1.2);
  expect((await quickly(repeated)).logLikelihood).toBeGreaterThan(0);
});

it('keeps to a likelihood or a network that the job names', async () => {
  const counts = regression(120, 2, ([a], random) => drawPoisson(random, Math.exp(a)));
  const poisson = await quickly({ ...counts, likelihood: 'poisson' });
  expect(new Set((await predict(poisson.posterior, counts.inputs)).targets[0].map(({ family }) => family))).toEqual(
    new Set(['poisson']),
  );
  const linear = await quickly({ ...counts, network: { type: 'linear' } });
  expect(Object.keys(linear.named)).toEqual(['networks', 'count-networks']);
  expect(linear.named['count-networks'].share).toBeGreaterThan(0);
});

it('learns from ten rows in two groups, with a class of one row', async () => {
  const problem = classification(10, 2, 3, ([a]) => Number(a > 0));
  problem.outcome.labels[0] = 2;
  const { posterior, folds } = await quickly({
    ...problem,
    groups: Int32Array.from({ length: 10 }, (_, row) => row % 2),
  });
  expect(folds).toBe(2);
  const probabilities = classProbabilities(
    await predict(
      posterior,
      inputsOf([
        [-1.5, 0],
        [1.5, 0],
      ]),
    ),
  );
  expect(Math.min(...probabilities)).toBeGreaterThan(1e-3);
  expect(probabilities[0]).toBeGreaterThan(probabilities[3]);
});
