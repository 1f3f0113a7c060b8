/** Methods whose posterior is a Gaussian in which weights are correlated. */

import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { DeepEnsembleOptions, TRAINING_COPIES } from './particles.ts';
import { GaussianPrior, priorOption } from './priors.ts';
import { klWeight, noiseRefusal, SINGLE_NETWORK, singleNetworkOptions, warmupOption } from './variational.ts';

export const VifaOptions = named('VifaOptions', {
  ...singleNetworkOptions,
  rank: count(1, 32, 'Directions in which the weights can vary together.', 3),
  prior: priorOption(GaussianPrior, { type: 'gaussian-fan-in', scale: 2 }),
  klWeight,
  gradientDraws: count(1, 16, 'Draws of the weights in each update.', 2),
  warmupFraction: warmupOption(0.5),
  meanOnlyFraction: between(
    0,
    0.9,
    'The share of the updates in which the mean trains alone, before the covariance joins it. For large networks.',
    0,
  ),
});
export type VifaOptions = Filled<
  Static<typeof VifaOptions>,
  'draws' | 'rank' | 'prior' | 'klWeight' | 'gradientDraws' | 'warmupFraction' | 'meanOnlyFraction'
>;

/** Decomposing a matrix takes the cube of its size, and cannot be interrupted. */
export const LAPLACE_LIMITS = { features: 512, fullByDefault: 400, fullWeights: 1024 };
/** The network that trains on every row, and the most that train beside it. */
const LAPLACE_NETWORKS = 5;

const { particles: _, ...networkTraining } = DeepEnsembleOptions.properties;

export const LaplaceOptions = named('LaplaceOptions', {
  ...networkTraining,
  curvature: Type.Optional(
    choice(['full', 'kronecker'], {
      description: `The form of the Gauss-Newton matrix. For regression the two are equal. When absent, \`full\` for a last layer of up to ${LAPLACE_LIMITS.fullByDefault} weights.`,
    }),
  ),
  prior: priorOption(GaussianPrior, 'the Gaussian with the most evidence. Only the last layer has it'),
  noiseStd: singleNetworkOptions.noiseStd,
  draws: count(
    1,
    1024,
    'Last layers drawn from the posterior, which the model keeps and answers with. When absent, 32, or 256 for a linear network.',
  ),
});
export type LaplaceOptions = Static<typeof LaplaceOptions>;

function laplaceRefusal({ network, options }: TrainingPlan): string | undefined {
  if (network?.type !== 'linear') return undefined;
  const unused = Object.keys(networkTraining).find((name) => options[name] !== undefined);
  return unused && `"laplace" solves a linear network directly. Leave out "options.${unused}".`;
}

export const CORRELATED_METHODS: MethodEntry[] = [
  {
    ...SINGLE_NETWORK,
    name: 'vifa',
    summary:
      'A variational Gaussian with a low-rank covariance, which keeps the strongest correlations between weights.',
    options: VifaOptions,
    // Each array of the posterior has a gradient and Adam's two sums.
    weightCopies: ({ rank, gradientDraws, draws }) =>
      4 * (Number(rank) + 2) + 2 * Number(gradientDraws) + 2 * Number(draws),
  },
  {
    ...SINGLE_NETWORK,
    name: 'laplace',
    summary: 'A Gaussian over the last layer of a trained network, with its prior and noise chosen by the evidence.',
    options: LaplaceOptions,
    // A U-Net may answer by place, with no dense layer at its end.
    networks: ['linear', 'mlp', 'cnn', 'resnet', 'vit'],
    likelihoods: ['gaussian'],
    maxClasses: 256,
    maxTargets: 64,
    maxLastLayerInputs: LAPLACE_LIMITS.features,
    weightCopies: ({ draws = 32 }) => LAPLACE_NETWORKS * TRAINING_COPIES + Number(draws),
    refusal: (plan) => noiseRefusal(plan) ?? laplaceRefusal(plan),
  },
];

const LastLayerReport = named('LastLayerReport', {
  priorStd: Type.Number({ description: 'Of a weight, for standardised inputs and targets.' }),
  determinedWeights: Type.Number({ description: 'How many of the weights the rows determine, and not the prior.' }),
});

export const correlatedInsights = {
  lastLayer: Type.Optional(
    Type.Array(LastLayerReport, { description: 'From `laplace`: one for each target, or one for all classes.' }),
  ),
};
