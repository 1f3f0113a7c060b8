import { describe, expect, it } from 'vitest';
import { planChangepoints } from '../../../api/jobs/changepoints-plan.ts';
import { queryOf } from '../../../api/predictions/query.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadChangepoints } from '../../../workers/learning/changepoints/answerer.ts';
import { detect } from '../../../workers/learning/changepoints/detect.ts';
import { generated } from '../methods/changepoints/series.ts';
import { described } from './fit-harness.ts';
import { tableOf } from './harness.ts';

const [first, second] = [1, 2].map((seed) => generated(90, seed, (_, noise) => noise));
const RECORDS = first.map((noise, row) => ({
  day: row,
  flow: row === 0 || row === 41 ? null : 500 + 10 * (noise + (row < 45 ? 0 : 6) + (row === 20 ? 12 : 0)),
  heat: second[row],
}));
const ONE = { columns: ['flow'], time: 'day' };
const SMALL = { maxRunLengths: 3, models: [{}, { lags: 1 }] };

async function submit(records, fields, parent?) {
  const table = tableOf(records);
  const dataset = { id: 'dataset', rows: table.rows, columns: table.columns.map((own) => described(own, records)) };
  const models = { get: () => ({ id: 'model', task: 'changepoints' }), load: () => ({ internals: parent.posterior }) };
  return {
    table,
    ...(await planChangepoints('project', { ...fields, parent: parent && 'model' }, dataset, { models })),
  };
}

async function run(records, fields, { parent, spooled = [], ...driving } = {}) {
  const { table, plan, level, runLengths } = await submit(records, fields, parent);
  const spool = { save: (step, lines) => (spooled[step] = lines), load: (step) => spooled[step] };
  const detection = { table, plan, output: { level, runLengths }, parent: parent?.posterior.arrays };
  const { tables, ...learnt } = await detect(detection, createDriver({ seed: 1, ...driving }), spool);
  const files = tables.map(() => []);
  for (const [index, { header, rows }] of tables.entries())
    for await (const cells of rows) files[index].push(Object.fromEntries(header.map((name, at) => [name, cells[at]])));
  return { ...learnt, lines: files[0], runLengths: files[1] };
}

async function ask({ features, targets, posterior }, request) {
  const model = { task: 'changepoints', features, targets, seed: 1 };
  const [answer] = await loadChangepoints(posterior).answer([
    queryOf(request, model, { predictRows: 1e4, draws: 1e6 }),
  ]);
  if (answer instanceof Error) throw answer;
  return answer;
}

describe('a pass', async () => {
  const whole = await run(RECORDS, { ...ONE, runLengths: true });

  it('gives the segments, and each row’s chance of a change', () => {
    const summary = (mean) => ({ flow: { mean: expect.closeTo(mean, -1), noiseStd: expect.closeTo(10, -1) } });
    expect(whole.findings.segments).toMatchObject([
      { start: 0, rows: 45, time: '0', targets: summary(502) },
      { start: 45, rows: 45, time: '45', targets: summary(560) },
    ]);
    expect(whole.lines.filter((line) => line.changeProbability > 0.5).map(({ row }) => row)).toEqual([45]);
    expect(whole.runLengths.find(({ row }) => row === 89)).toMatchObject({ runLength: 44 });
    expect(whole.warnings).toEqual([]);
  });

  it('is continued by /predict with the same forecasts', async () => {
    const parent = await run(RECORDS.slice(0, 40), ONE);
    const { predictions } = await ask(parent, { rows: RECORDS.slice(40), horizon: 3 });
    expect(
      predictions.slice(0, 50).map((own) => [own.row, own.predictiveInterval.upper, own.changeProbability]),
    ).toEqual(
      whole.lines
        .slice(40)
        .map((line) => [
          line.row,
          line['targets.flow.predictiveInterval.upper'],
          expect.closeTo(line.changeProbability, 12),
        ]),
    );
    expect(predictions[5].outOfDistribution).toBe(true);
    expect(predictions.slice(50)).toEqual((await ask(whole, { horizon: 3 })).predictions);
  });

  it('refuses a query that asks nothing or too much, and doubts one that names no series', async () => {
    await expect(ask(whole, {})).rejects.toThrow('Give a "horizon"');
    await expect(ask(whole, { horizon: 501 })).rejects.toThrow('at most 500 rows ahead');
    expect((await ask(whole, { rows: [{ Flow: 1 }] })).warnings[0]).toMatch('has a value of "flow"');
  });

  it('refuses a continuation that differs from its parent', async () => {
    await expect(submit(RECORDS, { options: { hazard: 0.1 } }, whole)).rejects.toThrow('"options" differs');
    await expect(submit(RECORDS, { method: 'bocpdms' }, whole)).rejects.toThrow('"method" differs');
    await expect(submit([{ day: 90, flow: 'dry' }], {}, whole)).rejects.toThrow('must hold numbers');
    await expect(submit([{ day: 90 }], {}, whole)).rejects.toThrow('"flow"');
  });
});

