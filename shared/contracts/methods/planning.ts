/** The `policy` methods that learn a model of the process and plan in it. */
import { LARGEST_VALUE } from '../policy-problem.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import { between, count, type Filled } from './options.ts';
import type { PolicyCase, PolicyEntry } from './policies.ts';

const CostTerm = named(
  'CostTerm',
  {
    name: Type.String({ description: 'A state or action column.' }),
    target: between(-LARGEST_VALUE, LARGEST_VALUE, 'Where it should be. 0 if absent.'),
    weight: between(0, LARGEST_VALUE, '1 if absent.'),
  },
  { description: 'A step costs weight × (value − target)². An angle is measured the short way round.' },
);
export type CostTerm = Static<typeof CostTerm>;

const planningFields = {
  cost: Type.Optional(
    Type.Array(CostTerm, {
      minItems: 1,
      maxItems: 100,
      description: 'A known reward: minus the sum of these. When absent, the reward is learnt from the log.',
    }),
  ),
  horizon: count(1, 200, 'How many steps a plan has. It must be long enough for an action to pay off.', 20),
  discount: between(0, 1, 'What a reward is worth for each step that it lies ahead in a plan.', 1),
  population: count(4, 5000, 'How many plans are tried in an iteration.', 60),
  elites: count(1, 1000, 'How many of the best shape the next iteration. When absent, a twelfth of `population`.'),
  iterations: count(1, 50, 'How many times a `plan` is refined at each step. Four times as many if none is given.', 2),
  draws: count(20, 1000, 'How many posterior draws give `value` and its interval.', 100),
  basis: Type.Optional(
    choice(['fourier', 'network'], {
      default: 'fourier',
      description:
        "What the model adds to a linear one: products and random cosines, or a trained network's last layer.",
    }),
  ),
  cosines: count(2, 256, 'For `fourier`: how many. When absent, eight for each input, from 48 to 160.'),
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 200 }), {
      minItems: 1,
      maxItems: 4,
      description: 'For `network`: the widths of its layers. [32, 32] if absent.',
    }),
  ),
  steps: count(1, 5000, 'For `network`: passes over the rows in each round. 200 if absent.'),
};

const MpcPsrlOptions = named('MpcPsrlOptions', planningFields);

const KsrlOptions = named('KsrlOptions', {
  ...planningFields,
  size: count(20, 100_000, 'How many rows the coreset may be thinned to. When absent, it follows `growth`.'),
  growth: between(
    0,
    1,
    "The paper's α. The coreset grows as the rows seen to the power (1 + α)/2, and round k may raise its squared discrepancy by k^−(1 + α).",
    0.5,
  ),
});

/** Those of `mpc-psrl` have no `growth`. */
export type PlanningOptions = Filled<
  Static<typeof KsrlOptions>,
  'horizon' | 'discount' | 'population' | 'iterations' | 'draws' | 'basis'
>;

const MOST_COLUMNS = 40;
const MOST_IMAGINED_STEPS = { decision: 200_000, job: 5e9 };
const MOST_STORED_NUMBERS = 2e7;

function optionsRefusal(options: PlanningOptions): string | undefined {
  const { population, horizon, iterations, elites = 1, basis } = options;
  if (elites > population) return `"options.elites" is ${elites}, above the population of ${population}. Lower it.`;
  const imagined = population * horizon * iterations;
  if (imagined > MOST_IMAGINED_STEPS.decision)
    return `population × horizon × iterations is ${imagined}, and at most ${MOST_IMAGINED_STEPS.decision} steps can be imagined for a decision. Lower one of them.`;
  const foreign = basis === 'fourier' ? (['hidden', 'steps'] as const) : (['cosines'] as const);
  const stray = foreign.find((name) => options[name] !== undefined);
  return stray && `"options.${stray}" does not apply when "basis" is "${basis}". Remove it, or change "basis".`;
}

function jobRefusal(options: PlanningOptions, { problem, batch, transitions }: PolicyCase): string | undefined {
  const names = [...problem.state, ...problem.action].map(({ name }) => name);
  if (names.length > MOST_COLUMNS)
    return `There are ${names.length} state and action columns, and a planner takes at most ${MOST_COLUMNS}. Name fewer in "state".`;
  const unknown = options.cost?.find(({ name }) => !names.includes(name));
  if (unknown) return `"options.cost" names "${unknown.name}". Use a state or action column: ${names.join(', ')}.`;
  if (batch && !batch.hasNext.includes(1) && !batch.terminated.includes(1))
    return 'No row shows what followed its action. Add the next-state columns, or send consecutive steps of an episode.';
  const mostRows = Math.floor(MOST_STORED_NUMBERS / (names.length + problem.state.length + 1));
  if (options.growth === undefined && transitions > mostRows)
    return `"mpc-psrl" keeps every row, and has room for ${mostRows} of these, not ${transitions}. Use "ksrl".`;
  if (!batch && transitions * options.population * options.horizon * options.iterations > MOST_IMAGINED_STEPS.job)
    return `Planning ${transitions} steps is too much for one job. Lower the rounds, or population, horizon or iterations.`;
  return undefined;
}

const ADJUSTABLE = ['cost', 'horizon', 'discount', 'population', 'elites', 'iterations', 'draws', 'steps'];

const family = {
  jobTypes: ['policy'],
  kind: 'planning-policy',
  computesOn: 'processor',
  states: 'numbers',
  actions: 'numbers',
  plans: true,
  knowsReward: ({ cost }): boolean => cost !== undefined,
  refusal: (options, job): string | undefined =>
    optionsRefusal(options as PlanningOptions) ?? jobRefusal(options as PlanningOptions, job),
} satisfies Partial<PolicyEntry>;

export const PLANNING_METHODS: readonly PolicyEntry[] = [
  {
    ...family,
    name: 'ksrl',
    summary:
      'Plans continuous actions in a posterior draw of the dynamics, and keeps a Stein-thinned coreset of the log.',
    options: KsrlOptions,
    adjustable: [...ADJUSTABLE, 'size', 'growth'],
  },
  {
    ...family,
    name: 'mpc-psrl',
    summary: 'Plans continuous actions in a posterior draw of the dynamics, and keeps the whole log.',
    options: MpcPsrlOptions,
    adjustable: ADJUSTABLE,
  },
];
