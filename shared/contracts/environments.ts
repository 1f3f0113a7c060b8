/** The built-in environments of the `policy` job. */
import { between, count, type Filled } from './methods/options.ts';
import type { PolicyProblem } from './policy-problem.ts';
import { named } from './schema.ts';
import type { Static } from './typebox.ts';

export const EnvironmentOptions = named(
  'EnvironmentOptions',
  {
    rounds: count(1, 2000, 'How many times the policy acts and then learns.'),
    episodes: count(1, 100, 'How many episodes a round has. 1 if absent.'),
    steps: count(1, 10_000, 'The most steps of an episode.'),
    testEpisodes: count(0, 1000, 'How many episodes test the policy, which only exploits in them and learns nothing.'),
    testEvery: count(
      1,
      2000,
      'A test follows the last round, and each multiple of this. An imitator has one each round.',
    ),
    size: count(1, 500, 'For `deep-sea` and `prior-mdp`, the states. For `wide-narrow`, the wide ones.'),
    actions: count(2, 50, 'For `prior-mdp` and `wide-narrow`: how many there are to choose from.'),
    mistakeRate: between(
      0,
      1,
      "For `cartpole`, `acrobot` and `mountain-car-grid`: the chance that the demonstrator takes another action than its rule's.",
    ),
    noise: between(
      0,
      1,
      'For `pendulum` and `cartpole-continuous`: the standard deviation of what each step adds to a state column.',
    ),
  },
  { description: 'Each environment has defaults of its own, and takes the options that apply to it.' },
);
export type EnvironmentOptions = Static<typeof EnvironmentOptions>;
export type FilledEnvironmentOptions = Filled<EnvironmentOptions, 'rounds' | 'episodes' | 'steps' | 'testEpisodes'>;

/** What the API knows of an environment. */
export interface EnvironmentEntry {
  name: string;
  /** That of a job that names none. */
  method: string;
  /** Whether it has a demonstrator for a method to imitate. */
  hasDemonstrator?: boolean;
  /** It takes the options of the loop, and those others that have a default here. `method` is absent for its own. */
  defaults(given: EnvironmentOptions, method?: string): Filled<EnvironmentOptions, 'rounds' | 'steps'>;
  problem(options: FilledEnvironmentOptions): Pick<PolicyProblem, 'state' | 'action'>;
  /** What a method must be told of it, such as a known cost. A request's own `options` come first. */
  methodOptions?(method: string, options: FilledEnvironmentOptions): Record<string, unknown>;
}
