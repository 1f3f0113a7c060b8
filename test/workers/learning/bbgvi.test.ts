import { describe, expect, it } from 'vitest';
import { tf } from '../../../workers/engine/tensorflow.ts';
import { defaultPrior, gaussianRows } from '../../../workers/methods/gvi/gaussian-rows.ts';
import { divergenceFrom, objectiveGradient } from '../../../workers/methods/gvi/gradient.ts';
import { RowLoss } from '../../../workers/methods/gvi/row-loss.ts';
import { stratifiedNormals } from '../../../workers/methods/gvi/stratified.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean, sum, variance } from '../../../workers/numeric/statistics.ts';
import { cpu } from '../methods/harness.ts';
import { fitRecords, serve, submitFit } from './fit-harness.ts';
import { generate } from './harness.ts';

const fitTo = (records, options = {}, fields = {}) =>
  fitRecords(records, { method: 'bbgvi', options: { draws: 200, steps: 100, ...options }, ...fields });

const near = (value: number, tolerance: number) =>
  expect.toSatisfy((found) => Math.abs(found - value) < tolerance, `is within ${tolerance} of ${value}`);

describe('on 20 rows of unit variance whose mean is 2', () => {
  const records = Array.from({ length: 20 }, (_, row) => ({ x: 2 + (row - 9.5) / 6 }));
  const known = { loss: 'nll', noiseStd: 1, steps: 200 };

  const REPEATS = 400;

  /** Many estimates of the gradient at the prior, in the mean and in the log standard deviation. */
  async function gradients(estimator, draws, controlVariate = true) {
    const rule = { divergence: 'kl', divergenceOrder: 1, klWeight: 1, estimator, controlVariate } as const;
    const prior = { offset: Float64Array.of(0), scale: Float64Array.of(1) };
    const program = await cpu.compile(
      ({ normals, losses, ...posterior }) => objectiveGradient(rule, prior, posterior, normals, losses),
      { mean: [1, 1], logStd: [1, 1], normals: [draws, 1], losses: [draws, 1] },
    );
    const random = new Random(1);
    const estimates = [[], []];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const normals =
        estimator === 'score' ? random.normals(draws) : Float32Array.from(stratifiedNormals(random, draws, 1));
      const losses = normals.map((at) => (estimator === 'score' ? 10 * (at - 2) ** 2 : 20 * (at - 2)));
      const found = await program.run({ mean: Float32Array.of(0), logStd: Float32Array.of(0), normals, losses });
      estimates[0].push(found.mean[0]);
      estimates[1].push(found.logStd[0]);
    }
    await program.dispose();
    return estimates;
  }

  it.each([
    ['reparam', 8, true],
    ['score', 64, false],
    ['score', 64, true],
    ['score', 8, true],
  ])('estimates the gradient without bias: %s, %i draws, control variate %s', async (...settings) => {
    const estimates = await gradients(...settings);
    for (const [axis, exact] of [-40, 20].entries())
      expect(mean(estimates[axis])).toEqual(near(exact, 4 * Math.sqrt(variance(estimates[axis]) / REPEATS) + 1e-4));
  });

  it('has less noise with the control variate', async () => {
    const [plain, controlled] = [await gradients('score', 64, false), await gradients('score', 64)];
    for (const axis of [0, 1]) expect(variance(controlled[axis])).toBeLessThan(variance(plain[axis]));
  });

  it.each([
    ['reverse-kl', 2.806853],
    ['fisher', 3.25],
  ])('gives the %s divergence of N(1, 0.25) from N(0, 1)', async (divergence, exact) => {
    const program = await cpu.compile(
      ({ mean }) => ({
        value: divergenceFrom({ divergence, divergenceOrder: 1 }, { mean, logStd: tf.log(tf.mul(mean, 0.5)) }),
      }),
      { mean: [1, 1] },
    );
    expect((await program.run({ mean: Float32Array.of(1) })).value[0]).toBeCloseTo(exact, 5);
    await program.dispose();
  });

  it.each(['reparam', 'score'])('ends at the conjugate posterior by %s', async (estimator) => {
    const { parameters, warnings } = await fitTo(records, { ...known, priorMean: 0, priorStd: 1, estimator });
    expect(parameters['mean[x]']).toMatchObject({ mean: near(1.9048, 0.02), sd: near(0.2182, 0.02) });
    expect(warnings).toEqual([]);
  });

  it.each([
    [{}, -2, 0.1826],
    [{ klWeight: 2 }, -4, 0.2236],
    [{ divergence: 'renyi', steps: 600 }, 1.6796, 1.8829],
  ])('stays with the rows against a wrong prior only under renyi: %o', async (options, centre, sd) => {
    const { parameters } = await fitTo(records, { ...known, priorMean: -10, priorStd: Math.sqrt(0.1), ...options });
    expect(parameters['mean[x]']).toMatchObject({ mean: near(centre, 0.05), sd: near(sd, 0.05) });
  });
});

