/** `ksrl` and `mpc-psrl` from a log, in rounds and in an environment. */
import { beforeAll, describe, expect, it } from 'vitest';
import { makeTable } from '../../../examples/make-table.ts';
import { pendulum } from '../../../workers/learning/policies/environments/pendulum.ts';
import { playEpisode } from '../../../workers/learning/policies/episode.ts';
import { dot } from '../../../workers/numeric/linear-algebra.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { generate } from './harness.ts';
import { runPolicy, servePolicy } from './policy-harness.ts';

const TANK = {
  state: [{ name: 'temperature' }],
  action: [{ name: 'heater', lower: 0, upper: 1 }],
  options: { cost: [{ name: 'temperature', target: 50 }], horizon: 5 },
  transitions: await makeTable('tank'),
};

const runTank = (options = {}, fields = {}) =>
  runPolicy({ ...TANK, options: { ...TANK.options, ...options }, ...fields });

async function answersOf(version, rows, fields = {}) {
  return (await (await servePolicy(version)).ask({ rows, ...fields })).predictions;
}

const layerOf = (units, below) =>
  units.map((unit) => dot(unit, [...below, 1])).map((total) => total / Math.hypot(1, total));

const widthOf = ({ lower, upper }) => upper - lower;

describe('from the log of a tank', () => {
  const trial = { temperature: 40, heater: 0.5 };
  let thinned: Awaited<ReturnType<typeof runPolicy>>;

  beforeAll(async () => {
    thinned = await runTank({ size: 40 });
  });

  it('heats when cold, rests when hot, holds the target, and flags a state beyond the log', async () => {
    const answers = await answersOf(
      thinned,
      [40, 60, 50, 120].map((temperature) => ({ temperature })),
    );
    expect(answers.slice(0, 3).map(({ action }) => action.heater)).toEqual(
      [1, 0, 0.5].map((best) => expect.closeTo(best, 1)),
    );
    expect(answers.map(({ outOfDistribution }) => outOfDistribution)).toEqual([false, false, false, true]);
    // From 40, the best plan leaves gaps to 50 of 10, 6, 2.4, 0 and 0.
    expect(answers[0].credibleInterval.lower).toBeLessThan(-141.76);
    expect(answers[0].credibleInterval.upper).toBeGreaterThan(-141.76);
  });

  it('aims the same model at a new target', async () => {
    const child = await runPolicy({ options: { cost: [{ name: 'temperature', target: 45 }] } }, { parent: thinned });
    const [{ action }] = await answersOf(child, [{ temperature: 45 }]);
    expect(action.heater).toBeCloseTo(2.5 / 6, 1);
  });

  it('finds the noise in held-out episodes', () => {
    const { rows, nextState } = thinned.policy.findings.oneStep;
    expect(rows).toBe(2 * 39);
    expect(Math.abs(nextState.temperature.rmse - 0.2)).toBeLessThan(0.05);
    expect(nextState.temperature.coverage).toBeGreaterThan(0.85);
    expect(thinned.warnings).toEqual([]);
  });

  it('is less sure of a step with a coreset than with every row', async () => {
    const whole = await runTank({}, { method: 'mpc-psrl' });
    expect([thinned, whole].map(({ policy }) => policy.findings.keptTransitions)).toEqual([40, 390]);
    const [few, all] = await Promise.all(
      [thinned, whole].map(async (version) => (await answersOf(version, [trial]))[0].whatIf.nextState.temperature),
    );
    for (const { mean } of [few, all]) expect(Math.abs(mean - 41)).toBeLessThan(0.1);
    expect(widthOf(few.credibleInterval)).toBeGreaterThan(2 * widthOf(all.credibleInterval));
    expect(widthOf(all.predictiveInterval)).toBeCloseTo(2 * 1.96 * 0.2, 1);
  });

  it.each([
    [
      { basis: 'fourier' },
      ({ products, amplitude, cosines }, inputs) => [
        ...products.map(([left, right]) => inputs[left] * inputs[right]),
        ...cosines.map(({ phase, frequencies }) => amplitude * Math.cos(phase + dot(frequencies, inputs))),
      ],
    ],
    [
      { basis: 'network', hidden: [4, 3], steps: 20 },
      ({ layers: [first, second] }, inputs) => layerOf(second, layerOf(first, inputs)),
    ],
  ])('exports dynamics that a client can compute, with %j', async (options, expand) => {
    const version = await runTank(options, { transitions: TANK.transitions.slice(0, 120) });
    const { centres, scales, features, weights } = version.documents['dynamics.json'];
    const inputs = Object.values(trial).map((value, input) => (value - centres[input]) / scales[input]);
    const next = trial.temperature + dot(weights.changes[0], [...inputs, ...expand(features, inputs), 1]);
    expect(next).toBeCloseTo((await answersOf(version, [trial]))[0].whatIf.nextState.temperature.mean, 4);
    expect(Math.abs(next - 41)).toBeLessThan(0.15);
  });

  it('warns of a log in which the action follows from the state', async () => {
    const transitions = generate(100, (random) => {
      const temperature = 20 + 50 * random.uniform();
      const heater = (70 - temperature) / 50;
      return { temperature, heater, next_temperature: 0.9 * temperature + 2 + 6 * heater + 0.2 * random.normal() };
    });
    expect((await runTank({}, { transitions })).warnings).toContainEqual(
      expect.stringContaining('like values of "heater"'),
    );
  });

  it.each([
    [{ cost: [{ name: 'pressure' }] }, /names "pressure".*temperature, heater/],
    [{ elites: 61 }, /above the population of 60/],
    [{ hidden: [8] }, /"options.hidden" does not apply/],
    [{ population: 5000, horizon: 200 }, /Lower one of them/],
  ])('refuses %j', async (options, message) => {
    await expect(runTank(options)).rejects.toThrow(message);
  });
});

