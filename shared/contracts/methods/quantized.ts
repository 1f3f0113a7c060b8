import { normalizationOf } from '../../networks/trunk.ts';
import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { noiseRefusal, singleNetworkOptions } from './variational.ts';

const Levels = choice(['ternary', 'binary'], {
  default: 'ternary',
  description: 'The values of a weight: -1, 0 and 1, in two bits, or -1 and 1, in one. Only a 0 can ignore an input.',
});
export type Levels = Static<typeof Levels>;

export const QuantizedOptions = named('BayesianQuantizedNetworkOptions', {
  ...singleNetworkOptions,
  levels: Type.Optional(Levels),
  klWeight: between(
    0,
    1000,
    'The factor on the divergence from the uniform prior. 1 is Bayesian, and less brings `map` closer to `analytic`.',
    0.2,
  ),
  draws: count(1, 256, 'Networks drawn for the mode `sample`.', 16),
});
export type QuantizedOptions = Filled<Static<typeof QuantizedOptions>, 'levels' | 'klWeight' | 'draws'>;

/** Two logits a weight, each with Adam's two moments and a gradient. */
const TRAINING_COPIES = 8;

function networkRefusal({ network }: TrainingPlan): string | undefined {
  if (!network || network.type === 'linear') return undefined;
  const asked = {
    activation: network.activation,
    embedding: network.type === 'mlp' && network.embedding && network.embedding !== 'none',
    normalization: 'normalization' in network && normalizationOf(network),
  };
  const [field] = Object.entries(asked).find(([, value]) => value) ?? [];
  return field && `A quantized network has only sums and signs, so it takes no "network.${field}". Leave it out.`;
}

export const QUANTIZED_METHODS: MethodEntry[] = [
  {
    name: 'bayesian-quantized-network',
    jobTypes: ['train'],
    summary: 'A posterior over networks of 1 or 2 bits a weight, learnt without sampling. For the smallest devices.',
    options: QuantizedOptions,
    tasks: ['regression', 'classification'],
    networks: ['mlp', 'cnn'],
    likelihoods: ['gaussian'],
    computesOn: 'device',
    weightCopies: ({ draws }) => TRAINING_COPIES + Number(draws),
    refusal: (plan) => noiseRefusal(plan) ?? networkRefusal(plan),
  },
];

export const quantizedInsights = {
  quantization: Type.Optional(
    named(
      'Quantization',
      {
        weights: Type.Integer({ description: 'How many weights are quantized.' }),
        bitsPerWeight: Type.Integer(),
        bytes: Type.Integer({ description: "Of one network's packed weights and its real numbers." }),
        entropy: Type.Number({ description: "The mean of a weight's, in bits. Near 0, the three modes agree." }),
        zeroShare: Type.Number({ description: 'The share of weights that are 0 in the most probable network.' }),
      },
      { description: 'The size of a `bayesian-quantized-network`, and how settled its weights are.' },
    ),
  ),
};
