import { named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { GaussianPrior, priorOption } from './priors.ts';
import { DENSE_NETWORK, singleNetworkOptions, warmupOption } from './variational.ts';

export const LARGEST_DIMENSION = 256;
export const DEFAULT_LARGEST_DIMENSION = 40;
export const DEFAULT_MEMBER_HIDDEN = [16];

export const RandomProjectionOptions = named('RandomProjectionBnnOptions', {
  ...singleNetworkOptions,
  steps: count(
    1,
    10_000_000,
    'Updates of the final members; the search makes half. When absent, it grows with the rows.',
  ),
  batchSize: count(1, 8192, 'Rows in each update.', 64),
  prior: priorOption(GaussianPrior, { type: 'gaussian-fan-in', scale: 2 }),
  warmupFraction: warmupOption(0.5),
  minDimension: count(1, LARGEST_DIMENSION, 'The fewest dimensions of a projection.', 1),
  maxDimension: count(
    1,
    LARGEST_DIMENSION,
    `The most. When absent, the search goes up to ${DEFAULT_LARGEST_DIMENSION}, and the final members may go beyond.`,
  ),
  searchDimensions: count(1, 16, 'How many dimensions the search tries, in equal ratios over the range.', 7),
  searchProjections: count(1, 8, 'Projections that the search tries at each dimension.', 2),
  members: count(1, 64, 'Projections that are trained near the best dimension, and pooled.', 8),
  neighbourhood: between(0, 1, 'How far from the best dimension those may lie, as a share of it.', 0.5),
  boundPower: between(0, 1, "A member's weight is exp(bound) to this power. 1 is Bayesian, and 0 pools equally.", 1),
  signBalance: between(0.1, 0.9, 'The a of raw entries -1, 0 and 1 with chances a², 2a(1 - a) and (1 - a)².', 0.3),
});
export type RandomProjectionOptions = Filled<
  Static<typeof RandomProjectionOptions>,
  Exclude<keyof Static<typeof RandomProjectionOptions>, 'steps' | 'learningRate' | 'noiseStd' | 'maxDimension'>
>;

/** A mean and a deviation, each with Adam's two moments and a gradient, and the prior. */
const COPIES_OF_A_MEMBER = 9;
/** Of the members' hidden units, for one batch. Each gives rise to about ten float32 values. */
const MOST_ACTIVATIONS = 2 ** 25;

function membersAtOnce(options: Record<string, unknown>): number {
  return Math.max(Number(options.members), Number(options.searchDimensions) * Number(options.searchProjections));
}

function refusal(plan: TrainingPlan): string | undefined {
  const { minDimension, maxDimension = LARGEST_DIMENSION, batchSize } = plan.options as RandomProjectionOptions;
  if (minDimension > maxDimension) return '"options.minDimension" is above "options.maxDimension". Lower it.';
  const hidden = (plan.network?.type === 'mlp' && plan.network.hidden) || DEFAULT_MEMBER_HIDDEN;
  const activations = membersAtOnce(plan.options) * batchSize * hidden.reduce((total, units) => total + units);
  if (activations <= MOST_ACTIVATIONS) return DENSE_NETWORK.refusal(plan);
  return (
    `The members would hold ${activations} activations at once, over the limit of ${MOST_ACTIVATIONS}. ` +
    'Use fewer members, or a smaller network or "options.batchSize".'
  );
}

export const RANDOM_PROJECTION_METHODS: MethodEntry[] = [
  {
    ...DENSE_NETWORK,
    name: 'random-projection-bnn',
    summary:
      'Small variational networks on random views of the table, pooled. For many correlated columns and few rows.',
    options: RandomProjectionOptions,
    weightCopies: (options) => COPIES_OF_A_MEMBER * membersAtOnce(options) + 2 * Number(options.draws),
    refusal,
  },
];

const ProjectionMember = named('ProjectionMember', {
  dimension: Type.Integer(),
  bound: Type.Number({ description: "The lower bound on its log evidence, in nats and the target's own units." }),
  weight: Type.Number({ description: 'Its share among the members of its round.' }),
});
export type ProjectionMember = Static<typeof ProjectionMember>;

const DimensionPoint = named(
  'DimensionPoint',
  { dimension: Type.Integer(), meanBound: Type.Number(), meanWeight: Type.Number() },
  { description: "The means over the search's members of one dimension." },
);
export type DimensionPoint = Static<typeof DimensionPoint>;

export const randomProjectionInsights = {
  projections: Type.Optional(
    named(
      'Projections',
      {
        search: Type.Array(ProjectionMember, { description: 'The members of the first round.' }),
        curve: Type.Array(DimensionPoint),
        bestDimension: Type.Integer({ description: 'That of the highest `meanWeight`.' }),
        members: Type.Array(ProjectionMember, { description: 'Those of the second round, which answer.' }),
        effectiveMembers: Type.Number({ description: '1 over the sum of their squared weights.' }),
      },
      { description: 'What `random-projection-bnn` tried, and what it kept.' },
    ),
  ),
};
