import { denseWeights } from '../../networks/size.ts';
import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, type Filled } from './options.ts';
import { AnyPrior, GaussianPrior, priorOption } from './priors.ts';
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

export const GVI_DEFAULTS = { lossPower: 1.1, divergenceOrder: 1.5 };

/** The alpha and beta divergences multiply over the weights, so with more they overflow or cease to count. */
const MOST_MULTIPLIED_WEIGHTS = 50;
/** Of targets × (power - 1). A row's pull is the product of its targets' pulls, and would vanish or overflow. */
const MOST_JOINT_POWER = 2;

const meanField = { ...singleNetworkOptions, klWeight, warmupFraction: warmupOption(0.5) };

export const BayesByBackpropOptions = named('BayesByBackpropOptions', {
  ...meanField,
  prior: priorOption(AnyPrior, { type: 'gaussian-fan-in', scale: 2 }),
});

export const GviBnnOptions = named('GviBnnOptions', {
  ...meanField,
  prior: priorOption(GaussianPrior, { type: 'gaussian-fan-in', scale: 2 }),
  loss: lossOption('gamma'),
  lossPower: lossPowerOption(GVI_DEFAULTS.lossPower),
  divergence: Type.Optional(
    choice<Divergence>(['kl', 'renyi', 'alpha', 'beta', 'gamma'], {
      default: 'kl',
      description: `How the distance from the prior is measured. \`alpha\` and \`beta\` take at most ${MOST_MULTIPLIED_WEIGHTS} weights.`,
    }),
  ),
  divergenceOrder: between(
    0.1,
    5,
    `For a divergence other than \`kl\`, which all are at 1. A higher \`renyi\` gives a narrower posterior that leans less on the prior. When absent, ${GVI_DEFAULTS.divergenceOrder}.`,
  ),
});

type Defaulted = 'draws' | 'klWeight' | 'warmupFraction' | 'prior';
export type BayesByBackpropOptions = Filled<Static<typeof BayesByBackpropOptions>, Defaulted>;
export type GviBnnOptions = Filled<Static<typeof GviBnnOptions>, Defaulted | 'loss' | 'divergence'>;

export function isMultiplied(divergence: unknown): boolean {
  return divergence === 'alpha' || divergence === 'beta';
}

export function weightsRefusal(divergence: unknown, weights: number): string | undefined {
  if (!isMultiplied(divergence) || weights <= MOST_MULTIPLIED_WEIGHTS) return undefined;
  return (
    `The divergence "${divergence}" needs a named network of at most ${MOST_MULTIPLIED_WEIGHTS} weights. Choose ` +
    `"${divergence === 'alpha' ? 'renyi' : 'gamma'}", which is its logarithmic form, or a "linear" network on fewer features.`
  );
}

/** By the fewest weights that the features can give. Training counts them again. */
function divergenceRefusal({ options, network, features, targets }: TrainingPlan): string | undefined {
  if (options.divergence === 'kl' && options.divergenceOrder !== undefined) {
    return 'The divergence "kl" has no order. Leave out "options.divergenceOrder", or set "options.divergence" to "renyi".';
  }
  const hidden = network?.type === 'linear' ? [] : network?.type === 'mlp' ? network.hidden : undefined;
  const weights = hidden ? denseWeights([features.length, ...hidden, targets.length]) : Number.POSITIVE_INFINITY;
  return weightsRefusal(options.divergence, weights);
}

function targetsRefusal({ options, targets }: TrainingPlan): string | undefined {
  const largest = 1 + MOST_JOINT_POWER / targets.length;
  if (options.loss === 'nll' || Number(options.lossPower ?? GVI_DEFAULTS.lossPower) <= largest) return undefined;
  return (
    `With ${targets.length} targets, a robust loss would set every row aside. Set "options.lossPower" to at most ` +
    `${Math.floor(1000 * largest) / 1000}, or "options.loss" to "nll".`
  );
}

/** A mean and a width, each with Adam's two sums, and a draw. */
const weightCopies = copiesWithDraws(7);

export const MEAN_FIELD_METHODS: MethodEntry[] = [
  {
    ...SINGLE_NETWORK,
    name: 'bayes-by-backprop',
    summary: 'One network with an independent Gaussian for each weight. The plain variational method.',
    options: BayesByBackpropOptions,
    takesLearntPrior: true,
    weightCopies,
  },
  {
    ...SINGLE_NETWORK,
    likelihoods: ['gaussian', 'lognormal'],
    name: 'gvi-bnn',
    summary: 'Generalised variational inference: a network that sets outliers aside, or leans less on its prior.',
    options: GviBnnOptions,
    weightCopies,
    refusal: (plan: TrainingPlan) =>
      noiseRefusal(plan) ?? lossRefusal(plan) ?? targetsRefusal(plan) ?? divergenceRefusal(plan),
  },
];
