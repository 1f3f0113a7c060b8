import type { Device } from '../../engine/device.ts';
import type { Agent, AgentMaker, AgentSettings } from './contract.ts';

/** The code behind each `kind` of `POLICY_METHODS`, loaded when a job or a model needs it. */
const AGENTS = new Map<string, () => Promise<AgentMaker<never>>>([
  ['tabular-policy', async () => (await import('./tabular/agent.ts')).tabularAgent],
  ['planning-policy', async () => (await import('./planning/agent.ts')).planningAgent],
  ['actor-critic-policy', async () => (await import('./actor-critic/agent.ts')).actorCriticAgent],
  ['imitation-policy', async () => (await import('./imitation/agent.ts')).imitationAgent],
]);

export const POLICY_KINDS: readonly string[] = [...AGENTS.keys()];

export async function makeAgent(kind: string, settings: AgentSettings, device: Device): Promise<Agent> {
  const load = AGENTS.get(kind);
  if (!load) throw new Error(`The policy "${kind}" has no code.`);
  return (await load())(settings as AgentSettings<never>, device);
}
