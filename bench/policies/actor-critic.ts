/** `ar-dae-sac` at its defaults: on the pendulum, in rounds and from a fixed log, and where two actions are equally good. */
import type { CurvePoint } from '../../shared/contracts/policies.ts';
import type { PolicyPrediction } from '../../shared/contracts/policy-predictions.ts';
import { openDevice } from '../../workers/engine/open-device.ts';
import { actorCriticAgent } from '../../workers/learning/policies/actor-critic/agent.ts';
import type { Actor, Policy } from '../../workers/learning/policies/contract.ts';
import { pendulum } from '../../workers/learning/policies/environments/pendulum.ts';
import { type Episode, type Player, playEpisode } from '../../workers/learning/policies/episode.ts';
import { type SavedPolicy, versionOf } from '../../workers/learning/policies/version.ts';
import { Random } from '../../workers/numeric/random.ts';
import { clamp, mean, sum } from '../../workers/numeric/statistics.ts';
import { type PolicyRun, runPolicy } from './run.ts';

type Figures = Record<string, number | string>;

const method = 'ar-dae-sac';
const LEVEL = 0.95;
/** The pendulum's return that counts as having learnt it. */
const SOLVED = -450;
const DRAWS = 1000;

async function withPolicy<Result>(run: PolicyRun, use: (policy: Policy) => Promise<Result>): Promise<Result> {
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

function swing(player: Player, steps: number, random: Random): Promise<Episode> {
  const world = pendulum({ rounds: 1, episodes: 1, steps, testEpisodes: 0, noise: 0.01 });
  return playEpisode(world, player, { episode: 0, steps, worldRandom: random, playerRandom: random });
}

/** The values of an exploiting episode's first 100 steps, beside the discounted rewards that followed. */
async function pendulumValues(policy: Policy, discount: number, random: Random): Promise<Figures> {
  const { rows } = await swing(await policy.actor('exploit', random), 400, random);
  const [errors, widths, inside]: number[][] = [[], [], []];
  for (const [step, { state, action }] of rows.slice(0, 100).entries()) {
    const earned = sum(rows.slice(step).map(({ reward }, later) => discount ** later * reward));
    const assessment = await policy.assess({ state: Float64Array.from(state), step, random }, { action }, LEVEL);
    errors.push(Math.abs((assessment.value as number) - earned));
    widths.push((assessment.credibleInterval?.upper as number) - (assessment.value as number));
    inside.push(holds(assessment, earned));
  }
  return {
    'Error of `value`': mean(errors).toFixed(1),
    'Half-width': mean(widths).toFixed(1),
    Coverage: mean(inside).toFixed(2),
  };
}

async function inEnvironment(seed: number): Promise<Figures> {
  const run = await runPolicy({ method, environment: 'pendulum', environmentOptions: { testEpisodes: 3 }, seed });
  const curve = run.curve as CurvePoint[];
  const last = curve[curve.length - 1];
  const discount = run.policy.options.discount as number;
  return {
    'First round': Math.round(curve[0].return),
    'Solved in round': curve.find((point) => point.return >= SOLVED)?.round ?? 'never',
    'Last round': Math.round(last.return),
    Test: Math.round(last.testReturn as number),
    ...(await withPolicy(run, (policy) => pendulumValues(policy, discount, new Random(seed)))),
  };
}

/** It pumps energy into the pendulum and catches it at the top, with an unsteady hand. */
const operator: Player = ({ state: [angle, speed], random }) => {
  const lack = 15 * (1 - Math.cos(angle)) - speed ** 2 / 2;
  const torque = Math.abs(angle) < 0.5 ? -10 * angle - 2 * speed : 0.1 * lack * Math.sign(speed);
  return { action: [clamp(clamp(torque, -2, 2) + 0.5 * random.normal(), -2, 2)] };
};

async function fromLog(seed: number): Promise<Figures> {
  const random = new Random(seed, 'log');
  const episodes: Episode[] = [];
  while (episodes.length < 10) episodes.push(await swing(operator, 200, random));
  const transitions = episodes.flatMap(({ rows }, episode) =>
    rows.map(({ state, action, reward }) => ({ episode, angle: state[0], speed: state[1], action: action[0], reward })),
  );
  const problem = {
    state: [{ name: 'angle', angle: true }, { name: 'speed' }],
    action: [{ name: 'action', lower: -2, upper: 2 }],
  };
  const figures: Figures = { Log: Math.round(mean(episodes.map(({ reward }) => reward))) };
  for (const [name, options] of Object.entries({ Default: {}, 'No penalty': { extrapolationPenalty: 0 } })) {
    const run = await runPolicy({ method, transitions, ...problem, options, seed });
    const tested = await withPolicy(run, async (policy) => {
      const returns: number[] = [];
      while (returns.length < 3) returns.push((await swing(await policy.actor('exploit', random), 200, random)).reward);
      return {
        [name]: Math.round(mean(returns)),
        [`${name}: flagged`]: (run.policy.findings.outOfDistributionShare as number).toFixed(2),
      };
    });
    Object.assign(figures, tested);
  }
  return figures;
}

const twoPeaks = (action: number): number => -((action ** 2 - 0.25) ** 2);

/** The shares are those of one state, so that a policy cannot pass by taking one side in some states and the other in the rest. */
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

const PEAKS_PROBLEM = { state: [{ name: 'state', angle: false }], action: [{ name: 'action', lower: -1, upper: 1 }] };

async function peaksLog(actor: Actor, rows: number, noise: number, random: Random): Promise<Record<string, unknown>[]> {
  const log: Record<string, unknown>[] = [];
  while (log.length < rows) {
    const state = 2 * random.uniform() - 1;
    const action = (await actor({ state: Float64Array.of(state), step: 0, random })).action[0];
    log.push({ state, action, reward: twoPeaks(action) + noise * random.normal(), terminated: true });
  }
  return log;
}

async function modesOf(run: PolicyRun, random: Random): Promise<Figures> {
  const { entropy = 0, temperature = 0 } = run.policy.findings;
  const figures = await withPolicy(run, (policy) => modeFigures(policy, random));
  return { Temperature: temperature.toFixed(3), Entropy: entropy.toFixed(2), ...figures };
}

async function withTwoPeaks(options: Record<string, number>, noise: number, seed: number): Promise<Figures> {
  const random = new Random(seed, 'log');
  const transitions = await peaksLog(() => ({ action: [2 * random.uniform() - 1] }), 1000, noise, random);
  return modesOf(await runPolicy({ method, transitions, ...PEAKS_PROBLEM, options, seed }), random);
}

/** From a version that has seen nothing, each round learns from 200 of the last one's own actions. */
async function inRounds(seed: number): Promise<Figures> {
  const random = new Random(seed, 'log');
  let run = await runPolicy({ method, ...PEAKS_PROBLEM, seed });
  for (let round = 0; round < 5; round++) {
    const transitions = await withPolicy(run, async (policy) =>
      peaksLog(await policy.actor('explore', random), 200, 0.02, random),
    );
    run = await runPolicy({ transitions, seed: random.uint32() }, { parent: run });
  }
  return modesOf(run, random);
}

const TASKS: Record<string, (seed: number) => Promise<Figures>> = {
  Pendulum: inEnvironment,
  'Two peaks': (seed) => withTwoPeaks({ temperature: 0.05, leastStretch: 0, extrapolationPenalty: 0 }, 0, seed),
  'Two noisy peaks, defaults': (seed) => withTwoPeaks({}, 0.02, seed),
  'Two noisy peaks, in rounds': inRounds,
  'Pendulum from a log': fromLog,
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
