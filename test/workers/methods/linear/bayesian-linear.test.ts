import { expect, it } from 'vitest';
import { everyRow } from '../../../../workers/methods/cross-fitting/lesson.ts';
import { designOf } from '../../../../workers/methods/linear/design.ts';
import { fitClassification, fitRegression } from '../../../../workers/methods/linear/evidence.ts';
import { finish } from '../../../../workers/numeric/minimise.ts';
import { mean } from '../../../../workers/numeric/statistics.ts';
import { logDensities } from '../../../../workers/predictive/per-row.ts';
import { errorOn, gaussianLoss, inner, pointsOf, solve } from '../cross-fitting/support.ts';
import { classification, fitMethod, inputsOf, predict, regression, rootMeanSquare } from '../harness.ts';

const designFor = ({ inputs }) => designOf(inputs, everyRow(inputs.rows), everyRow(inputs.width));
const weakSlopes = (point, random) =>
  0.15 *
    inner(
      point,
      point.map((_, index) => Math.cos(index)),
    ) +
  random.normal();

it('finds the noise and the prior with the greatest evidence, and the mean that goes with them', () => {
  const problem = regression(
    40,
    12,
    (point, random) =>
      0.3 *
        inner(
          point,
          point.map((_, index) => Math.cos(index)),
        ) +
      0.5 * random.normal(),
  );
  const values = [...problem.outcome.values];
  const points = pointsOf(problem.inputs);
  // The same model in function space, where the intercept's prior variance is 10.
  const covariance = (prior, noise) =>
    points.map((a) => points.map((b) => 10 + prior * inner(a, b) + (a === b ? noise : 0)));
  const grid = (first) => Array.from({ length: 14 }, (_, step) => first * 1.12 ** step);
  const pairs = grid(0.02).flatMap((prior) =>
    grid(0.1).map((noise) => ({ prior, noise, loss: gaussianLoss(covariance(prior, noise), values) })),
  );
  const [best] = pairs.sort((first, second) => first.loss - second.loss);

  const { means, noise } = finish(fitRegression(designFor(problem), problem.outcome.values, 0));
  expect(Math.abs(Math.log(noise[0] / best.noise))).toBeLessThan(Math.log(1.12));
  const { solution } = solve(covariance(best.prior, best.noise), values);
  for (let column = 0; column < 12; column++) {
    expect(
      Math.abs(
        means[column] -
          best.prior *
            inner(
              solution,
              points.map((point) => point[column]),
            ),
      ),
    ).toBeLessThan(0.01);
  }
});

it('beats least squares when there are nearly as many inputs as rows', async () => {
  const [training, test] = [regression(50, 40, weakSlopes), regression(500, 40, weakSlopes, 2)];
  const columns = [...Array(40).keys()].map((column) => pointsOf(training.inputs).map((point) => point[column]));
  const products = columns.map((a) => columns.map((b) => inner(a, b)));
  const { solution } = solve(
    products,
    columns.map((column) => inner(column, training.outcome.values)),
  );
  const leastSquares = rootMeanSquare(
    pointsOf(test.inputs).map((point, row) => inner(point, solution) - test.outcome.values[row]),
  );
  const { posterior } = await fitMethod('bayesian-linear', training);
  expect(await errorOn(posterior, test)).toBeLessThan(0.75 * leastSquares);
});

it('doubts its mean as the textbook formula for a regression line does', async () => {
  const problem = regression(400, 1, ([x], random) => 2 * x + random.normal());
  const { posterior } = await fitMethod('bayesian-linear', problem);
  const [[{ scale, locationStd }]] = (await predict(posterior, inputsOf([[0], [10]]))).targets;
  const xs = [...problem.inputs.values];
  const deviations = xs.map((x) => x - mean(xs));
  for (const [row, x] of [0, 10].entries()) {
    const expected = scale[row] * Math.sqrt(1 / 400 + (x - mean(xs)) ** 2 / inner(deviations, deviations));
    expect(locationStd[row] / expected).toBeCloseTo(1, 2);
  }
});

it('gives two groups the log odds ratio of their counts, with the standard error of Woolf', () => {
  const counts = [
    [0, 0, 600],
    [0, 1, 200],
    [1, 0, 300],
    [1, 1, 500],
  ];
  const rows = counts.flatMap(([x, label, count]) => new Array(count).fill({ x, label }));
  const design = designFor({ inputs: inputsOf(rows.map(({ x }) => [x])) });
  const { means, factors } = finish(
    fitClassification(
      design,
      Float64Array.from(rows, ({ label }) => label),
      2,
    ),
  );
  // The prior shrinks the slope by its variance over its square, which is half a percent.
  expect(means[0] / Math.log(5)).toBeCloseTo(0.995, 2);
  const [first, , cross, last] = factors;
  const variance = (cross ** 2 + last ** 2) / (first * last) ** 2;
  expect(Math.sqrt(variance)).toBeCloseTo(Math.sqrt(1 / 600 + 1 / 200 + 1 / 300 + 1 / 500), 2);
});

it('stays uncertain when a few rows separate the classes', async () => {
  const { posterior } = await fitMethod(
    'bayesian-linear',
    classification(12, 1, 2, ([x]) => Number(x > 0)),
  );
  const { probabilities } = await predict(posterior, inputsOf([[0.3]]));
  const draws = probabilities.filter((_, index) => index % 2 === 1);
  expect(Math.max(...draws) - Math.min(...draws)).toBeGreaterThan(0.2);
});

it('screens a wide table within each fold, so that noise does not look like signal', async () => {
  const noise = regression(80, 600, (_, random) => random.normal());
  const { outOfFold } = await fitMethod('bayesian-linear', noise, { maxInputs: 10 });
  // No model can beat -1.42. Screening on all rows would report about -1.1.
  expect(mean(logDensities(outOfFold.mixture.targets[0], noise.outcome.values))).toBeLessThan(-1.42);
  const sparse = (seed) => regression(80, 600, (point, random) => point[7] - point[500] + 0.3 * random.normal(), seed);
  expect(
    await errorOn((await fitMethod('bayesian-linear', sparse(1), { maxInputs: 10 })).posterior, sparse(2)),
  ).toBeLessThan(0.4);
});
