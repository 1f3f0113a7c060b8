/** The worked examples of the manual, run from its pages on one server. */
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

it('fits delivery times despite clocks left running, and a density with no constant', async () => {
  const [trips, { predictions }, distances] = await follow('fitting/robust');
  expect(trips).toMatchObject({ fit: { outliers: 10 }, warnings: [] });
  for (const [name, exact] of Object.entries({ intercept: 10, 'slope[km]': 3, 'std[minutes]': 2 }))
    expect(Math.abs(trips.parameters[name].mean / exact - 1)).toBeLessThan(0.15);
  expect(predictions).toMatchObject([
    { mean: expect.closeTo(25, 0), outOfDistribution: false },
    { logDensity: expect.any(Number), outOfDistribution: true },
  ]);
  expect(distances.warnings).toEqual([]);
  expect(distances.parameters.centre.mean).toBeCloseTo(5.5, 0);
});
