import { beforeAll, describe, expect, it } from 'vitest';
import type { PolicyFindings } from '../../../shared/contracts/policies.ts';
import type { PolicyPrediction } from '../../../shared/contracts/policy-predictions.ts';
import { mean } from '../../../workers/numeric/statistics.ts';
import { generate } from './harness.ts';
import { runPolicy, servePolicy } from './policy-harness.ts';

const method = 'ar-dae-sac';
const SMALL = { batchSize: 32, hidden: [24, 24], estimatorHidden: [24, 24] };

describe('where two actions are equally good', () => {
  let findings: PolicyFindings;
  let model: Awaited<ReturnType<typeof servePolicy>>;
  let actions: number[];
  const shareNear = (centre) => mean(actions.map((action) => Number(Math.abs(action - centre) < 0.15)));

  beforeAll(async () => {
    const transitions = generate(1000, (random) => {
      const action = 2 * random.uniform() - 1;
      return { state: 0, action, reward: -((action ** 2 - 0.25) ** 2) };
    });
    const version = await runPolicy({
      method,
      transitions,
      state: [{ name: 'state', angle: false }],
      action: [{ name: 'action', lower: -1, upper: 1 }],
      options: { ...SMALL, steps: 800, discount: 0, temperature: 0.05, leastStretch: 0, extrapolationPenalty: 0 },
    });
    ({ findings } = version.policy);
    model = await servePolicy(version);
    actions = [];
    for (let episode = 0; episode < 300; episode++) {
      const { predictions } = await model.ask({ rows: [{ state: 0 }], mode: 'explore', episode });
      actions.push(predictions[0].action.action);
    }
    return () => model.dispose();
  });

  // By quadrature of exp(reward / 0.05). At a temperature of 1 the second moment would be 0.305.
  it('explores in proportion to the exponential of the reward over the temperature', () => {
    expect(Math.abs(mean(actions.map((action) => action ** 2)) - 0.208)).toBeLessThan(0.03);
    expect(Math.abs(findings.entropy - 0.35)).toBeLessThan(0.1);
  });

  // The exact shares are 0.29, 0.10 and 0.29. No squashed Gaussian has such a valley.
  it('keeps both, and avoids their average', () => {
    expect(Math.min(shareNear(-0.5), shareNear(0.5))).toBeGreaterThan(Math.max(0.2, 1.5 * shareNear(0)));
  });

  it('exploits one of them', async () => {
    const [{ action, actionDraws }] = (await model.ask({ rows: [{ state: 0 }] })).predictions;
    expect(Math.abs(Math.abs(action.action) - 0.5)).toBeLessThan(0.1);
    expect(actionDraws[0]).toEqual([action.action]);
  });
});

describe('in episodes of two steps', () => {
  const DISCOUNT = 0.8;
  // The aim makes no difference until the next step. There, more is better, but the log has tried only 8 to 12.
  const transitions = generate(400, (random, episode) => {
    const [aim, push] = [20 * random.uniform(), 8 + 4 * random.uniform()];
    const reward = 1000 - (aim - 14) ** 2 + 5 * push;
    return [
      { episode, stage: 'aim', aimed: 10, action: aim, reward: 1000 * (1 - DISCOUNT), terminated: false },
      { episode, stage: 'push', aimed: aim, action: push, reward, terminated: true },
    ];
  }).flat();
  const [aiming, pushing] = [
    { stage: 'aim', aimed: 10 },
    { stage: 'push', aimed: 14 },
  ];
  let version: Awaited<ReturnType<typeof runPolicy>>;
  let answers: PolicyPrediction[];

  beforeAll(async () => {
    const action = [{ name: 'action', lower: 0, upper: 20 }];
    const options = { ...SMALL, draws: 8, steps: 900, discount: DISCOUNT };
    version = await runPolicy({ method, transitions, action, options });
    const model = await servePolicy(version);
    const rows = [
      { ...aiming, action: 6 },
      { ...pushing, action: 19 },
      { stage: 'push', aimed: 60 },
      { stage: 'push', aimed: 6 },
    ];
    answers = (await model.ask({ rows })).predictions;
    await model.dispose();
  });

  it('takes the action that pays off a step later', () => {
    expect(Math.abs(Number(answers[0].action.action) - 14)).toBeLessThan(2);
  });

  it('values an action by the discounted rewards that follow', () => {
    const exact = 1000 + DISCOUNT * (-((6 - 14) ** 2) + 5 * Number(answers[3].action.action));
    const { lower, upper } = answers[0].whatIf.credibleInterval;
    expect(Math.abs(answers[0].whatIf.value - exact)).toBeLessThan(5);
    expect([lower < exact, exact < upper]).toEqual([true, true]);
    expect(upper - lower).toBeLessThan(10);
  });

  it('stays by the logged actions, and flags others and unseen states', () => {
    expect(Math.abs(Number(answers[1].action.action) - 12)).toBeLessThan(1.5);
    const flags = [answers[0], answers[1].whatIf, answers[2]].map(({ outOfDistribution }) => outOfDistribution);
    expect(flags).toEqual([false, true, true]);
    expect(version.warnings.join()).not.toContain('leaves the range');
  });

  it('leaves them in a later round, and warns of that', async () => {
    const child = await runPolicy(
      { transitions: transitions.slice(0, 2), options: { steps: 100 } },
      { parent: version },
    );
    expect(child.warnings.join()).toContain('leaves the range of the logged actions');
  });

  it.each([
    [{ transitions: [{ x: 1, action: 0, reward: 1 }] }, 'set "options.discount" to 0'],
    [{ options: { hidden: [300] } }, 'may have 256 units'],
    [{ options: { batchSize: 1024, draws: 64, estimatorSteps: 10 } }, 'An update is too large'],
  ])('refuses %j', async (fields, message) => {
    const problem = { state: [{ name: 'x', angle: false }], action: [{ name: 'action', lower: -1, upper: 1 }] };
    await expect(runPolicy({ method, ...problem, ...fields })).rejects.toThrow(message);
  });
});
