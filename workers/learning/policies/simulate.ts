/** Rounds in a built-in environment: act, learn, and now and then test. Each round is one step of the driver. */
import { type Arrays, nest, unnest } from '../../../shared/arrays.ts';
import type { FilledEnvironmentOptions } from '../../../shared/contracts/environments.ts';
import type { CurvePoint } from '../../../shared/contracts/policies.ts';
import type { PolicyMode } from '../../../shared/contracts/policy-predictions.ts';
import { packTransitions } from '../../../shared/policies/transitions.ts';
import type { Driver, Stepped } from '../../methods/contract.ts';
import { Random } from '../../numeric/random.ts';
import { concatenate } from '../../numeric/rows.ts';
import { mean, sum } from '../../numeric/statistics.ts';
import type { Agent } from './contract.ts';
import type { Environment } from './environments/contract.ts';
import { type Episode, type Player, playEpisode } from './episode.ts';
import { versionOf } from './version.ts';

export interface Simulation {
  agent: Agent;
  environment: Environment;
  options: FilledEnvironmentOptions;
  imitates: boolean;
  seed: number;
  /** What the agent starts with, and from how many rounds. */
  memory: Arrays;
  roundsBefore: number;
  /** For the loops inside a round, which is repeated whole if it is cut off. */
  innerDriver(seed: number): Driver;
}

/** Beside the agent's memory. */
type Progress = {
  /** Empty unless the next episode goes on from it. */
  world: Float64Array;
  /** The steps and the reward so far. */
  totals: Float64Array;
  /** JSON, as the method names its own figures: each point and a comma. */
  curve: Uint8Array;
};

export async function simulate(
  simulation: Simulation,
  driver: Driver,
): Promise<{ memory: Arrays; curve: CurvePoint[] }> {
  const start = { world: new Float64Array(), totals: new Float64Array(2), curve: new Uint8Array() };
  const end = await driver.run<Arrays & Progress>({
    steps: simulation.options.rounds,
    init: () => ({ ...nest('memory', simulation.memory), ...start }),
    step: (state, index, random) => playRound(simulation, state, index + 1, random),
  });
  return { memory: unnest('memory', end), curve: JSON.parse(`[${new TextDecoder().decode(end.curve).slice(0, -1)}]`) };
}

/** @param count of this job's rounds, with this one */
async function playRound(
  simulation: Simulation,
  state: Arrays & Progress,
  count: number,
  random: Random,
): Promise<Stepped<Arrays & Progress>> {
  const { agent, environment, options, imitates } = simulation;
  const round = simulation.roundsBefore + count;
  const isLast = count === options.rounds;
  const before = unnest('memory', state);
  const from = state.world.length > 0 ? state.world : undefined;
  const played = await play(simulation, before, {
    round: round - 1,
    mode: 'explore',
    episodes: options.episodes,
    from,
  });
  const batch = packTransitions(played.flatMap(({ rows }) => rows));
  const driver = simulation.innerDriver(random.uint32());
  const { memory, metrics = {} } = await agent.learn(before, batch, { number: round, isLast, driver });

  const isTested = imitates || isLast || count % (options.testEvery ?? options.rounds) === 0;
  const episodes = isTested ? Math.max(options.testEpisodes, Number(imitates)) : 0;
  const tested = episodes > 0 ? await play(simulation, memory, { round, mode: 'exploit', episodes }) : undefined;
  const [steps, reward] = [state.totals[0] + batch.rewards.length, state.totals[1] + sum(batch.rewards)];
  const figures = {
    return: meanReward(played),
    ...(tested && { testReturn: meanReward(tested) }),
    ...(tested && imitates && { return: meanReward(tested), demonstratorReturn: meanReward(played) }),
    ...(environment.bestRewardRate !== undefined &&
      !imitates && { regret: steps * environment.bestRewardRate - reward }),
  };
  const point: CurvePoint = { round, steps, ...figures, metrics };
  const progress = {
    world: (environment.isContinuing && played.at(-1)?.world) || new Float64Array(),
    totals: Float64Array.of(steps, reward),
    curve: concatenate([state.curve, new TextEncoder().encode(`${JSON.stringify(point)},`)]),
  };
  return { state: { ...nest('memory', memory), ...progress }, metrics: { ...metrics, ...figures } };
}

interface Outing {
  /** Of the version that acts. */
  round: number;
  mode: PolicyMode;
  episodes: number;
  from?: Float64Array;
}

async function play(
  { agent, environment, options, imitates, seed }: Simulation,
  memory: Arrays,
  outing: Outing,
): Promise<Episode[]> {
  const { round, mode } = outing;
  const version = versionOf({ seed, round });
  const policy = imitates && mode === 'explore' ? undefined : await agent.policy(memory, version);
  const demonstrator: Player = ({ random }, world) => ({
    action: environment.demonstrate?.(world, random) as ArrayLike<number>,
  });
  const [worldRandom, playerRandom] = ['world', 'player'].map((part) => new Random(seed, round, mode, part));
  const episodes: Episode[] = [];
  let { from } = outing;
  for (let episode = 0; episode < outing.episodes; episode++) {
    const player = (await policy?.actor(mode, version.episodeRandom(String(episode)))) ?? demonstrator;
    episodes.push(
      await playEpisode(environment, player, { episode, steps: options.steps, from, worldRandom, playerRandom }),
    );
    from = environment.isContinuing ? episodes[episode].world : undefined;
  }
  return episodes;
}

function meanReward(episodes: Episode[]): number {
  return mean(episodes.map(({ reward }) => reward));
}
