/** What the methods that train a single network have in common. */

import { NETWORK_TYPES } from '../networks.ts';
import { choice } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static, type TNumber, type TOptional } from '../typebox.ts';
import { between, count, positive } from './options.ts';

export const singleNetworkOptions = {
  steps: count(1, 10_000_000, 'Updates. When absent, it grows with the number of rows.'),
  batchSize: count(1, 8192, 'Rows in each update. When absent, it grows with the number of rows.'),
  learningRate: positive(
    'The peak of the learning rate, which warms up and then decays. When absent, it is chosen to suit the network.',
  ),
  draws: count(1, 1024, 'Networks drawn from the posterior, which the model keeps and answers with.', 100),
  noiseStd: positive("Fixes the standard deviation of the noise, in the target's units. When absent, it is learnt."),
};

export const klWeight = between(
  1e-6,
  1e6,
  'The weight of the prior against the rows. Below 1, the fit is closer and the posterior narrower.',
  1,
);

export function warmupOption(fallback: number): TOptional<TNumber> {
  const description =
    "The share of the updates over which the prior's weight rises from 0, so that the rows are fitted first.";
  return between(0, 1, description, fallback);
}

const Loss = choice(['nll', 'beta', 'gamma']);
export type Loss = Static<typeof Loss>;

export function lossOption(fallback: Loss): TOptional<typeof Loss> {
  const description =
    'The negative log-likelihood, or one of two losses under which an improbable row counts for less.';
  return Type.Optional({ ...Loss, description, default: fallback });
}

/** It has no default in the schema, so that one which goes with `nll` can be refused. */
export function lossPowerOption(whenAbsent: number): TOptional<TNumber> {
  const description = `For \`beta\` and \`gamma\`. Near 1 they are \`nll\`, and higher ones set more rows aside. When absent, ${whenAbsent}.`;
  return between(1.001, 2, description);
}

export type Divergence = 'kl' | 'renyi' | 'alpha' | 'beta' | 'gamma';

/** The base of an entry whose method needs only the network's outputs and their gradients. */
export const SINGLE_NETWORK = {
  jobTypes: ['train'],
  tasks: ['regression', 'classification'],
  networks: NETWORK_TYPES,
  likelihoods: ['gaussian', 'student-t', 'lognormal', 'poisson', 'negative-binomial'],
  computesOn: 'device',
  isExportable: true,
  refusal: noiseRefusal,
} as const;

/** The base of an entry whose method goes through the network layer by layer. */
export const DENSE_NETWORK = {
  ...SINGLE_NETWORK,
  networks: ['linear', 'mlp'],
  refusal: (plan: TrainingPlan) => noiseRefusal(plan) ?? denseRefusal(plan),
} as const;

/** The `weightCopies` of a method that holds `inTraining` arrays as long as the weights, and then its draws twice. */
export function copiesWithDraws(inTraining: number): (options: Record<string, unknown>) => number {
  return ({ draws }) => inTraining + 2 * Number(draws);
}

export function noiseRefusal({ task, likelihood = 'gaussian', options }: TrainingPlan): string | undefined {
  if (options.noiseStd === undefined || (task === 'regression' && likelihood === 'gaussian')) return undefined;
  return '"options.noiseStd" is for a regression with the "gaussian" likelihood. Leave it out.';
}

export function denseRefusal({ method, network }: TrainingPlan): string | undefined {
  if (network?.type !== 'mlp') return undefined;
  const { embedding = 'none', normalization = { type: 'none' } } = network;
  const extra = embedding !== 'none' ? 'embedding' : normalization.type !== 'none' ? 'normalization' : undefined;
  return extra && `The method "${method}" takes plain dense layers only. Leave out "network.${extra}".`;
}

export function lossRefusal({ options }: Pick<TrainingPlan, 'options'>): string | undefined {
  if (options.loss !== 'nll' || options.lossPower === undefined) return undefined;
  return 'The loss "nll" has no power. Leave out "options.lossPower", or set "options.loss" to "beta" or "gamma".';
}
