/** The methods of the `prior` job. */
import { choice, named, tagged } from '../schema.ts';
import Type, { type Static, type TOptional, type TUnsafe } from '../typebox.ts';
import type { MethodListing } from './entry.ts';
import { between, count, type Filled } from './options.ts';
import { GaussianPrior } from './priors.ts';

export const PERTURBATION_DEFAULTS = { rate: 0.2, rescale: true, degrees: 30 };

/** Estimates from draws are crude unless the draws outnumber the dimensions, or nearly. */
export const MOST_SAMPLED_WEIGHTS = 100;

const Dropout = named(
  'DropoutPerturbation',
  {
    type: choice(['dropout']),
    rate: between(0, 0.95, 'The chance that a feature is replaced by its mean.', PERTURBATION_DEFAULTS.rate),
    rescale: Type.Optional(
      Type.Boolean({
        default: PERTURBATION_DEFAULTS.rescale,
        description: 'Whether the features that remain grow, so that a row stays the same on average.',
      }),
    ),
  },
  { description: 'Some features are lost.' },
);

const Rotation = named(
  'RotationPerturbation',
  {
    type: choice(['rotation']),
    inputShape: Type.Array(Type.Integer({ minimum: 1, maximum: 1000 }), {
      minItems: 2,
      maxItems: 3,
      description:
        '[height, width] or [height, width, channels], of each array column or, with none, of all features in order.',
    }),
    degrees: between(0, 180, 'The largest turn, to either side.', PERTURBATION_DEFAULTS.degrees),
  },
  { description: 'An image is turned about its centre. What comes in from outside it is 0.' },
);

export const Perturbation = tagged('Perturbation', [Dropout, Rotation]);
export type Perturbation = Static<typeof Perturbation>;

function withDefault<Value>(schema: TUnsafe<Value>, fallback: Value, description: string): TOptional<TUnsafe<Value>> {
  return Type.Optional(Type.Unsafe<Value>({ allOf: [schema], default: fallback, description }));
}

export const InvariantPriorOptions = named('InvariantPriorOptions', {
  perturbation: withDefault(Perturbation, { type: 'dropout' }, 'The change that should not alter a prediction.'),
  invarianceWeight: between(
    0,
    1e6,
    'How much that belief counts, as about a number of rows. At 0 the result is `basePrior`.',
    10,
  ),
  basePrior: withDefault(
    GaussianPrior,
    { type: 'gaussian-fan-in', scale: 2 },
    'What is believed apart from the invariance.',
  ),
  family: Type.Optional(
    choice(['gaussian', 'mixture', 'implicit'], {
      default: 'gaussian',
      description: `Independent Gaussians, a mixture of such, or a network that draws up to ${MOST_SAMPLED_WEIGHTS} weights.`,
    }),
  ),
  components: count(1, 16, 'Of a `mixture`, or of the one that is fitted to `implicit` draws.', 3),
  gradientDraws: count(2, 1024, 'Networks in an update, for each component. When absent, 4, and 64 for `implicit`.'),
  copies: count(1, 64, 'Perturbed copies of each row in an update.', 1),
  batchSize: count(1, 8192, 'Rows in each update.', 100),
  steps: count(1, 10_000_000, 'Updates.', 2000),
  learningRate: between(1e-6, 1, 'The peak of the learning rate, which warms up and then decays.', 0.02),
  noiseStd: between(1e-3, 1e3, "For regression: the noise, as a share of the target's standard deviation.", 1),
});
export type InvariantPriorOptions = Filled<
  Static<typeof InvariantPriorOptions>,
  Exclude<keyof Static<typeof InvariantPriorOptions>, 'gradientDraws'>
>;

export function invariantDraws({ gradientDraws, family }: InvariantPriorOptions): number {
  return gradientDraws ?? (family === 'implicit' ? 64 : 4);
}

const SingleParameter = choice(['probability', 'rate', 'mean', 'scale'], {
  description:
    'For a job with no `dataset`: the probability of a Bernoulli trial (when absent), the rate of a Poisson count, or ' +
    'the mean or the standard deviation of a Gaussian.',
});
export type SingleParameter = Static<typeof SingleParameter>;

/** A network learns much more from a row than one parameter does, and the estimate of that is at most log `gradientDraws`. */
export const REFERENCE_DEFAULTS = {
  parameter: { sampleSize: 100, gradientDraws: 50 },
  weights: { sampleSize: 5, gradientDraws: 200, bounds: [-2, 2] },
};

export const ReferencePriorOptions = named('ReferencePriorOptions', {
  parameter: Type.Optional(SingleParameter),
  bounds: Type.Optional(
    Type.Array(Type.Number({ minimum: -1e100, maximum: 1e100 }), {
      minItems: 2,
      maxItems: 2,
      description: 'The least and the greatest value. A `rate`, `mean` or `scale` needs them. For weights, [-2, 2].',
    }),
  ),
  sampleSize: count(1, 10_000, 'The observations that are to say most. When absent, 100, and 5 for weights.'),
  objective: Type.Optional(
    choice(['contrastive', 'vr-max'], {
      default: 'contrastive',
      description: "`contrastive` is a lower bound on the information. `vr-max` is the paper's, which can diverge.",
    }),
  ),
  family: Type.Optional(
    choice(['gaussian', 'implicit'], {
      default: 'gaussian',
      description: 'What is squeezed between the bounds: independent Gaussians, or the draws of a network.',
    }),
  ),
  components: count(1, 16, 'Of the mixture that is fitted to `implicit` draws.', 3),
  gradientDraws: count(2, 1024, 'Draws that are compared in an update. When absent, 50, and 200 for weights.'),
  steps: count(1, 10_000_000, 'Updates. When absent, 1500, and 250 for `vr-max`.'),
  learningRate: between(
    1e-6,
    1,
    'The peak of the learning rate. When absent, 0.01; for `vr-max`, 0.0001, or 0.001 if `implicit`.',
  ),
  noiseStd: between(
    1e-100,
    1e100,
    "Of the observations of a `mean`, or of a regression as a share of the target's standard deviation.",
    1,
  ),
});
export type ReferencePriorOptions = Filled<
  Static<typeof ReferencePriorOptions>,
  'objective' | 'family' | 'components' | 'noiseStd'
>;

export const INVARIANT_PRIOR: MethodListing = {
  name: 'invariant-prior',
  jobTypes: ['prior'],
  summary: 'A prior on networks whose predictions survive lost features or a turned image. It needs no labels.',
  options: InvariantPriorOptions,
};

export const REFERENCE_PRIOR: MethodListing = {
  name: 'reference-prior',
  jobTypes: ['prior'],
  summary: 'The prior that lets the data say most, for one parameter or the weights of a small model.',
  options: ReferencePriorOptions,
};