describe('a mixture', () => {
  const clean = generate(200, (random, row) => {
    const centre = row < 100 ? -2 : 2;
    return { a: centre + random.normal(), b: centre + random.normal() };
  });
  const dirty = clean.map(({ a, b }, row) => (row % 20 === 0 ? { a: a + 10, b: b + 10 } : { a, b }));
  const known = { components: 2, proportions: 'equal', noiseStd: 1, priorMean: 0, priorStd: Math.sqrt(10) };
  const upperCentre = ({ parameters }) => (parameters['mean[2,a]'].mean + parameters['mean[2,b]'].mean) / 2;

  it('is about as sure of its centres as if the labels were known', async () => {
    const { parameters } = await fitTo(clean, { ...known, loss: 'nll', draws: 2000 });
    expect(Object.values(parameters).map(({ sd }) => sd)).toEqual(Array(4).fill(near(0.102, 0.005)));
  });

  it('is freed from outliers by the loss, and not by the divergence', async () => {
    expect(upperCentre(await fitTo(dirty, { ...known, loss: 'nll' }))).toBeGreaterThan(2.5);
    expect(upperCentre(await fitTo(dirty, { ...known, loss: 'nll', divergence: 'renyi' }))).toBeGreaterThan(2.5);
    expect(upperCentre(await fitTo(dirty, { ...known, lossPower: 1.1 }))).toEqual(near(2, 0.25));
  });

  it('learns its spread and shares, and answers a row with an empty cell', async () => {
    const fitted = await fitTo(dirty.slice(50), { components: 2 });
    expect(fitted.parameters).toMatchObject({
      'std[a]': { mean: near(1, 0.2) },
      'proportion[1]': { mean: near(1 / 3, 0.05) },
    });
    const lines = [...fitted.tables.find(({ name }) => name === 'rows.csv').rows];
    const flagged = lines.filter(([, , isFlagged]) => isFlagged).map(([row]) => row);
    expect(flagged).toEqual(expect.arrayContaining([10, 30, 50, 70, 90, 110, 130]));
    expect(flagged.length).toBeLessThan(10);
    const model = await serve(fitted);
    const rows = [
      { a: 2, b: null },
      { a: -2, b: 9 },
    ];
    expect((await model.ask({ rows })).predictions).toMatchObject([
      {
        logDensity: near(Math.log(2 / 3 / Math.sqrt(2 * Math.PI)), 0.2),
        memberships: [near(0, 0.01), near(1, 0.01)],
        outOfDistribution: false,
      },
      { outOfDistribution: true },
    ]);
  });

  it.each(['nll', 'beta', 'gamma'] as const)('has the gradient of its %s loss', (type) => {
    const shape = { components: 2, features: 0, outcomes: 2 };
    const choice = { type, power: type === 'nll' ? 1 : 1.3 };
    const model = gaussianRows(shape, Float64Array.of(0, 1, -1, NaN, 2, 0.5), defaultPrior(shape), choice);
    const position = Float64Array.of(-0.5, 0.2, 1, 0.7, 0.1, -0.3, 0.4);
    const lossAt = model.lossOn(Int32Array.of(0, 1, 2), new RowLoss(choice, 0.5, 2), position, new Random(1));
    const gradient = new Float64Array(position.length);
    lossAt(position, gradient);
    for (const [axis, slope] of gradient.entries()) {
      const [below, above] = [-1e-5, 1e-5].map((step) => lossAt(position.with(axis, position[axis] + step)));
      expect(slope).toBeCloseTo((above - below) / 2e-5, 6);
    }
  });
});

