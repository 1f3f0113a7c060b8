import { beforeAll, describe, expect, it } from 'vitest';
import { planWithLearntPrior } from '../../../api/jobs/learnt-prior.ts';
import { planPrior } from '../../../api/jobs/prior-plan.ts';
import { queryOf } from '../../../api/predictions/query.ts';
import { METHODS } from '../../../shared/contracts/methods/catalogue.ts';
import { needs } from '../../../shared/storage/job-records.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadAnswerer } from '../../../workers/learning/answerers.ts';
import { learnPrior } from '../../../workers/learning/priors/learn.ts';
import { inheritanceOf } from '../../../workers/learning/priors/stored.ts';
import { examplesOf } from '../../../workers/learning/train.ts';
import { sigmoid } from '../../../workers/numeric/logarithms.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { cpu, fitMethod, regression } from '../methods/harness.ts';
import { described } from './fit-harness.ts';
import { generate, tableOf } from './harness.ts';

const limits = { weights: 1e8, columns: 1000, predictRows: 1000, draws: 10_000 };

function uploaded(records, types) {
  const table = tableOf(records, types);
  return { ...table, id: 'dataset', columns: table.columns.map((column) => described(column, records)) };
}

const shop = (random, row) => ({
  size: 1e6 + 50 * random.normal(),
  town: ['Bath', '__proto__', '=1+1'][random.integer(3)],
  constant: 1,
  kind: row < 12 ? ['b', 'a'][row % 2] : null,
});
const shops = generate(120, shop);

const submit = (records, fields) =>
  planPrior({ type: 'prior', method: 'invariant-prior', seed: 1, ...fields }, records && uploaded(records), limits);

async function learn(records, fields, driving = {}) {
  const context = { device: cpu, driver: createDriver({ seed: 1, ...driving }) };
  const learnt = await learnPrior(submit(records, fields).plan, records && uploaded(records), context);
  const { features, classes, report } = learnt;
  return { ...learnt, model: { id: 'model-1', task: 'prior', features, targets: [], classes, prior: report } };
}

async function ask({ posterior: { arrays, ...json }, model }, request) {
  const answerer = await loadAnswerer({ ...JSON.parse(JSON.stringify(json)), arrays }, model, cpu);
  const [answer] = await answerer.answer([queryOf(request, model, limits)]);
  await answerer.dispose();
  return answer;
}

const REQUEST = {
  target: 'kind',
  network: { type: 'mlp', hidden: [3] },
  options: { steps: 40, batchSize: 16, learningRate: 0.1, invarianceWeight: 1000 },
};
let prior: Awaited<ReturnType<typeof learn>>;
let steps = 0;

beforeAll(async () => {
  prior = await learn(shops, REQUEST, { onStep: () => void steps++ });
});

