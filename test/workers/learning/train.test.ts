import { describe, expect, it, vi } from 'vitest';
import { generate, holds, shareOf, train } from './harness.ts';

vi.setConfig({ testTimeout: 60_000 });

const QUICK = { network: { type: 'linear' }, options: { steps: 600, learningRate: 0.05 } };

function line(random) {
  const x = random.normal();
  return { x, y: x + 0.5 * random.normal() };
}

it.each([
  ['too few rows', generate(4, line), {}, /Too few rows: training needs 10, and the dataset has 4/],
  ['too few targets', generate(20, (_, x) => ({ x, y: x < 3 ? x : null })), {}, /only 3 of 20 have a value for "y"/],
  ['one class', generate(20, (_, x) => ({ x, y: 'yes' })), {}, /"y" has only one class, "yes"/],
  ['a class for each row', generate(20, (_, x) => ({ x, y: `c${x}` })), {}, /none has more than one row/],
  ['a constant target', generate(20, (_, x) => ({ x, y: 2.5 })), {}, /"y" is constant: it is 2.5/],
  ['a target that would overflow', generate(20, (_, x) => ({ x, y: x * 1e200 })), {}, /too large/],
  ['a lognormal at zero', generate(20, (_, x) => ({ x, y: x })), { likelihood: 'lognormal' }, /needs values above 0/],
  ['a fractional count', generate(20, (_, x) => ({ x, y: x / 2 })), { likelihood: 'poisson' }, /the value 0.5/],
  ['two groups', generate(20, (_, x) => ({ x, g: x % 2, y: x })), { split: { group: 'g' } }, /needs 3 groups/],
])('refuses %s', async (_, records, request, message) => {
  await expect(train(records, request)).rejects.toMatchObject({
    kind: 'invalid-data',
    message: expect.stringMatching(message),
  });
});

it('drops and counts rows with no target, and survives a class of two rows', async () => {
  const records = generate(90, line).map(({ x, y }, row) => ({
    x,
    y: row < 2 ? 'rare' : row < 7 ? null : y > 0 ? 'up' : 'down',
  }));
  const { classes, validation, warnings } = await train(records, QUICK);
  expect(classes).toEqual(['down', 'rare', 'up']);
  expect(validation).toMatchObject({ trainingRows: 85, droppedRows: 5 });
  expect(warnings).toEqual(['5 rows with no target were dropped.', expect.stringContaining('"rare"')]);
});

it('learns a weekly and a yearly cycle from a date', async () => {
  const records = generate(900, (random, day) => {
    const when = Date.UTC(2020, 0, 1 + day);
    const isFriday = new Date(when).getUTCDay() === 5;
    return { when, y: Math.sin((2 * Math.PI * day) / 365) + 2 * Number(isFriday) + 0.2 * random.normal() };
  });
  const { validation } = await train(records, { ...QUICK, types: { when: 'date' } });
  expect(validation.rmse).toBeLessThan(0.23);
});

it('learns from hundreds of rare categories, and does not flatter itself for it', async () => {
  const effects = generate(400, (random) => random.normal(), 5);
  function makeRow(random) {
    const shop = random.integer(400);
    return { shop: `s${shop}`, decoy: `d${random.integer(600)}`, y: effects[shop] + 0.5 * random.normal() };
  }
  const model = await train(generate(2000, makeRow), QUICK);
  const { evaluation } = await model.evaluate(generate(2000, makeRow, 2));
  // With indicators for the 64 commonest shops alone, the error would be about 1.
  expect(evaluation.rmse).toBeLessThan(0.65);
  expect(model.validation.rmse).toBeGreaterThan(0.95 * evaluation.rmse);
});