describe('a regression', () => {
  const records = generate(100, (random) => {
    const [a, other] = [random.normal(), random.normal()];
    const b = 0.9 * a + Math.sqrt(0.19) * other;
    return { y: 2 * a + 3 * b + 2 * random.normal(), a, b };
  });

  it('has the least-squares errors of correlated slopes, and warns that a diagonal posterior has not', async () => {
    const centred = (name) => records.map((row) => row[name] - mean(records.map((each) => each[name])));
    const [a, b] = [centred('a'), centred('b')];
    const [aa, ab, bb] = [sum(a.map((x) => x * x)), sum(a.map((x, row) => x * b[row])), sum(b.map((x) => x * x))];
    const options = { loss: 'nll', noiseStd: 2 };
    const dense = await fitTo(records, options, { target: 'y' });
    expect(dense.parameters['slope[a]'].sd / (2 / Math.sqrt(aa - ab ** 2 / bb))).toEqual(near(1, 0.05));
    const diagonal = await fitTo(records, { ...options, covariance: 'diagonal' }, { target: 'y' });
    expect(diagonal.parameters['slope[a]'].sd / (2 / Math.sqrt(aa))).toEqual(near(1, 0.05));
    expect(diagonal.warnings).toEqual([expect.stringContaining('too narrow')]);
  });

  it('sets aside wild features and wild targets, and predicts with intervals', async () => {
    const wild = records.map((row, index) => ({ ...row, ...[{ a: 1e6 }, { y: 60 }][index % 20] }));
    const fitted = await fitTo(wild, {}, { target: 'y' });
    expect(fitted.report.outliers).toBe(10);
    const model = await serve(fitted);
    const rows = [
      { a: 1, b: 1 },
      { a: 1, b: 1, y: 30 },
      { a: 9, b: -9 },
    ];
    const { predictions } = await model.ask({ rows, quantiles: [0.5], draws: 2 });
    expect(predictions[0]).toMatchObject({
      mean: near(5, 0.7),
      aleatoricStd: near(2, 0.4),
      quantiles: [near(5, 0.7)],
      draws: { length: 2 },
    });
    expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, true, true]);
    await expect(model.ask({ draws: 2 })).rejects.toThrow('cannot make whole rows');
  });
});

describe('a Stan program', () => {
  const PLAIN = `data { int<lower=0> calls; } parameters { real<lower=0> rate; }
    model { rate ~ gamma(2, 0.5); calls ~ poisson(rate); }`;
  const SIMULATING = `${PLAIN} generated quantities { int calls_new = poisson_rng(rate); }`;
  const records = [2, 5, 3, 4, 6, 1, 4, 3, 7, 5, 4, 2, 3, 5, 4, 6, 3, 5, 60, 80].map((calls) => ({ calls }));

  it('counts the prior once, and so gives the conjugate posterior under nll', async () => {
    const { parameters, report, warnings } = await fitTo(records, {}, { program: PLAIN });
    expect(parameters.rate).toMatchObject({ mean: near(214 / 20.5, 0.05), sd: near(Math.sqrt(214) / 20.5, 0.03) });
    expect([report.loss, warnings[0]]).toEqual(['nll', expect.stringContaining('outliers can sway')]);
  });

  it('sets outliers aside if it can simulate a row, and scores and draws rows', async () => {
    const fitted = await fitTo(records, {}, { program: SIMULATING });
    expect(fitted.parameters.rate).toMatchObject({ mean: near(4, 0.2), sd: near(Math.sqrt(4 / 18), 0.1) });
    expect(fitted.report).toEqual({ rows: 20, outliers: 2, loss: 'gamma' });
    const model = await serve(fitted);
    const rows = [{ calls: 4 }, { calls: 2.5 }, { calls: null }];
    const { predictions, draws, warnings } = await model.ask({ rows, draws: 400, seed: 1 });
    expect(predictions).toMatchObject([
      { logDensity: near(Math.log(0.1954), 0.05), outOfDistribution: false },
      { outOfDistribution: true },
      { logDensity: undefined },
    ]);
    expect(mean(draws.map(({ calls }) => calls))).toEqual(near(4, 0.4));
    expect(warnings).toEqual([expect.stringContaining('empty cell')]);
  });

  it.each([
    [{ program: PLAIN, options: { loss: 'gamma' } }, 'Declare "calls_new"'],
    [{ program: PLAIN.replaceAll('calls', 'cals') }, 'Did you mean "calls"?'],
    [{ program: PLAIN.replace('lower=0> calls', 'upper=9> calls') }, 'at most 9'],
    [{ program: PLAIN, data: { calls: 1 } }, 'reads no column'],
    [{ program: 'data { int calls; } model { }' }, 'no parameters'],
    [{ program: PLAIN, options: { noiseStd: 1 } }, 'does not apply to a "program"'],
    [{ program: PLAIN, options: { model: 'normal-location' } }, 'a model of its own'],
    [{ data: {} }, '"data" is for a "program"'],
    [{ target: 'cals' }, 'Did you mean "calls"?'],
    [{ target: 'calls' }, 'no other column'],
    [{ options: { components: 11 } }, '20 rows are too few'],
    [{ options: { divergenceOrder: 2 } }, 'has no order'],
    [{ options: { controlVariate: false } }, 'for the estimator "score"'],
  ])('is refused at submission, as are stray fields: $1', async (fields, message) => {
    await expect(submitFit(records, { method: 'bbgvi', ...fields })).rejects.toThrow(message);
  });
});
