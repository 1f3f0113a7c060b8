import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, type Filled } from './options.ts';
import { GaussianPrior, priorOption } from './priors.ts';
import { copiesWithDraws, DENSE_NETWORK, singleNetworkOptions } from './variational.ts';

const NoiseLaw = choice(['bernoulli', 'gaussian', 'rayleigh', 'inverse-nakagami', 'half-cauchy'], {
  default: 'gaussian',
  description: 'The law of the factors. The last three stand for a Laplace, a Student-t and a horseshoe prior.',
});
export type NoiseLaw = Static<typeof NoiseLaw>;

export const NAKAGAMI_DEGREES_OF_FREEDOM = 5;

const dropout = {
  ...singleNetworkOptions,
  keepProbability: between(
    0.05,
    1,
    'The chance that dropout keeps a unit. Gaussian noise has the same variance. When absent, held-out rows choose it.',
  ),
  noisyInputs: Type.Optional(
    Type.Boolean({
      description:
        'Whether the first layer gets noise too. When absent, it does under dropout and Gaussian noise, or if it is the only layer.',
    }),
  ),
  prior: priorOption(GaussianPrior, { type: 'gaussian', scale: 1 }),
};

const McDropoutOptions = named('McDropoutOptions', dropout);
const MultiplicativeNoiseOptions = named('MultiplicativeNoiseOptions', {
  noiseLaw: Type.Optional(NoiseLaw),
  noisePer: Type.Optional(
    choice(['unit', 'weight'], {
      default: 'unit',
      description: 'Whether the weights that leave a unit share a factor, or each has its own, as in DropConnect.',
    }),
  ),
  degreesOfFreedom: between(
    1,
    1e6,
    `For \`inverse-nakagami\`. More give less noise. When absent, ${NAKAGAMI_DEGREES_OF_FREEDOM}.`,
  ),
  ...dropout,
});

export type McDropoutOptions = Filled<Static<typeof McDropoutOptions>, 'draws' | 'prior'>;
export type MultiplicativeNoiseOptions = McDropoutOptions &
  Filled<Static<typeof MultiplicativeNoiseOptions>, 'noiseLaw' | 'noisePer'>;

export const dropoutInsights = {
  keepProbability: Type.Optional(
    Type.Number({ description: 'From `mc-dropout` and `multiplicative-noise`: the one that the model trained with.' }),
  ),
};

export function hasKeepProbability(law: NoiseLaw): boolean {
  return law === 'bernoulli' || law === 'gaussian';
}

function refusal(plan: TrainingPlan): string | undefined {
  const { network, options } = plan;
  const {
    noiseLaw = 'bernoulli',
    keepProbability,
    degreesOfFreedom,
    noisyInputs,
  } = options as Partial<MultiplicativeNoiseOptions>;
  if (keepProbability !== undefined && !hasKeepProbability(noiseLaw)) {
    return `The noise "${noiseLaw}" has no "options.keepProbability". Leave it out, or use "bernoulli" or "gaussian".`;
  }
  if (degreesOfFreedom !== undefined && noiseLaw !== 'inverse-nakagami') {
    return `The noise "${noiseLaw}" has no "options.degreesOfFreedom". Leave it out, or use "inverse-nakagami".`;
  }
  if (noisyInputs === false && (network?.type === 'linear' || network?.hidden?.length === 0)) {
    return 'With no hidden layer, only the inputs can have noise. Leave "options.noisyInputs" out.';
  }
  return DENSE_NETWORK.refusal(plan);
}

/** The weights and Adam's two sums, in up to six trials and the fit itself. */
const NOISY_NETWORK = { ...DENSE_NETWORK, refusal, weightCopies: copiesWithDraws(21) };

export const DROPOUT_METHODS: MethodEntry[] = [
  {
    ...NOISY_NETWORK,
    name: 'mc-dropout',
    summary: 'One network that drops units at random, in training and in its answers. A familiar baseline.',
    options: McDropoutOptions,
  },
  {
    ...NOISY_NETWORK,
    name: 'multiplicative-noise',
    summary: 'Dropout with other laws of noise, each of which stands for a scale-mixture prior on the weights.',
    options: MultiplicativeNoiseOptions,
  },
];
