/** One version of a policy, from its parent or from nothing, and from a log, an environment or neither. */
import type { Arrays } from '../../../shared/arrays.ts';
import { policyMethod } from '../../../shared/contracts/methods/policies.ts';
import type { CurvePoint, PolicyPlan, PolicyReport } from '../../../shared/contracts/policies.ts';
import { fieldFor } from '../../../shared/policies/cells.ts';
import type { Transitions } from '../../../shared/policies/transitions.ts';
import type { Driver, MethodContext } from '../../methods/contract.ts';
import { Random } from '../../numeric/random.ts';
import type { Learnt } from '../contract.ts';
import type { Agent, Review } from './contract.ts';
import { loadEnvironment } from './environments/registry.ts';
import { makeAgent } from './registry.ts';
import { type Simulation, simulate } from './simulate.ts';
import { type SavedPolicy, versionOf } from './version.ts';

export interface Lesson {
  plan: PolicyPlan;
  batch?: Transitions;
  /** Its memory may be changed. */
  parent?: Knowledge;
  /** That of the lineage's first job. */
  firstSeed: number;
}

export interface Knowledge extends Pick<PolicyReport, 'round' | 'transitions'> {
  memory: Arrays;
}

export interface LearntPolicy extends Learnt, Pick<Review, 'documents'> {
  policy: PolicyReport;
  curve?: CurvePoint[];
}

type Context = MethodContext & Pick<Simulation, 'innerDriver'>;

const LEARNING_SHARE = 0.9;

export async function learnPolicy(lesson: Lesson, context: Context): Promise<LearntPolicy> {
  const { method, problem, options, seed } = lesson.plan;
  const { driver, device } = context;
  const { kind } = policyMethod(method);
  const agent = await makeAgent(kind, { method, problem, options }, device);
  try {
    const known = lesson.parent ?? { memory: await agent.start(driver.random('start')), round: 0, transitions: 0 };
    const learning = driver.stage('learning', LEARNING_SHARE);
    const { memory, round, transitions, curve } = await advance(agent, known, lesson, { ...context, driver: learning });
    const settings: SavedPolicy = { method, problem, options, round, seed };
    const reviewing: Driver = driver.stage('review', 1 - LEARNING_SHARE);
    const { findings, memory: arrays = memory, ...review } = await agent.review(memory, versionOf(settings), reviewing);
    return {
      features: problem.state.map(fieldFor),
      targets: problem.action.map(fieldFor),
      posterior: { kind, settings, arrays },
      policy: { round, transitions, problem, options, findings },
      curve,
      ...review,
    };
  } finally {
    await agent.dispose?.();
  }
}

async function advance(
  agent: Agent,
  known: Knowledge,
  { plan, batch, firstSeed }: Lesson,
  { driver, innerDriver }: Context,
): Promise<Knowledge & { curve?: CurvePoint[] }> {
  const { round, transitions } = known;
  if (batch) {
    const { memory } = await agent.learn(known.memory, batch, { number: round + 1, isLast: true, driver });
    return { memory, round: round + 1, transitions: transitions + batch.rewards.length };
  }
  if (!plan.environment) return known;
  const { name, options } = plan.environment;
  const environment = (await loadEnvironment(name))(options, new Random(firstSeed, 'environment'));
  const imitates = policyMethod(plan.method).imitates === true;
  const { memory, curve } = await simulate(
    { agent, environment, options, imitates, seed: plan.seed, memory: known.memory, roundsBefore: round, innerDriver },
    driver,
  );
  return { memory, curve, round: round + curve.length, transitions: transitions + (curve.at(-1) as CurvePoint).steps };
}
