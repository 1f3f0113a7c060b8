import { describe, expect, it } from 'vitest';
import { planPolicy } from '../../../api/jobs/policies/plan.ts';
import { packTransitions } from '../../../shared/policies/transitions.ts';
import { createDriver } from '../../../workers/jobs/driver.ts';
import { loadEnvironment } from '../../../workers/learning/policies/environments/registry.ts';
import { playEpisode } from '../../../workers/learning/policies/episode.ts';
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

  it('keeps the bandwidth that does best on held-out rows', async () => {
    const transitions = generate(60, (random) => random.normal()).map((x) => ({ x, action: x > 0.5 ? 'up' : 'down' }));
    const findings = async (options) =>
      (
        await runPolicy({
          transitions,
          options: { hidden: [4], steps: 40, batchSize: 32, learningRate: 0.1, ...options },
        })
      ).policy.findings;
    // A variance of 2.5 blurs the two actions together, and P/T says little.
    const { bandwidth, agreement } = await findings({ bandwidth: 2.5, tuneBandwidth: true });
    expect(bandwidth).toBe(0.5);
    expect(agreement.share).toBeGreaterThan(agreement.baselineShare);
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
    const transitions = generate(400, (random, episode) => ({
      episode,
      state: 's',
      action: random.uniform() < 0.3 ? 'x' : 'y',
    }));
    const version = await runPolicy({ method: 'behaviour-cloning', transitions, options: { resamples: 20 } });
    const [{ probabilities, bootstrapIntervals }] = await answers(version, [{ state: 's' }], { level: 0.683 });
    const { lower, upper } = bootstrapIntervals.x;
    expect(lower).toBeLessThan(probabilities.x);
    expect(upper).toBeGreaterThan(probabilities.x);
    expect(Math.abs(Math.log((upper - lower) / 2 / Math.sqrt((0.3 * 0.7) / 400)))).toBeLessThan(0.5);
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
