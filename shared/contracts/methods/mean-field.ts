import Type, { type Static } from 'typebox';
import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import type { MethodEntry } from './entry.ts';
import { between, type Filled } from './options.ts';
import { GaussianPrior, Prior, priorOption } from './priors.ts';
import {
  copiesWithDraws,
  type Divergence,
  klWeight,
  lossOption,
  lossPowerOption,
  lossRefusal,
  noiseRefusal,
  SINGLE_NETWORK,
  singleNetworkOptions,
  warmupOption,
} from './variational.ts';

export const GVI_DEFAULTS = { lossPower: 1.1, divergenceOrder: 2 };

const meanField = { ...singleNetworkOptions, klWeight, warmupFraction: warmupOption(0.5) };

export const BayesByBackpropOptions = named('BayesByBackpropOptions', {
  ...meanField,
  prior: priorOption(Prior, { type: 'gaussian', scale: 1 }),
});

export const GviBnnOptions = named('GviBnnOptions', {
  ...meanField,
  prior: priorOption(GaussianPrior, { type: 'gaussian', scale: 1 }),
  loss: lossOption('gamma'),
  lossPower: lossPowerOption(GVI_DEFAULTS.lossPower),
  divergence: Type.Optional(
    choice<Divergence>(['kl', 'renyi', 'alpha', 'beta', 'gamma'], {
      default: 'renyi',
      description: 'How the distance from the prior is measured. `alpha` and `beta` are for a few weights only.',
    }),
  ),
  divergenceOrder: between(0.05, 10, 'The order of a divergence other than `kl`. When absent, 2.'),
});

type Defaulted = 'draws' | 'klWeight' | 'warmupFraction' | 'prior';
export type BayesByBackpropOptions = Filled<Static<typeof BayesByBackpropOptions>, Defaulted>;
export type GviBnnOptions = Filled<Static<typeof GviBnnOptions>, Defaulted | 'loss' | 'divergence'>;

/** A mean and a width, each with Adam's two sums, and a draw. */
const weightCopies = copiesWithDraws(7);

export const MEAN_FIELD_METHODS: MethodEntry[] = [
  {
    ...SINGLE_NETWORK,
    name: 'bayes-by-backprop',
    summary: 'One network with an independent Gaussian for each weight. The plain variational method.',
    options: BayesByBackpropOptions,
    weightCopies,
  },
  {
    ...SINGLE_NETWORK,
    likelihoods: ['gaussian', 'lognormal'],
    name: 'gvi-bnn',
    summary: 'Generalised variational inference: a network that sets outliers aside, and leans less on its prior.',
    options: GviBnnOptions,
    weightCopies,
    refusal: (plan: TrainingPlan) => noiseRefusal(plan) ?? lossRefusal(plan),
  },
];