describe('a prior on weights', () => {
  it('learns from all rows, and takes only the classes from the labels', () => {
    expect(prior.classes).toEqual(['a', 'b']);
    expect(prior.report).toMatchObject({ rows: 120, outputs: 2, weights: 23, leftOut: ['constant'] });
    expect(prior.report.sensitivity.after).toBeLessThan(prior.report.sensitivity.before / 5);
  });

  it('is the same when resumed from a checkpoint', async () => {
    let seen = 0;
    let resumeFrom: unknown;
    function stop({ checkpoint }) {
      if (++seen < 25) return;
      resumeFrom = structuredClone(checkpoint());
      throw new Error('stopped');
    }
    await expect(learn(shops, REQUEST, { onStep: stop })).rejects.toThrow('stopped');
    expect(await learn(shops, REQUEST, { resumeFrom, onStep: () => void seen++ })).toEqual(prior);
    expect(seen).toBe(steps);
  });

  it('answers a row whatever it is batched with, and flags a strange one', async () => {
    const rows = [{ size: 0, town: 'Hull' }, ...shops.slice(0, 20)];
    const { predictions, warnings } = await ask(prior, { rows, draws: 2, seed: 1 });
    expect((await ask(prior, { rows: [rows[19]], draws: 2, seed: 1 })).predictions).toEqual([predictions[19]]);
    expect(predictions.slice(0, 2).map(({ outOfDistribution }) => outOfDistribution)).toEqual([true, false]);
    expect(Math.abs(predictions[1].probabilities.a - 0.5)).toBeLessThan(0.2);
    expect(warnings[0]).toMatch(/unseen category "Hull"/);
  });

  it('predicts a regression with the spread of its weights and its noise', async () => {
    const rows = generate(50, (_, row) => ({ x: (-1) ** row }));
    const options = { steps: 100, learningRate: 0.1, noiseStd: 0.5, sampleSize: 1, gradientDraws: 50 };
    const learnt = await learn(rows, { method: 'reference-prior', task: 'regression', options });
    const stds = [...learnt.posterior.arrays['mixture/logStds']].map(Math.exp);
    // The start has deviations of 0.83, and none between -2 and 2 can pass 2.
    for (const std of stds) expect(Math.abs(std - 1.6)).toBeLessThan(0.4);
    const [answer] = (await ask(learnt, { rows: [{ x: 1 }] })).predictions;
    expect(answer.aleatoricStd).toBeCloseTo(0.5, 5);
    expect(Math.abs(answer.epistemicStd / Math.hypot(...stds) - 1)).toBeLessThan(0.15);
  });
});

it('gives the prior of a rate in its own units, and the counts that it predicts', async () => {
  const options = { parameter: 'rate', bounds: [2, 30], sampleSize: 3, steps: 40 };
  const learnt = await learn(undefined, { method: 'reference-prior', options });
  const { rate } = learnt.parameters;
  expect(rate.q50).toBeCloseTo(2 * 15 ** sigmoid(learnt.report.components[0].mean), 0);
  const [answer] = (await ask(learnt, { quantiles: [0.5] })).predictions;
  expect(answer.mean).toBeCloseTo(rate.mean, 1);
  expect(answer.std).toBeCloseTo(Math.sqrt(rate.mean + rate.sd ** 2), 1);
});

const reference = (options, fields = {}) => ({ method: 'reference-prior', options, ...fields });

it.each([
  [undefined, {}, /"dataset" is required/],
  [undefined, reference({ parameter: 'scale' }), /without bounds/],
  [undefined, reference({ parameter: 'scale', bounds: [0, 1] }), /is positive/],
  [undefined, reference({ parameter: 'mean', bounds: [1, 1] }), /lower one first/],
  [undefined, reference({ parameter: 'rate', bounds: [1, 1e6] }), /add up to more than/],
  [undefined, reference({}, { classes: ['a', 'b'] }), /Give its "dataset"/],
  [shops, {}, /Say what training will predict/],
  [shops, { task: 'classification' }, /List them in "classes"/],
  [shops, reference({}, { target: 'kind', network: { type: 'mlp' } }), /at most 100 weights/],
  [shops, { target: 'kind', network: { type: 'mlp', embedding: 'periodic' } }, /plain dense layers/],
  [shops, { target: 'kind', options: { perturbation: { type: 'rotation', inputShape: [2, 2] } } }, /"town".*no pixel/],
  [shops, { target: 'kind', options: { batchSize: 8192, copies: 64 } }, /activations/],
])('refuses a bad prior job %#', (records, fields, message) => {
  expect(() => submit(records, fields)).toThrow(message);
});

