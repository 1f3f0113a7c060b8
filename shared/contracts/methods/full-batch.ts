/** `nuts` and `adaptive-hmc` as methods of `train`. */
import { named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { NutsOptions } from './nuts.ts';
import { count, type Filled, positive } from './options.ts';
import { AnyPrior, priorOption } from './priors.ts';
import { DENSE_NETWORK } from './variational.ts';

export const CHAIN_HIDDEN = [16];

/** A network's trajectories nearly always run to their greatest length, so that sets its time. */
export const CHAIN_DEFAULTS = {
  linear: {
    warmup: 400,
    draws: 1000,
    maxDepth: 8,
    maxSteps: 32,
    metric: 'auto',
    prior: { type: 'gaussian', scale: 2.5 },
  },
  mlp: {
    warmup: 200,
    draws: 200,
    maxDepth: 6,
    maxSteps: 128,
    metric: 'diagonal',
    prior: { type: 'gaussian-fan-in', scale: 2 },
  },
} as const;

const MOST_WEIGHTS = 2000;
/** Rows times weights: the multiplications in one pass over the table, of which a job makes about 100,000. */
const MOST_WORK = 10_000_000;

function byNetwork(option: 'warmup' | 'draws' | 'maxDepth' | 'maxSteps'): string {
  const { linear, mlp } = CHAIN_DEFAULTS;
  return `When absent, ${linear[option]} for a linear model and ${mlp[option]} for a network.`;
}

const shared = {
  chains: NutsOptions.properties.chains,
  warmup: count(20, 100_000, `Moves in which each chain finds the posterior and tunes itself. ${byNetwork('warmup')}`),
  draws: count(1, 10_000, `From each chain. The model keeps up to 200 in all. ${byNetwork('draws')}`),
  prior: priorOption(
    AnyPrior,
    '`gaussian` of scale 2.5 for a linear model, and `gaussian-fan-in` of scale 2 for a network',
  ),
  noiseStd: positive(
    "Fixes the standard deviation of the noise, in the target's units. When absent, it is sampled too.",
  ),
};

export const NutsTrainingOptions = named('NutsOptions', {
  ...shared,
  targetAcceptance: NutsOptions.properties.targetAcceptance,
  maxDepth: count(1, 15, `A trajectory is doubled at most this many times. ${byNetwork('maxDepth')}`),
});
export type NutsTrainingOptions = Filled<Static<typeof NutsTrainingOptions>, 'chains' | 'targetAcceptance'>;

export const AdaptiveHmcTrainingOptions = named('AdaptiveHmcOptions', {
  ...shared,
  maxSteps: count(1, 1024, `The longest trajectory that the tuner may choose. ${byNetwork('maxSteps')}`),
});
export type AdaptiveHmcTrainingOptions = Filled<Static<typeof AdaptiveHmcTrainingOptions>, 'chains'>;

export type FullBatchOptions = Omit<AdaptiveHmcTrainingOptions, 'maxSteps'>;

export const ChainReport = named(
  'ChainReport',
  {
    draws: Type.Integer({ description: 'Of all chains together.' }),
    divergences: Type.Integer({ description: 'Draws whose trajectory left the true dynamics.' }),
    acceptance: Type.Number({ description: 'The mean chance of accepting a move.' }),
    leapfrogSteps: Type.Number({ description: 'The mean number of steps in a move.' }),
    maxRhat: Type.Optional(Type.Number({ description: 'The largest rank-normalised split R-hat.' })),
    minEss: Type.Optional(Type.Number({ description: 'The least bulk effective number of draws.' })),
  },
  {
    description:
      "From `nuts` and `adaptive-hmc`. It judges a linear model's weights, and a network's log-likelihood at 20 rows.",
  },
);
export type ChainReport = Static<typeof ChainReport>;

function networkRefusal(weights: number, rows: number): string | undefined {
  const remedy = 'Use a smaller "network.hidden" or fewer "features", or the method "sghmc".';
  if (weights > MOST_WEIGHTS)
    return `takes at most ${MOST_WEIGHTS} weights, and this model has about ${weights}. ${remedy}`;
  if (weights * rows <= MOST_WORK) return undefined;
  return `reads every row at every step, and ${rows} rows times about ${weights} weights is over its limit of ${MOST_WORK}. ${remedy}`;
}

const FULL_BATCH = {
  ...DENSE_NETWORK,
  defaultHidden: CHAIN_HIDDEN,
  takesLearntPrior: true,
  networkRefusal,
  // Every draw is held, in float64.
  weightCopies: ({ chains, draws = CHAIN_DEFAULTS.linear.draws }: Record<string, unknown>) =>
    2 * Number(chains) * Number(draws),
};

export const FULL_BATCH_METHODS: MethodEntry[] = [
  {
    ...FULL_BATCH,
    name: 'nuts',
    summary:
      'The No-U-Turn sampler over the weights of a linear model or a small network. Exact in the limit, and says when it has not mixed.',
    options: NutsTrainingOptions,
  },
  {
    ...FULL_BATCH,
    name: 'adaptive-hmc',
    summary:
      'Hamiltonian chains tuned by Bayesian optimisation, over the weights of a linear model or a small network.',
    options: AdaptiveHmcTrainingOptions,
  },
];