it.each([
  ['several series', { columns: ['flow', 'heat'], time: 'day', options: SMALL }],
  ['adapted betas and a feature', { ...ONE, features: ['heat'], options: { ...SMALL, adaptBeta: true, window: 5 } }],
  ['tuned priors', { ...ONE, method: 'bocpdms', options: { ...SMALL, priorLearningRate: 0.1 } }],
])('gives the same in several jobs as in one, with %s', async (_, fields) => {
  const whole = await run(RECORDS, fields);
  let last = await run(RECORDS.slice(0, 10), fields);
  for (const [from, to] of [
    [10, 46],
    [46, 47],
    [47, 90],
  ])
    last = await run(RECORDS.slice(from, to), {}, { parent: last });
  expect(last.findings).toEqual(whole.findings);
  expect(last.posterior).toEqual(whole.posterior);
  expect(last.lines).toEqual(whole.lines.slice(47));
});

it('reports progress, stops when told to, and resumes to the same result', async () => {
  // A row is costed by the hypotheses that it might hold, so these options cut a short series into several steps.
  const fields = { ...ONE, options: { models: [{}], maxRunLengths: 100, window: 1000, lookahead: 5 } };
  const records = RECORDS.slice(0, 32);
  const fractions = [];
  const whole = await run(records, fields, { onStep: ({ fraction }) => void fractions.push(fraction) });
  expect(fractions).toEqual([0.5, 1]);

  const stopped = { spooled: [], resumeFrom: undefined };
  const onStep = ({ checkpoint }) => {
    stopped.resumeFrom = structuredClone(checkpoint());
    throw new Error('canceled');
  };
  await expect(run(records, fields, { spooled: stopped.spooled, onStep })).rejects.toThrow('canceled');
  expect(await run(records, fields, stopped)).toEqual(whole);
});

it.each([
  ['goes back at row 1', RECORDS.toReversed(), { options: SMALL }],
  ['may be spikes', RECORDS, { method: 'bocpdms', options: SMALL }],
  [
    '"heat" has too few values',
    RECORDS.map((own) => ({ ...own, heat: own.day ? null : 1 })),
    { columns: ['flow', 'heat'], options: SMALL },
  ],
  [
    'models do not fit it',
    first.map((noise, day) => ({ day, flow: 1e9 + noise })),
    { options: { ...SMALL, standardize: false } },
  ],
  ['Send its differences', first.map((noise, day) => ({ day, flow: 100 * day + noise })), { options: SMALL }],
])('warns: %s', async (warning, records, fields) => {
  expect((await run(records, { ...ONE, ...fields })).warnings).toEqual([expect.stringContaining(warning)]);
});

it.each([
  ['has 2 rows', RECORDS.slice(0, 2), ONE],
  ['needs 21', RECORDS.slice(0, 20), { ...ONE, options: { models: [{ lags: 20 }] } }],
  ['No series has the 6 values', RECORDS.map((own) => ({ ...own, flow: own.day < 5 ? 1 : null })), ONE],
  ['beyond ±1e+100', RECORDS.with(3, { day: 3, flow: -1e200, heat: 0 }), ONE],
  ['3 columns of numbers', RECORDS, {}],
  ['Name it once', RECORDS, { ...ONE, features: ['flow'] }],
  ['reads rings of neighbours', RECORDS, { ...ONE, options: { models: [{ lags: 1, inputs: 'rings' }] } }],
  ['too long over each row', RECORDS, { ...ONE, options: { models: [{ lags: 50 }], maxRunLengths: 1000 } }],
])('refuses at submission: %s', async (detail, records, fields) => {
  await expect(submit(records, fields)).rejects.toThrow(detail);
});
