import { describe, expect, it } from 'vitest';
import { explore, exploreAtRandom, swimsRight } from '../../../bench/policies/exploration.ts';
import { loadEnvironment } from '../../../workers/learning/policies/environments/registry.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { generate } from './harness.ts';
import { runPolicy, servePolicy } from './policy-harness.ts';

const PROBLEM = {
  state: [{ name: 'state', labels: ['a', 'b', 'c'] }],
  action: [{ name: 'action', labels: ['stay', 'go'] }],
};

const LOG = generate(60, (random) => ({
  state: 'abc'[random.integer(3)],
  action: ['stay', 'go'][random.integer(2)],
  reward: random.normal(),
  next_state: 'abc'[random.integer(3)],
}));

const deepSea = (size: number, rounds?: number) => ({
  environment: 'deep-sea',
  environmentOptions: { size, ...(rounds && { rounds }) },
});

describe('deep-sea', () => {
  it.each([
    ['deep-sea', 8, 0.083507],
    ['deep-sea', 15, 0.05586],
    ['wide-narrow', 3, 1.5 / 7],
  ])('measures regret in %s %i from the best reward rate', async (name, size, rate) => {
    const options = { size, actions: 6, rounds: 1, episodes: 1, steps: 1, testEpisodes: 0 };
    expect((await loadEnvironment(name))(options, new Random(1)).bestRewardRate).toBeCloseTo(rate, 6);
  });

  it('is solved at a size where epsilon-greedy never finds the reward', async () => {
    for (const [seed, method] of ['steering', 'psrl', 'var-ids'].entries()) {
      const request = { ...deepSea(10, 200), method, seed };
      const [ours, baseline] = [await explore(request), await exploreAtRandom(request, 0.1)];
      expect([ours, baseline].map(swimsRight)).toEqual([true, false]);
      expect(ours.regret).toBeLessThan(baseline.regret / 2);
    }
  });

  // The expected regrets are from an independent implementation. `npm run bench:policies` has more seeds and sizes.
  it.each([
    ['steering', 73],
    ['psrl', 70],
    ['var-ids', 70],
  ])("costs %s the expected regret under the paper's prior", async (method, expected) => {
    const regrets = [];
    for (let seed = 1; seed <= 2; seed++)
      regrets.push((await explore({ ...deepSea(8), method, seed, options: { priorCount: 1 } })).regret);
    expect(Math.abs(mean(regrets) / expected - 1)).toBeLessThan(0.1);
  });

  it('earns nothing with the difference operator, and says why', async () => {
    const { curve, warnings } = await runPolicy({
      ...deepSea(8, 100),
      options: { priorCount: 1, operator: 'difference', draws: 20 },
    });
    expect(curve.at(-1).regret).toBeGreaterThan(0.95 * 800 * 0.083507);
    expect(warnings.join()).toMatch('The operator "difference" pays for those for ever');
  });

  it('is explored as by psrl when the bonus has no weight', async () => {
    const curveOf = async (method: string, options = {}) =>
      (await runPolicy({ ...deepSea(6, 30), method, options: { draws: 20, ...options } })).curve;
    const plain = await curveOf('psrl');
    for (const method of ['steering', 'var-ids']) {
      expect(await curveOf(method, { bonusWeight: 0 })).toEqual(plain);
      expect(await curveOf(method)).not.toEqual(plain);
    }
  });
});

it('has one posterior for a log that comes whole, in parts out of order, or through selection', async () => {
  const whole = await runPolicy({ ...PROBLEM, transitions: LOG });
  const parent = await runPolicy({ ...PROBLEM, transitions: LOG.slice(25) });
  const parts = await runPolicy({ transitions: LOG.slice(0, 25) }, { parent });
  const selected = await runPolicy({ ...PROBLEM, transitions: LOG, options: { blockSize: 5 } });
  for (const { posterior } of [parts, selected]) {
    expect(posterior.arrays.counts).toEqual(whole.posterior.arrays.counts);
    for (const name of ['rewardMeans', 'rewardSquares', 'values'])
      expect([...posterior.arrays[name]]).toEqual(
        [...whole.posterior.arrays[name]].map((value) => expect.closeTo(value, 9)),
      );
  }
});

it('gives the same decisions in any units of reward', async () => {
  const rescaled = LOG.map((row) => ({ ...row, reward: 5000 + 100 * row.reward }));
  const [plain, other] = await Promise.all(
    [LOG, rescaled].map((transitions) => runPolicy({ ...PROBLEM, transitions })),
  );
  expect(other.documents).toEqual(plain.documents);
  expect(other.posterior.arrays.wins).toEqual(plain.posterior.arrays.wins);
});

it('explores by one draw in an episode, and by others in others', async () => {
  const model = await servePolicy(await runPolicy(PROBLEM));
  const actionsIn = async (episode: number, seed: number) =>
    (await model.ask({ rows: LOG.slice(0, 6), mode: 'explore', episode, seed })).predictions
      .map(({ action }) => action.action)
      .join();
  const first = await Promise.all([0, 1, 2, 3, 4, 5].map((episode) => actionsIn(episode, 1)));
  expect(await Promise.all([0, 1, 2, 3, 4, 5].map((episode) => actionsIn(episode, 2)))).toEqual(first);
  expect(new Set(first).size).toBeGreaterThan(2);
});

it('cashes in only at the end of a horizon, in states of bins and labels, and never as is forbidden', async () => {
  const step = (stock: number, action: string, reward: number, next_stock: number) =>
    Array(200).fill({ stock, site: 'x', action, reward, next_stock, next_site: 'x' });
  const version = await runPolicy({
    state: [
      { name: 'stock', edges: [10] },
      { name: 'site', labels: ['x', 'y'] },
    ],
    transitions: [step(3, 'sell', 1, 3), step(3, 'grow', 0, 12), step(12, 'sell', 5, 3)].flat(),
    options: { horizon: 2, allowedActions: { '>= 10|x': ['sell'] } },
  });
  const model = await servePolicy(version);
  const at = async (step: number, stock: number) =>
    (await model.ask({ rows: [{ stock, site: 'x' }], step })).predictions[0];
  expect(await at(0, 9)).toMatchObject({
    action: { action: 'grow' },
    value: expect.closeTo(5, 1),
    actionValues: [{ probabilityBest: 1 }, { value: expect.closeTo(2, 1) }],
  });
  expect(await at(1, 9)).toMatchObject({ action: { action: 'sell' }, value: expect.closeTo(1, 1) });
  expect((await at(0, 10)).actionValues).toMatchObject([{ action: 'sell', visits: 200 }]);
  expect(version.policy.findings).toMatchObject({ untriedPairs: 4 });
});

it.each([
  [{ discount: 1 }, 'Lower it, or give "options.horizon"'],
  [{ terminalStates: ['d'] }, '"d" in "options.terminalStates" is not a state'],
  [
    { priorTransitions: [{ state: 'a', action: 'fly', next: 'b', count: 1 }] },
    '"fly" in "options.priorTransitions" is not an action',
  ],
  [{ horizon: 1000, draws: 2000 }, 'multiply to over'],
])('refuses the options %j', async (options, detail) => {
  await expect(runPolicy({ ...PROBLEM, options })).rejects.toThrow(detail);
});
