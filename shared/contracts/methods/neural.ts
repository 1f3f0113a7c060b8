/** Samplers that train a small network. */
import type { SampleRequest } from '../job-requests.ts';
import { choice, dictionary, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import { isPositiveDefinite } from './covariance.ts';
import type { SamplerEntry } from './entry.ts';
import { between, count, type Filled, widths } from './options.ts';
import { frameScale } from './whitening.ts';

const MOST_DIMENSIONS = 100;
const MOST_CONSTRAINTS = 100;
/** The means and covariances of one more would be over the limit on constraints. */
const MOST_CORRELATED = 12;

const RegsOptions = named('RegsSamplingOptions', {
  particles: count(20, 20_000, 'How many draws are moved together.', 1000),
  schedule: Type.Optional(
    choice(['fine', 'multimodal'], {
      description:
        '`fine` takes short steps. `multimodal` takes many long ones first, which carry mass between modes. When absent, `multimodal` if `scale` is given, and otherwise `fine`.',
    }),
  ),
  steps: count(1, 1_000_000, 'Moves of the particles. When absent, 600 for `fine` and 4,300 for `multimodal`.'),
  stepSize: between(
    1e-12,
    1,
    "Of the first moves, in whitened coordinates. When absent, 0.02 of the narrowest mode's variance for `fine` and 0.08 for `multimodal`. With `scale`, that variance is taken as 0.25.",
  ),
  batchSize: count(32, 8192, 'The particles, and the reference points, in an update of the network.', 256),
  hidden: widths("The width of each of the network's hidden layers.", [32, 32]),
  learningRate: between(1e-8, 1, "The network's. When absent, 0.002 for `fine` and 0.0005 for `multimodal`."),
  scale: frameScale,
});
export type RegsOptions = Filled<Static<typeof RegsOptions>, 'particles' | 'batchSize' | 'hidden'>;

const generatorFields = {
  draws: count(20, 1_000_000, 'How many to take from the trained generator.', 4000),
  steps: count(1, 1_000_000, 'Updates of the generator.', 1500),
  batchSize: count(16, 4096, 'The rows in an update of either network.', 128),
  hidden: widths('The width of each hidden layer, in both networks.', [64, 64]),
  learningRate: between(1e-8, 1, "The generator's first rate, which falls to a hundredth.", 0.002),
  noiseInputs: count(2, 1000, "The generator's inputs. When absent, 8 more than the free parameters."),
  estimator: Type.Optional(
    choice(['residual', 'gradient'], {
      default: 'residual',
      description: "Whether the estimator gives the draws' score itself, or a log density whose gradient is the score.",
    }),
  ),
  estimatorSteps: count(1, 20, 'Updates of the estimator for each of the generator.', 3),
  estimatorLearningRate: between(1e-8, 1, "The estimator's first rate, which falls to a hundredth.", 0.01),
  noiseScale: between(0.001, 1, 'The usual size of the noise that the estimator removes, in standard deviations.', 0.1),
  scale: frameScale,
};

const ArDaeSamplerOptions = named('ArDaeSamplingOptions', generatorFields);
type Generating = Static<typeof ArDaeSamplerOptions>;
export type GeneratorOptions = Filled<Generating, Exclude<keyof Generating, 'noiseInputs' | 'scale'>>;
export type ArDaeSamplerOptions = GeneratorOptions;

const ArDaeMaxEntropyOptions = named('ArDaeMaxEntropySamplingOptions', {
  expectations: Type.Optional(
    dictionary(Type.Number(), {
      maxProperties: MOST_CONSTRAINTS,
      description:
        'The required means of elements of the parameters or transformed parameters, by names such as `x[2]`. When absent, none.',
    }),
  ),
  mean: Type.Optional(
    Type.Array(Type.Number(), {
      minItems: 1,
      maxItems: MOST_DIMENSIONS,
      description: "The required mean of every element of the parameters, in Stan's order. When absent, they are free.",
    }),
  ),
  covariance: Type.Optional(
    Type.Array(Type.Array(Type.Number(), { maxItems: MOST_CORRELATED }), {
      minItems: 1,
      maxItems: MOST_CORRELATED,
      description:
        'Their required covariance, which needs `mean`. With both, a job needs no program, and draws a vector `x`. When absent, it is free.',
    }),
  ),
  ...generatorFields,
});
export type ArDaeMaxEntropyOptions = GeneratorOptions & Static<typeof ArDaeMaxEntropyOptions>;

export const REGS: SamplerEntry = {
  name: 'regs',
  jobTypes: ['sample'],
  summary: 'Moves particles along a learnt density ratio. For a few parameters with separated modes.',
  options: RegsOptions,
  computesOn: 'device',
  maxDimension: 50,
  drawCount: ({ particles }) => particles as number,
};

const generating = {
  jobTypes: ['sample'],
  computesOn: 'device',
  maxDimension: MOST_DIMENSIONS,
  drawCount: ({ draws }) => draws as number,
  dimensionRefusal: ({ noiseInputs = Number.POSITIVE_INFINITY }, dimension) =>
    (noiseInputs as number) > dimension
      ? undefined
      : `"options.noiseInputs" is ${noiseInputs}, and must be over the ${dimension} free parameters. Raise it, or leave it out.`,
} satisfies Partial<SamplerEntry>;

export const AR_DAE_SAMPLER: SamplerEntry = {
  ...generating,
  name: 'ar-dae-sampler',
  summary: 'Trains a network that turns noise into independent draws, of any shape.',
  options: ArDaeSamplerOptions,
};

export const AR_DAE_MAX_ENTROPY: SamplerEntry = {
  ...generating,
  name: 'ar-dae-max-entropy',
  summary: 'Draws from the widest distribution that has the means, or the covariance, that you state.',
  options: ArDaeMaxEntropyOptions,
  impliedProgram: ({ mean }) =>
    Array.isArray(mean) ? `parameters { vector[${mean.length}] x; } model { }` : undefined,
  refusal: (options, request) => constraintRefusal(options as ArDaeMaxEntropyOptions, request),
};

function constraintRefusal(options: ArDaeMaxEntropyOptions, { program }: SampleRequest): string | undefined {
  const { expectations = {}, mean = [], covariance = [] } = options;
  const size = covariance.length;
  const total = Object.keys(expectations).length + mean.length + (size * (size + 1)) / 2;
  if (total === 0) return 'There is no constraint. Give "options.expectations" or "options.mean".';
  if (total > MOST_CONSTRAINTS)
    return `There are ${total} constraints, over the limit of ${MOST_CONSTRAINTS}. State fewer.`;
  if (size === 0)
    return program === undefined
      ? 'With only a mean, the entropy has no maximum. Give "options.covariance", or a program that bounds the parameters.'
      : undefined;
  if (mean.length !== size || covariance.some((row) => row.length !== size))
    return `"options.covariance" has ${size} rows. Give each of them, and "options.mean", as many numbers.`;
  const isSymmetric = covariance.every((entries, row) =>
    entries.every((entry, column) => Math.abs(entry - covariance[column][row]) <= 1e-8 * Math.abs(entry)),
  );
  return isSymmetric && isPositiveDefinite(covariance)
    ? undefined
    : '"options.covariance" is not that of any density. Make it symmetric and positive definite.';
}
