/** The worked examples of the manual, run from its pages on one server. */
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import type { Client } from '../support/client.ts';
import { followManual } from '../support/manual.ts';
import { launch } from '../support/platform.ts';
import { checkedClientOf } from '../support/specification.ts';

let api: Client;

const follow = (page: string, heading?: string) => followManual(api, `docs/${page}.md`, heading);

beforeAll(async () => {
  api = await checkedClientOf(await launch('serve'));
});

it('fits headings across north, and finds two kinds of grasp behind noise', async () => {
  const [headings, test, { fit, parameters }, { predictions, draws }] = await follow('fitting/rotations');
  const expectNear = ({ mean, sd }, truth: number) => expect(Math.abs(mean - truth)).toBeLessThan(3 * sd);
  expectNear(headings.parameters['mode.heading'], 350);
  expectNear(headings.parameters.spread, 25);
  expect(test.fit.goodnessOfFit.pValue).toBeLessThan(0.01);
  expect(fit.components).toBe(2);
  for (const [name, truth] of Object.entries({ share: 0.7, 'mode.yaw': 20, spread: 4 }))
    expectNear(parameters[`component[1].${name}`], truth);
  expect(predictions).toMatchObject([{ outOfDistribution: false }, { outOfDistribution: true }]);
  // Variances of 16 and 9 leave 16/25 of the 10 degrees from the mode.
  expect(Math.abs(predictions[0].denoised.yaw - 116.4)).toBeLessThan(1.5);
  expect(draws).toHaveLength(3);
});

it('measures the drift between two years of customers', async () => {
  const [{ fit, warnings }, { predictions }] = await follow('fitting/density-ratio', 'Example');
  expect(warnings).toEqual([]);
  expect(Math.abs(fit.klDivergence - 0.436)).toBeLessThan(0.1);
  for (const [row, exact] of [1.131, -2.219].entries())
    expect(Math.abs(predictions[row].logRatio - exact)).toBeLessThan(0.5);
});

it('finds where a pump changes, continues with later days, and forecasts', async () => {
  const [first, file, later, week, readings] = await follow('changepoints');
  expect(first).toMatchObject({ changepoints: [60], segments: [{ time: '2024-01-01' }, { time: '2024-03-01' }] });
  const [, ...lines] = file.trim().split('\n');
  expect(lines.filter((line) => Number(line.split(',')[1]) > 0.5)).toEqual([lines[60]]);
  expect(later.changepoints).toEqual([60, 110]);
  expect(week.predictions.map(({ row }) => row)).toEqual([130, 131, 132, 133, 134, 135, 136]);
  for (const { mean } of week.predictions) expect(Math.abs(mean - 120)).toBeLessThan(3);
  expect(readings.predictions).toMatchObject([{ outOfDistribution: false }, { outOfDistribution: true }]);
});

it('plans the heating of a tank, and takes a further round', async () => {
  const [{ policy, warnings }, { predictions }, next] = await follow('policies/planning');
  expect([policy.findings.keptTransitions, warnings]).toEqual([200, []]);
  expect(policy.findings.oneStep.nextState.temperature.rmse).toBeCloseTo(0.2, 1);
  expect(predictions).toMatchObject([
    { action: { heater: expect.closeTo(1, 1) }, outOfDistribution: false },
    { outOfDistribution: true },
  ]);
  expect(predictions[0].whatIf.nextState.temperature.mean).toBeCloseTo(41, 1);
  expect(next.policy).toMatchObject({ round: 2, transitions: 401 });
});

it('steers past a pillar on either side', async () => {
  const [{ warnings }, { predictions }] = await follow('policies/actor-critic');
  const [{ action, actionDraws, value, whatIf }] = predictions;
  expect(warnings).toEqual([]);
  expect(Math.abs(Math.abs(action.steer) - 0.5)).toBeLessThan(0.15);
  for (const side of [-1, 1]) expect(actionDraws.filter(([steer]) => side * steer > 0.25).length).toBeGreaterThan(3);
  expect(whatIf.value).toBeLessThan(value - 1.5);
  expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, true]);
});

