/** The environments of Markou and Rasmussen's benchmark. Each is one unbroken run of about 5,000 steps. */
import type { EnvironmentEntry, EnvironmentOptions } from '../environments.ts';
import type { PolicyProblem } from '../policy-problem.ts';

const TOTAL_STEPS = 5000;
const FEWEST_STEPS = 3;

/** The paper's prior on rewards. */
const REWARD_PRIOR = { rewardMean: 0, rewardScale: 1, rewardPriorCount: 4 };

/** A round has as many steps as there are states. */
function schedule(states: number): { rounds: number; steps: number } {
  const steps = Math.max(FEWEST_STEPS, states);
  return { rounds: Math.ceil(TOTAL_STEPS / steps), steps };
}

function numbered(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index));
}

function problemOf(states: number, actions: string[]): Pick<PolicyProblem, 'state' | 'action'> {
  return { state: [{ name: 'state', labels: numbered(states) }], action: [{ name: 'action', labels: actions }] };
}

const sizeOf = ({ size }: EnvironmentOptions): number => size as number;

export const TABULAR_ENVIRONMENTS: readonly EnvironmentEntry[] = [
  {
    name: 'deep-sea',
    method: 'steering',
    defaults: ({ size = 15 }) => ({ size, ...schedule(size) }),
    problem: (options) => problemOf(sizeOf(options), ['left', 'right']),
    methodOptions: () => REWARD_PRIOR,
  },
  {
    name: 'wide-narrow',
    method: 'steering',
    defaults: ({ size = 3 }) => ({ size, actions: 6, ...schedule(2 * size + 1) }),
    problem: (options) => problemOf(2 * sizeOf(options) + 1, numbered(options.actions as number)),
    methodOptions(_method, options): Record<string, unknown> {
      const narrow = numbered(2 * sizeOf(options) + 1).filter(
        (_, state, all) => state % 2 === 1 || state === all.length - 1,
      );
      return { ...REWARD_PRIOR, allowedActions: Object.fromEntries(narrow.map((state) => [state, ['0']])) };
    },
  },
  {
    name: 'prior-mdp',
    method: 'steering',
    defaults: ({ size = 6 }) => ({ size, actions: 3, ...schedule(size) }),
    problem: (options) => problemOf(sizeOf(options), numbered(options.actions as number)),
    methodOptions: () => REWARD_PRIOR,
  },
];