it('learns where episodes end, and gives up reward to stay clear of it', async () => {
  const transitions = generate(200, (random) => {
    const [position, action] = [random.uniform(), random.uniform() - 0.5];
    const next = position + action;
    return { position, action, next_position: next, reward: 1 + action, terminated: next > 1 };
  });
  const action = [{ name: 'action', lower: -0.5, upper: 0.5 }];
  const version = await runPolicy({ transitions, action, options: { horizon: 4 } });
  const [edge] = await answersOf(version, [{ position: 0.9, action: 0.5 }]);
  expect(edge.action.action).toBeLessThan(0.1);
  expect(edge.terminationProbability).toBeLessThan(0.2);
  expect(edge.whatIf.terminationProbability).toBeGreaterThan(0.8);
  expect(edge.whatIf.value).toBeLessThan(edge.value);
});

it('swings a pendulum up by the sixth round of a client, with under 30% of the rows', async () => {
  const cost = [{ name: 'angle' }, { name: 'speed', weight: 0.1 }, { name: 'torque', weight: 0.001 }];
  let parent = await runPolicy({
    state: [{ name: 'angle', angle: true }, { name: 'speed' }],
    action: [{ name: 'torque', lower: -2, upper: 2 }],
    // A sixth of the default search. `bench/policies/planning.ts` has the whole.
    options: { cost, population: 20, iterations: 1, draws: 20 },
  });
  const returns = [];
  for (let episode = 0; episode < 6; episode++) {
    const model = await servePolicy(parent);
    let plan: number[][];
    const player = async ({ state: [angle, speed] }) => {
      const [answer] = (await model.ask({ rows: [{ angle, speed }], mode: 'explore', episode, plan })).predictions;
      plan = answer.plan;
      return { action: [answer.action.torque] };
    };
    const course = { episode, steps: 200, worldRandom: new Random('pendulum', episode) };
    const { rows, reward } = await playEpisode(pendulum({ noise: 0.01 }), player, course);
    const transitions = rows.map(({ state: [angle, speed], action: [torque], next: [next_angle, next_speed] }) => ({
      angle,
      speed,
      torque,
      next_angle,
      next_speed,
    }));
    parent = await runPolicy({ transitions }, { parent });
    returns.push(reward);
  }
  expect(returns[0]).toBeLessThan(-1400);
  expect(returns[5]).toBeGreaterThan(-450);
  expect(parent.policy).toMatchObject({ transitions: 1200, findings: { keptTransitions: 307 } });
});
