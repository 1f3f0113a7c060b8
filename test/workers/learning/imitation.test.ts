import { describe, expect, it } from 'vitest';
import { planPolicy } from '../../../api/jobs/policies/plan.ts';
import { packTransitions } from '../../../shared/policies/transitions.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadEnvironment } from '../../../workers/learning/policies/environments/registry.ts';
import { playEpisode } from '../../../workers/learning/policies/episode.ts';
import { learnLog } from '../../../workers/learning/policies/imitation/lesson.ts';
import { makeAgent } from '../../../workers/learning/policies/registry.ts';
import { versionOf } from '../../../workers/learning/policies/version.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { cpu } from '../methods/harness.ts';
import { generate } from './harness.ts';
import { runPolicy, servePolicy } from './policy-harness.ts';

const open = async (name: string, options = {}) => (await loadEnvironment(name))(options as never, new Random(1));

async function answers(version, rows: object[], fields = {}) {
  const model = await servePolicy(version);
  const { predictions } = await model.ask({ rows, ...fields });
  await model.dispose();
  return predictions;
}

describe('the environments', () => {
  // The ends are those of Gymnasium 1.3.0: CartPole-v1, MountainCar-v0 and Acrobot-v1.
  it.each([
    ['cartpole', [0.01, -0.02, 0.03, 0.04], [1, 1, 0, 1, 0], [0.03133334, 0.17349499, 0.00065996, -0.21681287]],
    ['mountain-car-grid', [-0.5, 0], [2, 2, 2, 2, 2, 1, 1, 0, 0, 0], [-0.4783943, -0.00056852]],
    ['mountain-car-grid', [-1.19, -0.03], [0, 2], [-1.1967581, 0.0032419]],
    ['acrobot', [2.5, -1, 3, -4], [2, 0, 1, 2], [-1.43461461, 1.7963489, 4.42574687, -6.8245159]],
  ])('move %s from %j as the reference does', async (name, start, actions, end) => {
    const { step } = await open(name);
    const world = actions.reduce((now, action) => step(now, [action], new Random(1)).world, Float64Array.from(start));
    expect([...world]).toEqual(end.map((value) => expect.closeTo(value, 7)));
  });

  it('have demonstrators who slip at the given rate, to any other action', async () => {
    const { demonstrate } = await open('mountain-car-grid', { mistakeRate: 0.2 });
    const actions = generate(4000, (random) => demonstrate(Float64Array.of(-0.5, 0.01), random)[0]);
    for (const [action, share] of [0.1, 0.1, 0.8].entries())
      expect(Math.abs(mean(actions.map((own) => Number(own === action))) - share)).toBeLessThan(0.02);
  });
});

describe('ckil', () => {
  // A job would train twice more, for its report.
  it('balances the pole from one demonstration, and makes fewer mistakes than that did', async () => {
    const { plan } = planPolicy({ type: 'policy', environment: 'cartpole' });
    const [world, expert] = [await open('cartpole', plan.environment.options), await open('cartpole')];
    const agent = await makeAgent('imitation-policy', plan, cpu);
    const [returns, agreements] = [[], []];
    for (const seed of [1, 2, 3]) {
      const random = new Random(seed);
      const play = (player) =>
        playEpisode(world, player, { episode: 0, steps: 500, worldRandom: random, playerRandom: random });
      const { rows } = await play((_, now) => ({ action: world.demonstrate(now, random) }));
      const round = { number: 1, isLast: false, driver: createDriver({ seed }) };
      const { memory } = await agent.learn(await agent.start(random), packTransitions(rows), round);
      const act = await (await agent.policy(memory, versionOf({ seed, round: 1 }))).actor('exploit', random);
      for (let test = 0; test < 5; test++) returns.push((await play(act)).reward);
      for (const { state } of rows as { state: Float64Array }[]) {
        const { action } = await act({ state, step: 0, random });
        agreements.push(Number(action[0] === expert.demonstrate(state, random)[0]));
      }
    }
    await agent.dispose();
    expect(mean(returns)).toBeGreaterThanOrEqual(450);
    // The log itself has 0.85.
    expect(mean(agreements)).toBeGreaterThan(0.92);
  });

  it('drives the car up the mountain by a table', async () => {
    const environmentOptions = { rounds: 1, episodes: 15, testEpisodes: 10 };
    const { curve, documents } = await runPolicy({ environment: 'mountain-car-grid', environmentOptions });
    // A car that never arrives gets -200.
    expect(curve[0].return).toBeGreaterThan(-160);
    expect(documents['policy.json'].table).toHaveLength(225);
  });

  it('refuses a log with no consecutive steps, which cloning takes, and actions that are amounts', async () => {
    const transitions = generate(12, (_, row) => ({ step: 2 * row, state: 'ab'[row % 2], action: 'xy'[row % 2] }));
    await expect(runPolicy({ transitions })).rejects.toThrow(/No two rows are consecutive.*"behaviour-cloning"/);
    const cloned = await runPolicy({ method: 'behaviour-cloning', transitions });
    expect(await answers(cloned, [{ state: 'b' }])).toMatchObject([{ probabilities: { x: 0, y: 1 } }]);
    await expect(runPolicy({ method: 'ckil', environment: 'pendulum' })).rejects.toThrow('needs an action of labels');
  });

  it('warns when episodes are too short for it, and when the state does not tell the action', async () => {
    const pairs = generate(40, (_, row) => ({ episode: row >> 1, state: 'same', action: row % 8 < 6 ? 'x' : 'y' }));
    const { warnings } = await runPolicy({ transitions: pairs });
    expect(warnings.join()).toMatch(/Only 50% of the rows follow.*no better than one fixed action/);
  });

  it('keeps the bandwidth that does best on held-out rows, and trains on all rows with it', async () => {
    const fits = [];
    // A stand-in whose one parameter is its bandwidth, and which takes the logged action only with the widest.
    const form = {
      width: 1,
      scalingOf: () => ({}),
      inputsOf: (states) => new Float32Array(states),
      fit({ actions }, { balance }) {
        fits.push([balance?.bandwidth, actions.length]);
        return Float32Array.of(balance?.bandwidth ?? 0);
      },
      probabilities: ([bandwidth]) => (bandwidth === 25 ? [1, 0] : [0, 1]),
    };
    const log = packTransitions(
      generate(50, (_, row) => ({ state: [row], action: [0], episode: Math.floor(row / 10) })),
    );
    const options = { batchSize: 8, bandwidth: 5, tuneBandwidth: true, entropyWeight: 0 };
    const learnt = await learnLog(form as never, log, options, {
      number: 1,
      isLast: true,
      driver: createDriver({ seed: 1 }),
    });
    expect(fits).toEqual([...[5, 1, 25, undefined].map((bandwidth) => [bandwidth, 40]), [25, 50]]);
    expect([...learnt.bandwidth, ...learnt.agreement]).toEqual([25, 10, 0, 1, 0, 1]);
  });
});

