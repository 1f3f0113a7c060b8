/** Autoencoders whose encoder turns noise into codes, and so can give a posterior of any shape. */
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import { type AutoencoderOptions, autoencoderOptions, autoencoderRefusal } from './autoencoders.ts';
import type { FitEntry } from './entry.ts';
import { between, count } from './options.ts';

/** Draws that the estimator reads in an update, times its widest layer. */
const MOST_ESTIMATED = 2 ** 23;

const implicitOptions = {
  ...autoencoderOptions,
  batchSize: count(8, 1024, 'Rows in each update.', 32),
  codeDraws: count(8, 256, "Draws of each row's code in an update.", 16),
  estimatorHidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 256 }), {
      minItems: 1,
      maxItems: 4,
      default: [64, 64],
      description: "The widths of the estimator's hidden layers.",
    }),
  ),
  estimatorSteps: count(1, 10, 'Updates of the estimator before each one of the encoder and decoder.', 1),
  estimatorLearningRate: between(1e-6, 0.1, "The estimator's first learning rate, which is cut with the other.", 0.005),
  warmup: count(0, 10_000, 'Rounds in which only the estimator learns.', 40),
};

const AdversarialOptions = named('AdversarialAutoencoderViOptions', {
  ...implicitOptions,
  contrast: Type.Optional(
    choice(['adaptive', 'prior'], {
      default: 'adaptive',
      description:
        "What the estimator tells a row's codes from: a Gaussian with their moments, or the prior, which fails where they are much narrower.",
    }),
  ),
  loss: Type.Optional(choice(['gan', 'reverse-kl'], { default: 'gan', description: "The ratio estimator's loss." })),
});

const DenoisingOptions = named('ArDaeVaeOptions', {
  ...implicitOptions,
  estimator: Type.Optional(
    choice(['residual', 'gradient'], {
      default: 'residual',
      description: "Whether the estimator gives the codes' score itself, or a log density whose gradient is the score.",
    }),
  ),
  noiseScale: between(0.001, 1, 'The usual size of the noise that the estimator removes, in standard deviations.', 0.1),
});

/** The options that are not those of every autoencoder. All have defaults. */
type Own<Options> = Required<Omit<Options, keyof AutoencoderOptions>>;
export type AdversarialSettings = Own<Static<typeof AdversarialOptions>>;
export type DenoisingSettings = Own<Static<typeof DenoisingOptions>>;

const decoderRefusal = autoencoderRefusal(({ codeDraws }: DenoisingSettings) => codeDraws);

const entry = {
  jobTypes: ['fit'],
  computesOn: 'device',
  refusal(options, table, request): string | undefined {
    const { batchSize, codeDraws, estimatorSteps, estimatorHidden } = options as AutoencoderOptions & DenoisingSettings;
    if (batchSize * codeDraws * estimatorSteps * Math.max(64, ...estimatorHidden) <= MOST_ESTIMATED)
      return decoderRefusal(options, table, request);
    return 'An update of the estimator is too large. Lower options.batchSize, codeDraws or estimatorSteps.';
  },
} satisfies Partial<FitEntry>;

export const IMPLICIT_AUTOENCODERS: FitEntry[] = [
  {
    ...entry,
    name: 'adversarial-autoencoder-vi',
    summary: 'An autoencoder whose codes have a posterior of any shape, trained against a learnt density ratio.',
    options: AdversarialOptions,
  },
  {
    ...entry,
    name: 'ar-dae-vae',
    summary: 'An autoencoder whose codes have a posterior of any shape, trained with a learnt score.',
    options: DenoisingOptions,
  },
];
