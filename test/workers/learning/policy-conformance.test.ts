/** What every method of the `policy` job must do. */
import { beforeAll, describe, expect, it } from 'vitest';
import { faultIn } from '../../../api/plugins/validation.ts';
import { POLICY_METHODS } from '../../../shared/contracts/methods/policies.ts';
import { CurvePoint, PolicyReport } from '../../../shared/contracts/policies.ts';
import { PolicyPrediction } from '../../../shared/contracts/policy-predictions.ts';
import type { Checkpoint } from '../../../workers/jobs/driver.ts';
import { generate } from './harness.ts';
import { runPolicy, servePolicy } from './policy-harness.ts';

/** By method: a tiny request with an `environment` and two rounds. Its logs and rows are made from that problem. */
const CASES = {
  'ar-dae-sac': {
    environment: 'pendulum',
    environmentOptions: { rounds: 2, steps: 10 },
    options: { steps: 60, batchSize: 16, draws: 8, hidden: [8], estimatorHidden: [8] },
  },
  ckil: {
    environment: 'cartpole',
    environmentOptions: { rounds: 2, steps: 20, testEpisodes: 1 },
    options: { hidden: [4], steps: 10, batchSize: 8, resamples: 2, tuneBandwidth: true },
  },
  'behaviour-cloning': {
    environment: 'acrobot',
    environmentOptions: { rounds: 2, steps: 20, testEpisodes: 1 },
    options: { hidden: [4], steps: 60, batchSize: 8 },
  },
  ksrl: {
    environment: 'pendulum',
    environmentOptions: { rounds: 2, steps: 30 },
    options: { size: 20, cosines: 4, horizon: 3, population: 6, draws: 20 },
  },
  'mpc-psrl': {
    environment: 'cartpole-continuous',
    environmentOptions: { rounds: 2, steps: 30 },
    options: { basis: 'network', hidden: [4], steps: 5, horizon: 3, population: 6, draws: 20 },
  },
  steering: {
    environment: 'deep-sea',
    environmentOptions: { size: 4, rounds: 2 },
    options: { draws: 20, blockSize: 2 },
  },
  psrl: { environment: 'prior-mdp', environmentOptions: { rounds: 2 }, options: { draws: 20, horizon: 3 } },
  'var-ids': { environment: 'deep-sea', environmentOptions: { size: 4, rounds: 2 }, options: { draws: 20 } },
};

const throughJson = (value) => JSON.parse(JSON.stringify(value));

function cellIn({ labels, lower = -1, upper = 1 }, random) {
  return labels ? labels[random.integer(labels.length)] : lower + (upper - lower) * random.uniform();
}

/** Four episodes of ten steps. */
function logOf({ state, action }) {
  return generate(40, (random, row) => ({
    ...Object.fromEntries([...state, ...action].map((column) => [column.name, cellIn(column, random)])),
    episode: Math.floor(row / 10),
    step: row % 10,
    reward: random.normal(),
  }));
}

const outcomeOf = ({ tables = [], ...version }) => ({ ...version, lines: tables.flatMap(({ rows }) => [...rows]) });

/** Runs the job whole, and then stopped halfway and resumed. */
async function runTwice(request, parent?) {
  const fractions = [];
  const whole = await runPolicy(request, { parent, onStep: ({ fraction }) => void fractions.push(fraction) });
  let made = 0;
  let resumeFrom: Checkpoint;
  const stopHalfway = ({ checkpoint }) => {
    if (++made < fractions.length / 2) return;
    resumeFrom = structuredClone(checkpoint());
    throw new Error('Cancelled');
  };
  await expect(runPolicy(request, { parent, onStep: stopHalfway })).rejects.toThrow('Cancelled');
  const resumed = await runPolicy(request, { parent, resumeFrom, onStep: () => void made++ });
  expect(made).toBe(fractions.length);
  for (const [index, fraction] of fractions.entries())
    expect(fraction + 1e-9).toBeGreaterThan(fractions[index - 1] ?? 0);
  return [outcomeOf(whole), outcomeOf(resumed)];
}

it('has a case for every method', () => {
  expect(Object.keys(CASES).sort()).toEqual(POLICY_METHODS.map(({ name }) => name).sort());
});

describe.each(Object.keys(CASES))('%s', (method) => {
  let version: ReturnType<typeof outcomeOf>;
  let resumed: typeof version;
  let model: Awaited<ReturnType<typeof servePolicy>>;
  let log: object[];
  const questions = () =>
    [{}, { mode: 'explore', episode: 7, seed: 3 }].map((fields) => ({ rows: log.slice(0, 3), ...fields }));

  beforeAll(async () => {
    [version, resumed] = await runTwice({ method, ...CASES[method] });
    model = await servePolicy(version);
    log = logOf(version.policy.problem);
    return () => model.dispose();
  });

  it('repeats under its seed when it is stopped in an environment and resumed', () => {
    expect(resumed).toEqual(version);
    expect(version.curve.map(({ round }) => round)).toEqual([1, 2]);
  });

  it('continues from a parent with a log, and resumes there too', async () => {
    const [child, again] = await runTwice({ transitions: log }, version);
    expect(again).toEqual(child);
    expect(child.policy).toMatchObject({ round: 3, transitions: version.policy.transitions + log.length });
    expect(child.posterior.arrays).not.toEqual(version.posterior.arrays);
  });

  it('acts before it has seen anything, and says that it has not', async () => {
    const { problem, options } = version.policy;
    const blank = await servePolicy(await runPolicy({ method, ...problem, options }));
    for (const question of questions()) {
      const { predictions } = await blank.ask(question);
      expect(predictions.map(({ outOfDistribution }) => outOfDistribution)).toEqual([true, true, true]);
      expect(predictions.map((each) => faultIn(PolicyPrediction, throughJson(each))).filter(Boolean)).toEqual([]);
    }
    await blank.dispose();
  });

  // JSON turns a number that is not finite into null, which no schema allows.
  it('gives finite numbers in the fields of the contract, and actions that a log may hold', async () => {
    const answers = await Promise.all(questions().map(async (question) => (await model.ask(question)).predictions));
    const faults = [
      faultIn(PolicyReport, throughJson(version.policy)),
      ...version.curve.map((point) => faultIn(CurvePoint, point)),
      ...answers.flat().map((each) => faultIn(PolicyPrediction, throughJson(each))),
    ];
    expect(faults.filter(Boolean)).toEqual([]);
    expect(() => model.query({ rows: answers.flat().map(({ action }) => ({ ...log[0], ...action })) })).not.toThrow();
  });

  it('answers the same after saving and loading', async () => {
    const unsaved = await servePolicy(version, { stored: false });
    for (const question of questions()) expect(await model.ask(question)).toEqual(await unsaved.ask(question));
    await unsaved.dispose();
  });

  it('answers a row the same whatever is asked with it', async () => {
    for (const { rows, ...fields } of questions()) {
      const { predictions } = await model.ask({ rows, ...fields });
      const queries = [[rows[2]], [rows[1], rows[0]]].map((some) => model.query({ rows: some, ...fields }));
      const answers = await model.answerer.answer(queries);
      expect(answers.flatMap((answer) => answer.predictions)).toEqual([2, 1, 0].map((row) => predictions[row]));
    }
  });
});
