/** `ar-dae-sac` at its defaults: in the built-in environments, and where two actions are equally good. */
import type { CurvePoint } from '../../shared/contracts/policies.ts';
import type { PolicyPrediction } from '../../shared/contracts/policy-predictions.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { actorCriticAgent } from '../../workers/learning/policies/actor-critic/agent.ts';
import type { Policy } from '../../workers/learning/policies/contract.ts';
import { pendulum } from '../../workers/learning/policies/environments/pendulum.ts';
import { playEpisode } from '../../workers/learning/policies/episode.ts';
import { type SavedPolicy, versionOf } from '../../workers/learning/policies/version.ts';
import { Random } from '../../workers/numeric/random.ts';
import { mean, sum } from '../../workers/numeric/statistics.ts';
import { type PolicyRun, runPolicy } from './run.ts';

type Figures = Record<string, number | string>;

const method = 'ar-dae-sac';
const LEVEL = 0.95;
const DRAWS = 1000;

async function withPolicy(run: PolicyRun, use: (policy: Policy) => Promise<Figures>): Promise<Figures> {
  const settings = run.posterior.settings as SavedPolicy;
  const agent = actorCriticAgent(settings as never, await openDevice('cpu'));
  try {
    return await use(await agent.policy(run.posterior.arrays, versionOf(settings)));
  } finally {
    await agent.dispose?.();
  }
}

function holds({ credibleInterval }: Pick<PolicyPrediction, 'credibleInterval'>, truth: number): number {
  return Number(credibleInterval !== undefined && credibleInterval.lower <= truth && truth <= credibleInterval.upper);
}

/** The values of an exploiting episode's first 100 steps, beside the discounted rewards that followed. */
async function pendulumValues(policy: Policy, discount: number, random: Random): Promise<Figures> {
  const world = pendulum({ rounds: 1, episodes: 1, steps: 400, testEpisodes: 0, noise: 0.01 });
  const course = { episode: 0, steps: 400, worldRandom: random, playerRandom: random };
  const { rows } = await playEpisode(world, await policy.actor('exploit', random), course);
  const [errors, inside]: number[][] = [[], []];
  for (const [step, { state, action }] of rows.slice(0, 100).entries()) {
    const earned = sum(rows.slice(step).map(({ reward }, later) => discount ** later * reward));
    const assessment = await policy.assess({ state: Float64Array.from(state), step, random }, { action }, LEVEL);
    errors.push(Math.abs((assessment.value as number) - earned));
    inside.push(holds(assessment, earned));
  }
  return { 'Error of `value`': mean(errors).toFixed(1), Coverage: mean(inside).toFixed(2) };
}

async function inEnvironment(environment: string, solved: number, seed: number): Promise<Figures> {
  const run = await runPolicy({ method, environment, environmentOptions: { testEpisodes: 3 }, seed });
  const curve = run.curve as CurvePoint[];
  const last = curve[curve.length - 1];
  const discount = run.policy.options.discount as number;
  return {
    'First round': Math.round(curve[0].return),
    'Solved in round': curve.find((point) => point.return >= solved)?.round ?? 'never',
    'Last round': Math.round(last.return),
    Test: Math.round(last.testReturn as number),
    ...(environment === 'pendulum' &&
      (await withPolicy(run, (own) => pendulumValues(own, discount, new Random(seed))))),
  };
}

const twoPeaks = (action: number): number => -((action ** 2 - 0.25) ** 2);

/** The state has no effect, so each draw is made in a state of its own. */
async function modeFigures(policy: Policy, random: Random): Promise<Figures> {
  const explore = await policy.actor('explore', random);
  const [actions, inside]: number[][] = [[], []];
  for (let draw = 0; draw < DRAWS; draw++) {
    const situation = { state: Float64Array.of(2 * random.uniform() - 1), step: 0, random };
    const choice = await explore(situation);
    actions.push(choice.action[0]);
    inside.push(holds(await policy.assess(situation, choice, LEVEL), twoPeaks(choice.action[0])));
  }
  const situation = { state: Float64Array.of(0), step: 0, random };
  const atOneState: number[] = [];
  for (let draw = 0; draw < DRAWS; draw++) atOneState.push((await explore(situation)).action[0]);
  const shareNear = (centre: number): string =>
    mean(atOneState.map((action) => Number(Math.abs(action - centre) < 0.15))).toFixed(2);
  return {
    'Near −0.5': shareNear(-0.5),
    'Near 0': shareNear(0),
    'Near 0.5': shareNear(0.5),
    'Mean square': mean(actions.map((action) => action ** 2)).toFixed(3),
    Coverage: mean(inside).toFixed(2),
  };
}

async function withTwoPeaks(options: Record<string, number>, noise: number, seed: number): Promise<Figures> {
  const random = new Random(seed, 'log');
  const transitions = Array.from({ length: 1000 }, () => {
    const [state, action] = [2 * random.uniform() - 1, 2 * random.uniform() - 1];
    return { state, action, reward: twoPeaks(action) + noise * random.normal(), terminated: true };
  });
  const run = await runPolicy({
    method,
    transitions,
    action: [{ name: 'action', lower: -1, upper: 1 }],
    options,
    seed,
  });
  const { entropy = 0, temperature = 0 } = run.policy.findings;
  const figures = await withPolicy(run, (policy) => modeFigures(policy, random));
  return { Temperature: temperature.toFixed(3), Entropy: entropy.toFixed(2), ...figures };
}

const TASKS: Record<string, (seed: number) => Promise<Figures>> = {
  Pendulum: (seed) => inEnvironment('pendulum', -450, seed),
  'Two peaks': (seed) => withTwoPeaks({ temperature: 0.05, leastStretch: 0, extrapolationPenalty: 0 }, 0, seed),
  'Two noisy peaks, defaults': (seed) => withTwoPeaks({}, 0.02, seed),
  'Cart-pole': (seed) => inEnvironment('cartpole-continuous', 200, seed),
};

export default async function measure(seeds: number): Promise<void> {
  for (const [name, task] of Object.entries(TASKS)) {
    console.log(`\n${name}\n`);
    for (let seed = 1; seed <= seeds; seed++) {
      const before = process.cpuUsage();
      const figures = await task(seed);
      const { user, system } = process.cpuUsage(before);
      const row = { Seed: seed, ...figures, 'CPU s': ((user + system) / 1e6).toFixed(0) };
      if (seed === 1) console.log(`| ${Object.keys(row).join(' | ')} |\n|${' --- |'.repeat(Object.keys(row).length)}`);
      console.log(`| ${Object.values(row).join(' | ')} |`);
    }
  }
}
