/** Runs of the tabular policies, and of a baseline, in the finite environments. */
import { planPolicy } from '../../api/jobs/policies/plan.ts';
import type { Arrays } from '../../shared/arrays.ts';
import type { TabularOptions } from '../../shared/contracts/methods/tabular.ts';
import type { CurvePoint, PolicyPlan } from '../../shared/contracts/policies.ts';
import { createDriver } from '../../workers/jobs/driver.ts';
import type { Actor, Agent, AgentSettings, Policy } from '../../workers/learning/policies/contract.ts';
import type { Environment } from '../../workers/learning/policies/environments/contract.ts';
import { loadEnvironment } from '../../workers/learning/policies/environments/registry.ts';
import { simulate } from '../../workers/learning/policies/simulate.ts';
import { tabularAgent } from '../../workers/learning/policies/tabular/agent.ts';
import { Belief, type TabularMemory, tableOf } from '../../workers/learning/policies/tabular/table.ts';
import { Random } from '../../workers/numeric/random.ts';
import { type PolicyRun, runPolicy } from './run.ts';

export type Request = Parameters<typeof runPolicy>[0] & { seed: number };
type Settings = AgentSettings<TabularOptions>;
type Simulator = NonNullable<PolicyPlan['environment']>;

export interface Outcome {
  regret: number;
  /** [states]: the action that the last version exploits by. */
  policy: Int32Array;
}

/** In `deep-sea`, the best policy swims right in every state. */
export function swimsRight({ policy }: Outcome): boolean {
  return policy.every((action) => action === 1);
}

export async function explore(request: Request): Promise<Outcome> {
  const { posterior, curve = [] } = await runPolicy({ ...request, options: { draws: 20, ...request.options } });
  return { regret: lastRegret(curve), policy: bestPolicy(posterior.settings as Settings, posterior.arrays) };
}

/** The same posterior, followed greedily but for a share of random actions. So only the way of exploring differs. */
export async function exploreAtRandom(request: Request, epsilon: number): Promise<Outcome> {
  const { settings, environment, options } = await prepare(request);
  const tabular = tabularAgent(settings);
  const { actions, allowed } = tableOf(settings).rules;
  const agent: Agent<TabularMemory> = {
    ...tabular,
    async policy(memory, version): Promise<Policy> {
      const policy = await tabular.policy(memory, version);
      const greedy = await policy.actor('exploit', version.random('actor'));
      const dithering: Actor = (situation) => {
        const { state, random } = situation;
        if (random.uniform() >= epsilon) return greedy(situation);
        const open = [...Array(actions).keys()].filter((action) => allowed[state[0] * actions + action]);
        return { action: [open[random.integer(open.length)]] };
      };
      return { ...policy, actor: () => dithering };
    },
  };
  const { seed } = request;
  const start = { memory: await agent.start(new Random(seed)), roundsBefore: 0 };
  const { memory, curve } = await simulate(
    { agent, environment, options, imitates: false, seed, ...start, innerDriver: () => createDriver({ seed }) },
    createDriver({ seed }),
  );
  return { regret: lastRegret(curve), policy: bestPolicy(settings, memory) };
}

/** As a client would: it follows each version's `policy.json` for a round, and sends the log as a job of its own. */
export async function exploreByLogs(request: Request): Promise<Outcome> {
  const { settings, environment, options } = await prepare(request);
  const { method, problem } = settings;
  const { seed } = request;
  const random = new Random(seed, 'client');
  const actions = problem.action[0].labels as string[];
  let parent: PolicyRun = await runPolicy({ method, seed, ...problem, options: { ...settings.options, draws: 20 } });
  let world = environment.reset(random);
  let regret = 0;
  for (let round = 0; round < options.rounds; round++) {
    const rules = parent.documents?.['policy.json'] as { explore: string }[];
    const transitions = Array.from({ length: options.steps }, () => {
      const [state] = world;
      const action = rules[state].explore;
      const move = environment.step(world, [actions.indexOf(action)], random);
      world = move.world;
      regret += (environment.bestRewardRate as number) - move.reward;
      return { state, action, reward: move.reward, next_state: world[0] };
    });
    parent = await runPolicy({ seed, transitions }, { parent });
  }
  return { regret, policy: bestPolicy(settings, parent.posterior.arrays) };
}

async function prepare(
  request: Request,
): Promise<{ settings: Settings; environment: Environment; options: Simulator['options'] }> {
  const { plan } = planPolicy({ type: 'policy', ...request });
  const { name, options } = plan.environment as Simulator;
  const environment = (await loadEnvironment(name))(options, new Random(request.seed, 'environment'));
  return { settings: { ...plan, options: plan.options as TabularOptions }, environment, options };
}

function bestPolicy(settings: Settings, memory: Arrays): Int32Array {
  return new Belief(tableOf(settings), memory as TabularMemory).exploiting;
}

function lastRegret(curve: CurvePoint[]): number {
  return curve.at(-1)?.regret as number;
}
