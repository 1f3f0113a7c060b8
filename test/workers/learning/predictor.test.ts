import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { Prediction } from '../../../shared/contracts/predictions.ts';
import { Evaluation, Validation } from '../../../shared/contracts/validation.ts';
import { drawPoisson } from '../../../workers/numeric/sampling.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { generate, holds, shareOf, train } from './harness.ts';

const ajv = new Ajv();
const conforms = (schema, value) => ajv.validate(schema, JSON.parse(JSON.stringify(value))) || ajv.errorsText();
const QUICK = { network: { type: 'linear' }, options: { steps: 600, learningRate: 0.05 } };
const widthOf = ({ lower, upper }) => upper - lower;

describe('a regression model', async () => {
  const truth = ({ x, town }) => 1e9 + Math.sin(2 * (x - 1e9)) + (town === 'Bath' ? 1 : 0);
  function makeRow(random) {
    const row = { x: 1e9 + random.normal(), town: ['Bath', 'Ely', 'York'][random.integer(3)], other: random.normal() };
    return { ...row, y: truth(row) + 0.3 * random.normal() };
  }
  const fresh = generate(1500, makeRow, 2);
  const model = await train(generate(500, makeRow));
  const { predictions } = await model.ask(fresh);

  it('covers new values and the true function, and recovers the noise, all near 1e9', () => {
    const coverage = shareOf(predictions, ({ predictiveInterval }, row) => holds(predictiveInterval, fresh[row].y));
    expect(Math.abs(coverage - 0.9)).toBeLessThan(0.03);
    const credible = shareOf(predictions, ({ credibleInterval }, row) => holds(credibleInterval, truth(fresh[row])));
    expect(credible).toBeGreaterThan(0.8);
    expect(Math.abs(mean(predictions.map(({ aleatoricStd }) => aleatoricStd)) - 0.3)).toBeLessThan(0.04);
    const [{ std, epistemicStd, aleatoricStd }] = predictions;
    expect(Math.hypot(epistemicStd, aleatoricStd)).toBeCloseTo(std, 10);
  });

  it('reports on held-out rows, with the features in their true order', () => {
    const { validation, warnings } = model;
    expect(conforms(Validation, validation)).toBe(true);
    expect(validation).toMatchObject({ rows: 500, split: 'cross-validation', calibrated: true });
    expect(validation.rmse).toBeLessThan(0.5 * validation.constant.rmse);
    expect(validation.importance.map(({ feature }) => feature)).toEqual(['x', 'town', 'other']);
    for (const { predicted, observed } of validation.calibrationCurve) {
      expect(Math.abs(observed - predicted)).toBeLessThan(0.06);
    }
    expect(warnings).toEqual([]);
  });

  it('evaluates to the scores of its own answers, and counts rows with no target', async () => {
    const { evaluation, warnings } = await model.evaluate([{ ...fresh[0], y: null }, ...fresh]);
    expect(conforms(Evaluation, evaluation)).toBe(true);
    expect(evaluation.logLikelihood).toBeCloseTo(mean(predictions.map(({ logDensity }) => logDensity)), 10);
    expect(evaluation.rmse ** 2).toBeCloseTo(mean(predictions.map((own, row) => (own.mean - fresh[row].y) ** 2)), 10);
    const width = mean(predictions.map(({ predictiveInterval }) => widthOf(predictiveInterval)));
    expect(evaluation.intervals[2].width).toBeCloseTo(width, 5);
    expect(warnings).toEqual(['Rows with no target were not scored: 1 of 1501.']);
    await expect(model.evaluate([{ ...fresh[0], y: null }])).rejects.toThrow('No row has a value for "y"');
  });

  it('gives a row the same answer alone and among other queries', async () => {
    const options = { quantiles: [0.9, 0.1], draws: 3, seed: 7 };
    const crowd = [{ ...fresh[0], x: 0, town: 'Rye' }, ...fresh.slice(0, 1100)];
    const answers = await model.predictor.answer([model.query(crowd), model.query(fresh.slice(3, 6), options)]);
    const alone = await model.ask([fresh[5]], options);
    expect(answers[1].predictions[2]).toEqual(alone.predictions[0]);
    expect(answers[1].warnings).toEqual([]);
    expect(answers[0].warnings).toEqual([expect.stringContaining('unseen category "Rye"')]);
  });

  it('flags few ordinary rows, and is less sure the further a row lies outside', async () => {
    expect(shareOf(predictions, ({ outOfDistribution }) => outOfDistribution)).toBeLessThan(0.02);
    const rows = [0, 6, 30, Number.MAX_VALUE].map((other) => ({ x: 1e9, town: 'Ely', other }));
    const far = (await model.ask(rows)).predictions;
    expect(far.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, true, true, true]);
    const widths = far.map(({ credibleInterval }) => widthOf(credibleInterval));
    expect(widths[1]).toBeGreaterThan(3 * widths[0]);
    expect(widths[2]).toBeGreaterThan(widths[1]);
    for (const prediction of far) expect(conforms(Prediction, prediction)).toBe(true);
  });

  it('is less sure without a feature that matters than without one that does not', async () => {
    const row = { x: 1e9, town: 'Ely', other: 0 };
    const answer = await model.ask([
      { ...row, x: null },
      { ...row, other: null },
    ]);
    expect(answer.predictions[0].std).toBeGreaterThan(1.5 * answer.predictions[1].std);
    expect(answer.warnings).toHaveLength(2);
  });

  it('warns of a level or a quantile that its rows cannot support', async () => {
    const warningsFor = async (options) => (await model.ask([fresh[0]], options)).warnings.join();
    expect(await warningsFor({ level: 0.99 })).toBe('');
    expect(await warningsFor({ level: 0.9999 })).toMatch(/level 0.9999.*19999 held-out rows/);
    expect(await warningsFor({ quantiles: [1e-6] })).toMatch(/cannot support the quantiles/);
  });
});

