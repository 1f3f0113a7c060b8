/** The worked examples of the manual, run from its pages on one server. */
import { beforeAll, expect, it } from 'vitest';
import { type Client, clientOf } from '../support/client.ts';
import { followManual } from '../support/manual.ts';
import { launch } from '../support/platform.ts';

let api: Client;

const follow = (page: string, heading?: string) => followManual(api, `docs/${page}.md`, heading);

beforeAll(async () => {
  api = clientOf(await launch('serve'));
});

it('uploads compass headings', async () => {
  const [dataset] = await follow('fitting/rotations');
  expect(dataset.rows).toBe(200);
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
