/** What every method of the `fit` job must do, whatever it fits. */
import { beforeAll, describe, expect, it } from 'vitest';
import { faultIn } from '../../../api/plugins/validation.ts';
import { FitReport, FittedParameters } from '../../../shared/contracts/fitting.ts';
import { FITTERS } from '../../../shared/contracts/methods/fitters.ts';
import { DensityPrediction } from '../../../shared/contracts/predictions.ts';
import type { Checkpoint } from '../../../workers/jobs/driver.ts';
import { fitRecords, serve } from './fit-harness.ts';

const TINY_AUTOENCODER = {
  records: Array.from({ length: 30 }, (_, row) => ({ x: row % 7 === 3 ? null : Math.sin(row), y: row % 4 })),
  options: { codeSize: 2, hidden: [4], steps: 60, batchSize: 8, importanceDraws: 16 },
};

const TINY_IMPLICIT = {
  ...TINY_AUTOENCODER,
  options: { ...TINY_AUTOENCODER.options, steps: 40, codeDraws: 8, estimatorHidden: [4], warmup: 20 },
};

const ANGLES = Array.from({ length: 30 }, (_, row) => ({ angle: 2 * (row % 2) + 0.3 * Math.sin(row) }));

/**
 * By method: tiny `records`, and the fields of a request that takes at least two of the driver's steps.
 * `drawsRows: false` marks a model that cannot make new rows.
 */
const CASES = {
  vae: TINY_AUTOENCODER,
  'stick-breaking-vae': TINY_AUTOENCODER,
  'latent-mixture-vae': TINY_AUTOENCODER,
  'adversarial-autoencoder-vi': TINY_IMPLICIT,
  'ar-dae-vae': TINY_IMPLICIT,
  'density-ratio': {
    records: Array.from({ length: 60 }, (_, row) => ({ x: Math.sin(row) + 1, kind: row % 3 ? 'a' : 'b' })),
    reference: Array.from({ length: 40 }, (_, row) => ({ x: Math.cos(row), kind: row % 2 ? 'a' : 'b' })),
    options: { hidden: [], folds: 2, steps: 20, learningRate: 0.1 },
    drawsRows: false,
  },
  bbgvi: { records: TINY_AUTOENCODER.records, options: { components: 2, steps: 60, draws: 100 } },
  'ksd-bayes': {
    records: Array.from({ length: 30 }, (_, row) => ({ x: 1.1 + Math.sin(row), y: 1.1 + Math.cos(3 * row) })),
    options: { model: 'exp-graphical', draws: 100 },
  },
  'lie-mksde': { records: ANGLES, options: { family: 'riemannian-normal' } },
  'lie-ksd-test': { records: ANGLES, options: { family: 'exponential', nullDraws: 100 } },
  'lie-ksd-em': { records: ANGLES, options: { noiseStd: 0.1, nodes: 100, steps: 6 } },
};

const throughJson = (value) => JSON.parse(JSON.stringify(value));

function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** All that a job keeps of a fit. */
async function outcomeOf({ tables = [], ...fitted }) {
  const lines = [];
  for (const { rows } of tables) for await (const row of rows) lines.push(row);
  return { ...fitted, lines };
}

it('has a case for every method', () => {
  expect(Object.keys(CASES).sort()).toEqual(FITTERS.map(({ name }) => name).sort());
});

describe.each(Object.keys(CASES))('%s', (method) => {
  const { records, drawsRows = true, ...fields } = CASES[method];
  const request = { method, ...fields };
  const rows = records.slice(0, 5);
  const question = { rows, seed: 3, ...(drawsRows && { draws: 4 }) };
  const fractions = [];
  let fitted: Awaited<ReturnType<typeof outcomeOf>>;
  let model: Awaited<ReturnType<typeof serve>>;

  beforeAll(async () => {
    const onStep = ({ fraction }) => void fractions.push(fraction);
    fitted = await outcomeOf(await fitRecords(records, request, { onStep }));
    model = await serve(fitted);
    return () => model.dispose();
  });

  it('reports progress that only rises', () => {
    expect(fractions.length).toBeGreaterThan(1);
    for (const [index, fraction] of fractions.entries())
      expect(fraction + 1e-9).toBeGreaterThan(fractions[index - 1] ?? 0);
  });

  it('repeats under its seed when it is stopped halfway and resumed, and repeats no step', async () => {
    const half = Math.floor(fractions.length / 2);
    let made = 0;
    let resumeFrom: Checkpoint;
    const stopHalfway = ({ checkpoint }) => {
      if (++made < half) return;
      resumeFrom = structuredClone(checkpoint());
      throw new Error('Cancelled');
    };
    await expect(fitRecords(records, request, { onStep: stopHalfway })).rejects.toThrow('Cancelled');
    const resumed = await fitRecords(records, request, { resumeFrom, onStep: () => void made++ });
    expect(await outcomeOf(resumed)).toEqual(fitted);
    expect(made).toBe(fractions.length);
  });

  it('gives finite numbers, in the fields of the contract', async () => {
    const { parameters = {}, report, posterior, lines } = fitted;
    const answer = await model.ask(question);
    expect(
      numbersIn([parameters, report, posterior.settings, lines, answer]).filter((x) => !Number.isFinite(x)),
    ).toEqual([]);
    expect(faultIn(FitReport, throughJson(report))).toBeUndefined();
    expect(faultIn(FittedParameters, throughJson(parameters))).toBeUndefined();
    expect(answer.predictions.map((each) => faultIn(DensityPrediction, throughJson(each)))).toEqual(
      rows.map(() => undefined),
    );
    expect(answer.draws?.length).toBe(question.draws);
  });

  it('answers the same after saving and loading', async () => {
    const unsaved = await serve(fitted, { stored: false });
    expect(await model.ask(question)).toEqual(await unsaved.ask(question));
    await unsaved.dispose();
  });

  it('answers a row the same whatever is asked with it', async () => {
    const { predictions } = await model.ask({ rows, seed: 3 });
    const queries = [[rows[3]], [rows[4], rows[0]]].map((some) => model.query({ rows: some, seed: 3 }));
    const answers = await model.answerer.answer(queries);
    expect(answers.flatMap((answer) => answer.predictions)).toEqual([3, 4, 0].map((row) => predictions[row]));
  });
});
