import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import type { LocalProcess } from '../../infra/local-process.ts';
import { type Client, clientOf, expectProblem } from '../support/client.ts';
import { followManual } from '../support/manual.ts';
import { launch } from '../support/platform.ts';

const PAGE = 'docs/policies.md';
const SWITCH = {
  state: [{ name: 'state', labels: ['off', 'on'] }],
  action: [{ name: 'action', labels: ['wait', 'flip'] }],
};
const FLIP = { state: 'off', action: 'flip', reward: 1, next_state: 'on' };

let server: LocalProcess;
let api: Client;

const post = (request: object) => api.http.post('/jobs').send({ type: 'policy', ...request });
const finish = async (request: object) => (await post(request).set('prefer', 'wait=100').expect(200)).body;

beforeAll(async () => {
  server = await launch('serve', { CREDENCE_WORKERS: 1 });
  api = clientOf(server);
});

/** It opens to one sequence of keys. A wrong key ends the try, and pays a little. */
function lock(code: string[]) {
  let at = 0;
  const earnings: number[] = [];
  return {
    earnings,
    reset() {
      at = 0;
      return { pins: at };
    },
    step({ key }) {
      const isRight = key === code[at];
      if (isRight) at += 1;
      const terminated = !isRight || at === code.length;
      const reward = isRight ? Number(terminated) : 0.05;
      if (terminated) earnings.push(reward);
      return { state: { pins: at }, reward, terminated };
    },
  };
}

it("learns a lock that only the client has, by the manual's loop", async () => {
  const [, loop] = /^```js\n([\s\S]*?)^```$/m.exec(readFileSync(PAGE, 'utf8'));
  const learnInRounds = new Function(`return ${loop}`)();
  const code = ['c', 'a', 'b'];
  const system = lock(code);
  const problem = {
    state: [{ name: 'pins', labels: ['0', '1', '2', '3'] }],
    action: [{ name: 'key', labels: ['a', 'b', 'c'] }],
    options: { rewardScale: 0.5, terminalStates: ['3'], draws: 50 },
    name: 'lock',
  };
  const model = await learnInRounds(server.url, system, problem, { rounds: 8, episodes: 5, steps: 3 });
  // Random keys open it once in 27 tries.
  expect(system.earnings.slice(-10).filter((reward) => reward === 1).length).toBeGreaterThanOrEqual(5);
  const { predictions } = await api.predict('lock', [{ pins: 0 }, { pins: 1 }, { pins: 2 }]);
  expect(predictions.map(({ action }) => action.key)).toEqual(code);
  for (const [pins, { credibleInterval }] of predictions.entries()) {
    expect(credibleInterval.lower).toBeLessThan(0.95 ** (2 - pins));
    expect(credibleInterval.upper).toBeGreaterThan(0.95 ** (2 - pins));
  }
  expect(await api.read(`/models/${model}`)).toMatchObject({ version: 9, policy: { round: 8, batchId: 'round-8' } });
  expect((await api.predict('lock@1', [{ pins: 0 }])).predictions[0].outOfDistribution).toBe(true);
});

it("services worn machines, as in the manual's example", async () => {
  const [first, { predictions }, second, rules] = await followManual(api, PAGE);
  expect(first.warnings.at(-1)).toMatch('never tried, such as "service" in "good"');
  expect(predictions).toMatchObject([
    { action: { action: 'service' }, outOfDistribution: false },
    { action: { action: 'run' }, whatIf: { outOfDistribution: true } },
  ]);
  // V(worn) = -30 + 0.95 V(good), and V(good) = 100 + 0.95 (0.8 V(good) + 0.2 V(worn)).
  const exact = -30 + (0.95 * (100 - 0.19 * 30)) / (1 - 0.76 - 0.19 * 0.95);
  expect(predictions[0].credibleInterval.lower).toBeLessThan(exact);
  expect(predictions[0].credibleInterval.upper).toBeGreaterThan(exact);
  expect(second).toMatchObject({ version: 2, policy: { transitions: 601, findings: { untriedPairs: 0 } } });
  expect(rules).toContainEqual(expect.objectContaining({ state: 'worn', exploit: 'service' }));

  const dataset = await api.upload([{ state: 'good' }, { state: 'worn' }]);
  const { id, result } = await finish({ type: 'predict', model: 'upkeep', dataset });
  const { text } = await api.http.get(`/jobs/${id}/artifacts/${result.artifacts[0].name}`).buffer().expect(200);
  expect(text).toMatch(/\brun\b.*\n.*\bservice\b/);
});