it("copies a pump's operator, and flags a level that no shift saw", async () => {
  const [{ policy }, { predictions }] = await follow('policies/imitation');
  const { heldOutBy, share, baselineShare } = policy.findings.agreement;
  expect(heldOutBy).toBe('episode');
  expect(share).toBeGreaterThan(Math.max(0.8, baselineShare));
  expect(predictions).toMatchObject([
    { action: { action: 'slow' }, outOfDistribution: false },
    { outOfDistribution: true },
  ]);
});

it('fits delivery times despite clocks left running, by built-in models and by a program', async () => {
  const [trips, regression, , density] = await follow('fitting/robust');
  expect(trips).toMatchObject({ fit: { outliers: 11 }, warnings: [] });
  for (const [name, exact] of Object.entries({ intercept: 10, 'slope[km]': 3, 'std[minutes]': 2 }))
    expect(Math.abs(trips.parameters[name].mean / exact - 1)).toBeLessThan(0.15);
  expect(regression.predictions[0].mean).toBeCloseTo(25, 0);
  expect(regression.predictions).toMatchObject([{ outOfDistribution: false }, { outOfDistribution: true }]);
  expect(density.predictions[0].logDensity - density.predictions[1].logDensity).toBeGreaterThan(3);

  const [, program] = /```stan\n(.*?)```/s.exec(readFileSync('docs/fitting/robust.md', 'utf8'));
  const { dataset } = await api.read('/models/trips');
  const { parameters } = await api.run({
    type: 'fit',
    method: 'bbgvi',
    dataset,
    program,
    options: { steps: 60 },
    seed: 1,
  });
  expect(Math.abs(parameters.pace.mean - 3)).toBeLessThan(0.3);
});

it('fills in the state of a machine from twelve labels', async () => {
  const [{ validation, warnings }, , file] = await follow('methods/semi-supervised');
  expect(validation).toMatchObject({ trainingRows: 12, unlabelledRows: 388, split: 'cross-validation' });
  expect(warnings).toEqual([expect.stringMatching(/only 12 held-out rows/)]);
  const [header, ...lines] = file.trim().split(/\r?\n/);
  const column = header.split(',').indexOf('label');
  const right = lines.filter((line, row) => line.split(',')[column] === ['sound', 'worn'][row % 2]);
  expect(right.length).toBeGreaterThan(0.95 * 400);
});

it('learns a prior for failing sensors and trains with it, and learns the prior of a chance', async () => {
  const [steady, trained, { predictions }, chance, expected] = await follow('learnt-priors');
  expect(steady.prior.sensitivity).toEqual({ before: expect.closeTo(0.16, 2), after: expect.closeTo(0.085, 2) });
  expect((await api.http.get(`/models/${trained.model}`)).body.learntPrior).toBe(steady.model);
  expect(predictions[0].label).toBe('worn');
  expect(Math.abs(chance.prior.components[0].sd - 4.3)).toBeLessThan(0.2);
  expect(expected.predictions[0].probabilities.true).toBeCloseTo(0.5, 1);
});

it('scores parcels, flags a wrong fee, fills a missing one, and draws new parcels', async () => {
  const [{ fit, warnings }, { predictions, draws }] = await follow('fitting/autoencoders');
  const [usual, , unknown] = predictions;
  expect(warnings).toEqual([]);
  expect(Math.abs(fit.heldOutLogLikelihood + 2.94)).toBeLessThan(0.4);
  expect(Math.abs(usual.logDensity + 1.68)).toBeLessThan(0.4);
  expect(usual.code).toHaveLength(3);
  expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, true, false]);
  const { value, predictiveInterval } = unknown.reconstruction.fee;
  const { lower, upper } = predictiveInterval;
  expect(Math.abs(value - 19)).toBeLessThan(0.6);
  // The exact interval is 18.2 to 19.8. One that ignored the other cells would be 10 wide.
  expect([lower < 18.5, upper > 19.5, upper - lower < 5]).toEqual([true, true, true]);
  expect(draws.map(Object.keys)).toEqual(Array(5).fill(['weight', 'service', 'fee']));
});