describe('a classifier', async () => {
  const chance = ({ a, b }) => 1 / (1 + Math.exp(-2 * a - b));
  function makeRow(random) {
    const row = { a: random.normal(), b: random.normal() };
    return { ...row, y: random.uniform() < chance(row) ? '__proto__' : 'constructor' };
  }
  const fresh = generate(2000, makeRow, 2);
  const model = await train(generate(600, makeRow), QUICK);

  it('gives the true probabilities, sets that cover, and the scores of those answers', async () => {
    const { predictions } = await model.ask(fresh);
    const first = (dictionary) => Object.values(dictionary)[0];
    expect(Object.keys(predictions[0].probabilities)).toEqual(['__proto__', 'constructor']);
    expect(mean(predictions.map((own, row) => Math.abs(first(own.probabilities) - chance(fresh[row]))))).toBeLessThan(
      0.04,
    );
    expect(shareOf(predictions, (own, row) => holds(first(own.credibleIntervals), chance(fresh[row])))).toBeGreaterThan(
      0.8,
    );
    const coverage = shareOf(predictions, ({ predictionSet }, row) => predictionSet.includes(fresh[row].y));
    expect(Math.abs(coverage - 0.9)).toBeLessThan(0.03);
    const { evaluation } = await model.evaluate(fresh);
    expect(evaluation.intervals[2].coverage).toBe(coverage);
    expect(evaluation.accuracy).toBe(shareOf(predictions, ({ label }, row) => label === fresh[row].y));
    const errors = predictions.map(({ logDensity }) => 2 * (1 - Math.exp(logDensity)) ** 2);
    expect(evaluation.brier).toBeCloseTo(mean(errors), 10);
    expect(evaluation.constant.logLikelihood).toBeCloseTo(-Math.LN2, 1);
  });

  it('owns to ignorance far from the data, where a linear model is surest', async () => {
    const [far] = (await model.ask([{ a: 40, b: 0 }], { draws: 2 })).predictions;
    expect(conforms(Prediction, far)).toBe(true);
    expect(far.outOfDistribution).toBe(true);
    expect(far.predictionSet).toHaveLength(2);
    expect(widthOf(far.credibleIntervals.constructor)).toBeGreaterThan(0.9);
    expect(far.mutualInformation).toBeGreaterThan(0.6);
  });

  it('gives no density to a class that it never saw', async () => {
    const { predictions, warnings } = await model.ask([{ a: 0, b: 0, y: 'toString' }]);
    expect(predictions[0].logDensity).toBeUndefined();
    expect(warnings.join()).toContain('a class that was not in the training rows');
  });
});

it('answers several targets, each on its own domain', async () => {
  function makeRow(random) {
    const x = random.normal();
    return {
      x,
      amount: Math.exp(x + 0.5 * random.normal()),
      count: drawPoisson(random, Math.exp(x)),
      y: x + random.normal(),
    };
  }
  const model = await train(generate(300, makeRow), { ...QUICK, target: ['amount', 'count', 'y'] });
  const fresh = generate(300, makeRow, 2);
  const { predictions } = await model.ask(fresh, { level: 0.99, draws: 2 });
  const lowest = (name) => Math.min(...predictions.map(({ targets }) => targets[name].predictiveInterval.lower));
  expect(lowest('amount')).toBeGreaterThan(0);
  expect(lowest('count')).toBe(0);
  expect(lowest('y')).toBeLessThan(0);
  const counts = predictions.map(({ targets }) => targets.count);
  expect(counts.every(({ logDensity, draws }) => logDensity <= 0 && draws.every(Number.isInteger))).toBe(true);
  const { evaluation } = await model.evaluate(fresh);
  expect(conforms(Evaluation, evaluation)).toBe(true);
  expect(evaluation.targets.count.logLikelihood).toBeCloseTo(mean(counts.map(({ logDensity }) => logDensity)), 10);
}, 60_000);

it.each(['lognormal', 'poisson', 'negative-binomial', 'student-t', 'mixture'])(
  'answers extreme rows with finite numbers under the likelihood %s',
  async (likelihood) => {
    const makeRow = (random, index) => ({ x: index % 10, y: 1 + drawPoisson(random, 1 + (index % 10) ** 2) });
    const model = await train(generate(60, makeRow), { ...QUICK, likelihood });
    const rows = [-Number.MAX_VALUE, -50, 50, Number.MAX_VALUE].map((x) => ({ x, y: 1e15 }));
    const { predictions } = await model.ask(rows, { level: 1 - 1e-12, quantiles: [1e-300], draws: 2 });
    for (const prediction of predictions) expect(conforms(Prediction, prediction)).toBe(true);
  },
  60_000,
);