it('counts a batch once, however it is sent again', async () => {
  const root = (await finish({ ...SWITCH, name: 'switch' })).result.model;
  const batch = { batchId: 'monday', transitions: [FLIP, FLIP] };
  const racing = await Promise.all([1, 2].map(() => finish({ ...batch, parent: 'switch' })));
  const [first] = racing;
  const dataset = await api.upload(batch.transitions);
  const again = [
    await finish({ ...batch, parent: 'switch' }),
    await finish({ batchId: 'monday', dataset, parent: root }),
  ];
  expect([...racing, ...again].map(({ id }) => id)).toEqual(Array(4).fill(first.id));

  const later = (await finish({ parent: 'switch', batchId: 'tuesday', transitions: [FLIP] })).result;
  const { result } = await finish({ ...batch, parent: later.model });
  expect(result).toMatchObject({
    repeated: true,
    model: later.model,
    version: 3,
    artifacts: later.artifacts.map(({ name }) => ({ name })),
  });
  const [{ actionValues }] = (await api.predict('switch', [{ state: 'off' }])).predictions;
  expect(actionValues.map(({ visits }) => visits)).toEqual([0, 3]);
  for (const parent of [root, later.model])
    expectProblem(await post({ ...batch, parent, transitions: [FLIP] }), 422, '"monday" was used for other rows');
});

it('reports progress in an environment, and frees the batch of a job that is cancelled', async () => {
  const long = await api.submit({
    type: 'policy',
    environment: 'deep-sea',
    environmentOptions: { size: 100, rounds: 2000 },
  });
  const batch = { type: 'policy', ...SWITCH, batchId: 'waiting', transitions: [FLIP] };
  const queued = await api.submit(batch);
  await api.training(long);
  expect((await api.read(`/jobs/${long}`)).progress).toMatchObject({
    stage: 'learning',
    metrics: { regret: expect.any(Number) },
  });
  for (const id of [queued, long]) {
    await api.http.post(`/jobs/${id}/cancel`).expect(200);
    expect((await api.ended(id)).status).toBe('canceled');
  }
  expect((await api.run(batch)).policy.transitions).toBe(1);
});

describe('a broken log gets a 422 that names the row', () => {
  const HEATER = { state: [{ name: 'state' }], action: [{ name: 'action', lower: 0, upper: 1 }] };
  const steps = (row: object, last: object) =>
    [0, 1, 2].map((step) => ({ episode: 'a', step, ...row, ...(step === 2 && last) }));

  it.each([
    ['a duplicate step', SWITCH, steps(FLIP, { step: 0 }), 'Step 0 of episode "a" is also in'],
    ['an unknown state', SWITCH, steps(FLIP, { state: 'of' }), '"of" is not a label of "state"'],
    ['an unknown next state', SWITCH, steps(FLIP, { next_state: 'up' }), '"up" is not a label of "next_state"'],
    ['an unknown action', SWITCH, steps(FLIP, { action: 'kick' }), '"kick" is not a label of "action"'],
    ['a missing reward', SWITCH, steps(FLIP, { reward: null }), 'Column "reward" has no value'],
    [
      'an action out of bounds',
      HEATER,
      steps({ state: 18.5, action: 0.5, reward: 1 }, { action: 1.5 }),
      'Action "action" is 1.5, outside its bounds of 0 and 1',
    ],
    [
      'a forbidden action',
      { ...SWITCH, options: { allowedActions: { on: ['wait'] } } },
      steps(FLIP, { state: 'on' }),
      'State "on" does not allow "flip"',
    ],
  ])('for %s', async (_, problem, transitions, detail) => {
    expectProblem(await post({ ...problem, transitions }), 422, `transitions[2]: ${detail}`);
    expectProblem(await post({ ...problem, dataset: await api.upload(transitions) }), 422, `Row 3: ${detail}`);
  });
});