describe('a training job that names it', () => {
  const labelled = shops.slice(0, 12).map((row) => ({ note: 3 * row.size, ...row, size: row.size + 500 }));

  function plan(fields = {}, { records = labelled, model = prior.model, types = {} } = {}) {
    const dataset = uploaded(records, types);
    const storage = { models: { get: async () => model }, datasets: { open: async () => dataset } };
    const options = { prior: { type: 'learnt', model: 'steady' } };
    const request = { type: 'train', target: 'kind', method: 'nuts', options, seed: 1, ...fields };
    return planWithLearntPrior('project', request, dataset, { storage, config: { methods: METHODS, limits } });
  }

  it("takes the prior's network and encoding, and holds the prior until it ends", async () => {
    const work = await plan({ features: ['town', 'constant', 'size'], network: { type: 'mlp' } });
    expect(work.plan.network).toEqual({ type: 'mlp', hidden: [3], activation: 'silu' });
    expect(needs(work, 'model-1')).toBe(true);
    const inherited = inheritanceOf(prior.posterior, prior.features);
    const table = uploaded(labelled, { town: 'text' });
    const { problem, encodings } = await examplesOf(table, work.plan, createDriver({ seed: 1 }), inherited);
    expect(encodings).toEqual(prior.posterior.settings.encodings);
    // By their own mean, these sizes would be centred on 0.
    expect(mean(problem.inputs.values.filter((_, place) => place % 4 === 0))).toBeGreaterThan(8);
    expect((await plan()).warnings).toEqual(['Columns that the prior lacks were left out: "note".']);
  });

  it.each([
    [{ method: 'auto' }, {}, /"auto" takes no learnt prior.*"bayes-by-backprop"/],
    [{ options: { prior: { type: 'learnt' } } }, {}, /model/],
    [{ task: 'regression' }, {}, /learnt for classification/],
    [{ network: { type: 'mlp', hidden: [4] } }, {}, /"hidden":\[3\].*Leave "network" out/],
    [{ network: { type: 'linear' } }, {}, /Leave "network" out/],
    [{ features: ['size', 'note'] }, {}, /differ from "features" in "note", "town"/],
    [{ target: 'town' }, {}, /"town" is a feature/],
    [
      {},
      { records: labelled.map((row, index) => ({ ...row, kind: 'abc'[index % 3] })) },
      /2 classes, and "kind" has 3/,
    ],
    [{}, { records: labelled.map(({ town: _, ...row }) => row) }, /the dataset lacks: "town"/],
    [{}, { records: labelled.map((row) => ({ ...row, size: 'large' })) }, /"size" needs a finite number/],
    [{}, { model: { id: 'model-2', task: 'regression' } }, /model-2 is a "regression" model/],
    [{}, { model: { id: 'model-2', task: 'prior', prior: {} } }, /prior of one parameter/],
  ])('is refused if it does not fit %#', (fields, setting, message) =>
    expect(plan(fields, setting)).rejects.toThrow(message),
  );

  it.each([
    ['bayes-by-backprop', 1, { steps: 300, learningRate: 0.1 }],
    ['bayes-by-backprop', 2, { steps: 300, learningRate: 0.1 }],
    ['nuts', 2, { chains: 1, warmup: 60, draws: 100, maxDepth: 4 }],
    ['sghmc', 1, { particles: 8, steps: 300, cycles: 2, learningRate: 0.05 }],
  ])('gets from %s the conjugate posterior, with %i component(s)', async (method, components, options) => {
    const problem = regression(20, 1, ([x]) => x);
    const [inputs, { values }] = [[...problem.inputs.values], problem.outcome];
    const unit = Math.sqrt(mean(values.map((y) => (y - mean(values)) ** 2)));
    const repeated = (list) => Float32Array.from(new Array(components).fill(list).flat());
    const learntPrior = {
      logShares: repeated([-Math.log(components)]),
      means: repeated([-1, 0]),
      logStds: repeated([Math.log(0.2), Math.log(0.05)]),
    };
    const { findings } = await fitMethod(
      method,
      { ...problem, network: { type: 'linear' }, learntPrior },
      { ...options, noiseStd: unit, prior: { type: 'learnt', model: 'model-1' } },
    );
    // The rows alone give a slope of 1.
    const evidence = 20 * unit;
    const exact = (unit * (evidence - 25)) / (20 * mean(inputs.map((x) => x * x)) + 25);
    expect(Math.abs(mean(findings.slopes) - exact)).toBeLessThan(0.07);
  });
});