describe('an imitator', () => {
  it('learns from old and new demonstrations, and flags a state until one shows it', async () => {
    const shown = (state, action) => generate(6, () => ({ state, action }));
    const problem = {
      state: [{ name: 'state', labels: ['a', 'b'] }],
      action: [{ name: 'action', labels: ['x', 'y'] }],
    };
    const rows = [{ state: 'a' }, { state: 'b' }];
    const parent = await runPolicy({ ...problem, transitions: shown('a', 'y') });
    expect(await answers(parent, rows)).toMatchObject([
      { action: { action: 'y' }, outOfDistribution: false },
      { probabilities: { x: 0.5, y: 0.5 }, outOfDistribution: true },
    ]);
    const child = await runPolicy({ transitions: shown('b', 'x') }, { parent });
    expect(await answers(child, rows)).toMatchObject(
      ['y', 'x'].map((action) => ({ action: { action }, outOfDistribution: false })),
    );
  });

  it('has bootstrap intervals as wide as the sampling error of a frequency', async () => {
    const rows = [...'abcdefghijklmnopqrst'].map((state) => ({ state }));
    const transitions = generate(2000, (random, episode) => ({
      episode,
      ...rows[episode % 20],
      action: random.uniform() < 0.3 ? 'x' : 'y',
    }));
    const version = await runPolicy({ method: 'behaviour-cloning', transitions, options: { resamples: 20 } });
    const predictions = await answers(version, rows, { level: 0.75 });
    const intervals = predictions.map(({ bootstrapIntervals }) => bootstrapIntervals.x);
    // The upper percentile is 5/8 of the way from the 17th to the 18th of 20 draws, whose normal scores are 0.921 and 1.131.
    const expected = 1.052 * Math.sqrt((0.3 * 0.7) / 100);
    const reach = mean(intervals.map(({ lower, upper }) => (upper - lower) / 2));
    expect(Math.abs(reach / expected - 1)).toBeLessThan(0.15);
    expect(mean(intervals.map(({ lower, upper }) => (upper + lower) / 2))).toBeCloseTo(0.3, 1);
  });

  it('flags few new states like those of the log, and exports a network that gives its probabilities', async () => {
    const stateOf = (random) => ({
      x: 1e6 + random.normal(),
      turn: 6 * random.uniform(),
      gear: 'ab'[random.integer(2)],
    });
    const transitions = generate(300, stateOf).map((row, at) => ({
      ...row,
      episode: Math.floor(at / 30),
      action: row.x > 1e6 ? 'up' : 'down',
    }));
    const state = [{ name: 'x' }, { name: 'turn', angle: true }, { name: 'gear' }];
    const version = await runPolicy({
      method: 'behaviour-cloning',
      transitions,
      state,
      options: { hidden: [5, 3], steps: 30 },
    });
    const rows = [{ x: 1e6 + 8, turn: 1, gear: 'b' }, ...generate(200, stateOf, 2)];
    const [far, ...usual] = await answers(version, rows);
    expect(far.outOfDistribution).toBe(true);
    expect(usual.filter(({ outOfDistribution }) => outOfDistribution).length).toBeLessThan(8);

    const { inputs, centres, scales, layers, actions } = version.documents['policy.json'];
    const cells = { x: rows[0].x, 'cos(turn)': Math.cos(1), 'sin(turn)': Math.sin(1), 'gear=a': 0, 'gear=b': 1 };
    let values = inputs.map((name, at) => (cells[name] - centres[at]) / scales[at]);
    for (const [depth, { weights, biases }] of layers.entries()) {
      const active = depth > 0 ? values.map((value) => Math.max(0, value)) : values;
      values = weights.map((own, unit) => own.reduce((total, weight, at) => total + weight * active[at], biases[unit]));
    }
    expect(values[1] - values[0]).toBeCloseTo(
      Math.log(far.probabilities[actions[1]] / far.probabilities[actions[0]]),
      4,
    );
  });
});
