/** The `policy` methods that copy the logged actions. */
import { levelsOf, type PolicyProblem, stateCount } from '../policy-problem.ts';
import { named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import { between, count, type Filled } from './options.ts';
import type { PolicyCase, PolicyEntry } from './policies.ts';

const MOST_TABLE_CELLS = 10_000;
const MOST_INPUTS = 1000;
const MOST_STORED_INPUTS = 2e7;

const cloningFields = {
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 256 }), {
      minItems: 1,
      maxItems: 4,
      description:
        "The widths of the network's layers. When absent, [64, 32], or a table in place of a network if all states are labels or bins and make at most 10,000 pairs with the actions.",
    }),
  ),
  steps: count(1, 100_000, 'Updates. When absent, ten passes over the rows, from 400 to 10,000.'),
  batchSize: count(2, 1024, "Rows in each of a network's updates.", 128),
  learningRate: between(1e-6, 1, 'When absent, 0.01 for a network and 0.5 for a table.'),
  resamples: count(
    2,
    20,
    'How many more policies are trained on resampled episodes, for `bootstrapIntervals`. None if absent.',
  ),
};

const BehaviourCloningOptions = named('BehaviourCloningOptions', cloningFields);

const CkilOptions = named('CkilOptions', {
  ...cloningFields,
  bandwidth: between(
    1e-6,
    100,
    "For a network: the variance of the kernels, in standardised units. The paper's h₁.",
    0.05,
  ),
  tuneBandwidth: Type.Optional(
    Type.Boolean({
      default: false,
      description: 'Whether to try a fifth of `bandwidth` and five times it too, and keep the best on held-out rows.',
    }),
  ),
  entropyWeight: between(0, 100, "The paper's λ. The larger, the more even the probabilities.", 0.001),
});

export type CloningOptions = Filled<Static<typeof BehaviourCloningOptions>, 'batchSize'>;
export type CkilOptions = Filled<Static<typeof CkilOptions>, 'batchSize' | 'bandwidth' | 'entropyWeight'>;

export function imitatesByTable(problem: PolicyProblem, { hidden }: CloningOptions): boolean {
  return !hidden && stateCount(problem) * (problem.action[0].labels as string[]).length <= MOST_TABLE_CELLS;
}

function sizeRefusal(options: CloningOptions, { problem, transitions }: PolicyCase): string | undefined {
  const isTable = imitatesByTable(problem, options);
  const inputs = problem.state.reduce((total, column) => total + (isTable ? 1 : (levelsOf(column) ?? 1)), 0);
  if (inputs > MOST_INPUTS)
    return `With one for each label, the state makes ${inputs} inputs, and a network takes ${MOST_INPUTS}. Merge some labels, or name fewer columns in "state".`;
  const mostRows = Math.floor(MOST_STORED_INPUTS / inputs);
  if (transitions > mostRows)
    return `An imitator keeps every row, and has room for ${mostRows} of these, not ${transitions}. Use fewer episodes, or name fewer columns in "state".`;
  return undefined;
}

function pairsRefusal({ batch }: PolicyCase): string | undefined {
  if (!batch || batch.continues.includes(1)) return undefined;
  return 'No two rows are consecutive steps of an episode, and "ckil" learns from such pairs. Send longer stretches, or use "behaviour-cloning".';
}

const family = {
  jobTypes: ['policy'],
  kind: 'imitation-policy',
  computesOn: 'device',
  states: 'any',
  actions: 'labels',
  imitates: true,
} satisfies Partial<PolicyEntry>;

/** Each version is trained afresh on all the demonstrations, so a child may change any option. */
export const IMITATION_METHODS: readonly PolicyEntry[] = [
  {
    ...family,
    name: 'ckil',
    summary: 'Copies the actions of a few demonstrations, by balancing kernel estimates of their transitions.',
    options: CkilOptions,
    adjustable: Object.keys(CkilOptions.properties),
    refusal: (options, job) => pairsRefusal(job) ?? sizeRefusal(options as CkilOptions, job),
  },
  {
    ...family,
    name: 'behaviour-cloning',
    summary: 'Copies the actions of demonstrations, by classifying their states.',
    options: BehaviourCloningOptions,
    adjustable: Object.keys(cloningFields),
    refusal: (options, job) => sizeRefusal(options as CloningOptions, job),
  },
];
