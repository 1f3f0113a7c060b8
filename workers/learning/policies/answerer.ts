import { LRUCache } from 'lru-cache';
import type { Model } from '../../../shared/contracts/models.ts';
import type { PolicyMode, PolicyPrediction } from '../../../shared/contracts/policy-predictions.ts';
import type { AnswerOptions } from '../../../shared/contracts/predictions.ts';
import { actionCells, type Question, questionReader } from '../../../shared/policies/cells.ts';
import type { Device } from '../../engine/device.ts';
import type { Posterior } from '../../methods/contract.ts';
import { rowOf } from '../../numeric/linear-algebra.ts';
import { Random } from '../../numeric/random.ts';
import type { Answerer } from '../contract.ts';
import { oneByOne } from '../one-by-one.ts';
import type { Actor } from './contract.ts';
import { makeAgent } from './registry.ts';
import { type SavedPolicy, versionOf } from './version.ts';

const EPISODES_KEPT = 128;

const NO_EPISODE =
  'With no "episode", each request explores by a new posterior draw. Send one, so that an episode keeps to its plan.';

export async function loadPolicy(
  { kind, settings, arrays }: Posterior<SavedPolicy>,
  _model: Model,
  device: Device,
): Promise<Answerer> {
  const { problem } = settings;
  const agent = await makeAgent(kind, settings, device);
  const version = versionOf(settings);
  const policy = await agent.policy(arrays, version);
  const readQuestion = questionReader(problem);
  const actors = new LRUCache<string, Actor>({ max: EPISODES_KEPT });

  async function actorFor({ mode = 'exploit', episode, seed }: AnswerOptions): Promise<Actor> {
    const drawn = mode === 'explore' ? (episode ?? `seed ${seed}`) : '';
    const key = `${mode} ${drawn}`;
    const actor = actors.get(key) ?? (await policy.actor(mode as PolicyMode, version.episodeRandom(drawn)));
    actors.set(key, actor);
    return actor;
  }

  async function decide({ state, action }: Question, actor: Actor, options: AnswerOptions): Promise<PolicyPrediction> {
    const { level, step = 0, seed = settings.seed } = options;
    const random = (purpose: string): Random => new Random(seed, purpose, step, ...state);
    const situation = {
      state,
      step,
      plan: options.plan && new Float64Array(options.plan.flat()),
      random: random('act'),
    };
    const choice = await actor(situation);
    const assessment = await policy.assess(situation, choice, level);
    return {
      action: actionCells(problem.action, choice.action),
      ...assessment,
      plan: choice.plan && stepsOf(choice.plan, problem.action.length),
      whatIf: action && (await policy.whatIf?.({ ...situation, random: random('what if') }, action, level)),
    };
  }

  return oneByOne(
    async ({ rows, options }) => {
      const actor = await actorFor(options);
      const predictions: PolicyPrediction[] = [];
      for (const row of rows) predictions.push(withoutAbsent(await decide(readQuestion(row), actor, options)));
      const isAimless = options.mode === 'explore' && options.episode === undefined;
      return { predictions, warnings: [...(policy.warnings ?? []), ...(isAimless ? [NO_EPISODE] : [])] };
    },
    async () => agent.dispose?.(),
  );
}

function stepsOf(plan: Float64Array, width: number): number[][] {
  return Array.from({ length: plan.length / width }, (_, step) => [...rowOf(plan, width, step)]);
}

/** A `predict` job would give an absent field a column. */
function withoutAbsent(prediction: PolicyPrediction): PolicyPrediction {
  return Object.fromEntries(Object.entries(prediction).filter(([, value]) => value !== undefined)) as PolicyPrediction;
}
