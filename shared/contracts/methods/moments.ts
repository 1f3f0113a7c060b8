import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { denseRefusal, singleNetworkOptions } from './variational.ts';

export const COMMITTEE_UNITS = 16;

const SITES = ['ep', 'adf'] as const;

export const VepPbpOptions = named('VepPbpOptions', {
  integration: Type.Optional(
    choice(['quadrature', 'bound'], {
      default: 'quadrature',
      description: "How a row's sigmoid is averaged. `bound` is the paper's, and gives a posterior that is too narrow.",
    }),
  ),
  sites: Type.Optional(
    choice(SITES, {
      description:
        '`ep` takes back what a row gave before it is visited again, and holds two numbers for each row and weight. ' +
        '`adf` counts a row once in every pass. When absent, `ep` if that takes at most 128 MB.',
    }),
  ),
  epochs: count(1, 10_000, 'Passes over the rows. When absent, 30 under `ep`, and 1 to 10 under `adf`.'),
  precisionScale: between(
    0.002,
    1000,
    "The scale of the half-normal prior on each weight's precision. Higher shrinks more. When absent, 0.1, or 1 for a linear network and for `adf` with `quadrature`.",
  ),
});
export type VepPbpOptions = Filled<Static<typeof VepPbpOptions>, 'integration'>;

export const VariationalCommitteeOptions = named('VariationalCommitteeOptions', {
  components: count(1, 16, 'Gaussians in the mixture.', 3),
  restarts: count(1, 32, 'Committees trained from different starts. That with the highest bound is kept.', 1),
  steps: singleNetworkOptions.steps,
  batchSize: singleNetworkOptions.batchSize,
  learningRate: between(1e-6, 1, 'The peak of the learning rate, which warms up and then decays.', 0.03),
  noiseStd: singleNetworkOptions.noiseStd,
});
export type VariationalCommitteeOptions = Filled<
  Static<typeof VariationalCommitteeOptions>,
  'components' | 'restarts' | 'learningRate'
>;

/** A method's moments have a closed form only through its own activation. */
function activationRefusal({ method, network }: TrainingPlan, own: string): string | undefined {
  if (network?.type !== 'mlp' || (network.activation ?? own) === own) return undefined;
  return `The method "${method}" has ${own} units. Leave out "network.activation".`;
}

/** Moments of units in one update, each of which takes some forty float32 values on the way. */
const MOST_MOMENTS = 2 ** 22;

function committeeRefusal({ method, network, options }: TrainingPlan): string | undefined {
  const hidden = (network?.type === 'mlp' && network.hidden) || [COMMITTEE_UNITS];
  if (hidden.length > 1) {
    return `The method "${method}" has one hidden layer. Give one width in "network.hidden", such as [${COMMITTEE_UNITS}].`;
  }
  const { restarts, components, batchSize = 256 } = options;
  const moments = Number(restarts) * Number(components) * hidden[0] * Number(batchSize);
  if (moments <= MOST_MOMENTS) return undefined;
  return (
    `An update would hold the moments of ${moments} units, over the limit of ${MOST_MOMENTS}. Lower "options.restarts", ` +
    '"options.components" or "options.batchSize", or use a narrower network.'
  );
}

export const MOMENT_METHODS: MethodEntry[] = [
  {
    name: 'vep-pbp',
    jobTypes: ['train'],
    summary: 'A classifier trained by expectation propagation, with no learning rate and no sampling. Very quick.',
    options: VepPbpOptions,
    tasks: ['classification'],
    networks: ['linear', 'mlp'],
    likelihoods: [],
    computesOn: 'processor',
    maxClasses: 20,
    // Seven float64 arrays, for each of up to 20 networks.
    weightCopies: () => 2 * 7 * 20,
    refusal: (plan) => denseRefusal(plan) ?? activationRefusal(plan, 'relu'),
  },
  {
    name: 'variational-committee',
    jobTypes: ['train'],
    summary:
      'A mixture of Gaussians over the weights of a small network, with a bound on the evidence. For regression.',
    options: VariationalCommitteeOptions,
    tasks: ['regression'],
    networks: ['mlp'],
    likelihoods: ['gaussian'],
    computesOn: 'device',
    maxTargets: 1,
    // Four numbers a weight with Adam's two sums for each, and the overlaps between components.
    weightCopies: ({ components, restarts }) => Number(restarts) * Number(components) * (12 + 4 * Number(components)),
    refusal: (plan) => denseRefusal(plan) ?? activationRefusal(plan, 'erf') ?? committeeRefusal(plan),
  },
];

const PropagationReport = named(
  'PropagationReport',
  {
    sites: choice(SITES),
    epochs: Type.Integer({ description: 'Under `adf`, the raw posterior has counted each row this many times.' }),
  },
  { description: 'How `vep-pbp` went over the rows.' },
);

const CommitteeReport = named(
  'CommitteeReport',
  {
    mutualInformation: Type.Number({
      description:
        "The part of the evidence bound that comes from the components' being apart, in nats: from 0 for copies of " +
        'one Gaussian to the logarithm of their number.',
    }),
    priorStd: Type.Number({ description: 'The learnt standard deviation of the prior on each weight.' }),
    restartBounds: Type.Array(Type.Number(), { description: 'The evidence bound of each restart.' }),
  },
  { description: 'What `variational-committee` learnt.' },
);

export const momentsInsights = {
  propagation: Type.Optional(PropagationReport),
  committee: Type.Optional(CommitteeReport),
};