describe('validation', () => {
  it('holds rows out for a method that does not cross-validate, and then fits all', async () => {
    const { validation } = await train(generate(300, line), { ...QUICK, options: { ...QUICK.options, particles: 2 } });
    expect(validation).toMatchObject({ split: 'hold-out', rows: 60, trainingRows: 300 });
    expect(Math.abs(validation.rmse - 0.5)).toBeLessThan(0.12);
  });

  it('by time shows a change in the latest rows that a random split hides', async () => {
    const records = generate(300, (random, index) => {
      const { x, y } = line(random);
      return { day: 300 - index, x, y: index < 60 ? y - 2 * x : y };
    });
    const atRandom = await train(records, QUICK);
    const { validation } = await train(records, { ...QUICK, split: { time: 'day' } });
    expect(validation).toMatchObject({ split: 'time', rows: 60 });
    expect(validation.rmse).toBeGreaterThan(1.6 * atRandom.validation.rmse);
  });

  it('by group gives no credit for recognising a group', async () => {
    const effects = generate(20, (random) => random.normal(), 5);
    const records = generate(300, (random, row) => ({
      patient: row % 20,
      badge: `b${row % 20}`,
      y: effects[row % 20] + 0.1 * random.normal(),
    }));
    const atRandom = await train(records, QUICK);
    const byGroup = await train(records, { ...QUICK, split: { group: 'patient' } });
    expect(atRandom.validation.rmse).toBeLessThan(0.2);
    expect(byGroup.validation.rmse).toBeGreaterThan(0.8 * byGroup.validation.constant.rmse);
  });
});

describe('warnings', () => {
  it('name a stray value of the target', async () => {
    const { warnings } = await train([...generate(50, line), { x: 0, y: -9999 }], QUICK);
    expect(warnings[0]).toContain('"y" has the value -9999, far from all its others');
  });

  it('say when intervals cover too few held-out rows', async () => {
    const records = generate(300, (random, day) => ({ day, y: (day < 240 ? 1 : 5) * random.normal() }));
    const { warnings } = await train(records, { ...QUICK, split: { time: 'day' }, calibrate: false });
    expect(warnings.join()).toMatch(/The 90% intervals held only \d\d% of the held-out rows/);
  });

  it.each([
    ['a skewed target', (random) => Math.exp(1.5 * random.normal()), { likelihood: 'lognormal' }],
    ['classes', (random) => random.uniform() < 0.3, {}],
  ])('say when %s cannot be predicted', async (_, draw, request) => {
    const { warnings } = await train(
      generate(300, (random) => ({ x: random.normal(), y: draw(random) })),
      { ...QUICK, ...request },
    );
    expect(warnings).toEqual([expect.stringContaining('no better than a constant')]);
  });

  it.each([
    ['a curve of the target', (y) => ({ y, copy: Math.exp(y) })],
    ['the class under another name', (y) => ({ y: y > 0, copy: y > 0 ? 'paid' : 'due' })],
    ['missing for one class', (y, random) => ({ y: y > 0, copy: y > 0 ? null : random.normal() })],
  ])('name a feature that is %s', async (_, leak) => {
    const records = generate(200, (random) => {
      const { x, y } = line(random);
      return { x, ...leak(y, random) };
    });
    expect((await train(records, QUICK)).warnings).toEqual([expect.stringContaining('"copy" may leak the target')]);
  });
});

it('widens credible intervals for a model that misses the curve, unless `calibrate` is false', async () => {
  function curve(random) {
    const x = 4 * random.uniform() - 2;
    return { x, y: Math.sin(3 * x) + 0.5 * random.normal() };
  }
  const fresh = generate(500, curve, 2);
  const coverage = async (calibrate) => {
    const { predictions } = await (await train(generate(400, curve), { ...QUICK, calibrate })).ask(fresh);
    return shareOf(predictions, ({ credibleInterval }, row) => holds(credibleInterval, Math.sin(3 * fresh[row].x)));
  };
  expect(await coverage(true)).toBeGreaterThan(0.8);
  expect(await coverage(false)).toBeLessThan(0.3);
});
