import type { SampleRequest } from '../job-requests.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static } from '../typebox.ts';
import type { MethodEntry, SamplerEntry } from './entry.ts';
import { between, count, type Filled, positive } from './options.ts';
import { frameScale } from './whitening.ts';

/** The most numbers in an observation that a network reads. */
export const MOST_OBSERVED_VALUES = 200;
export const FEWEST_SIMULATIONS = 100;
export const MOST_SIMULATIONS = 100_000;
export const DEFAULT_SIMULATIONS = 20_000;
export const DEFAULT_ROUNDS = 1500;
const MOST_PARAMETERS = 100;

const contestOptions = {
  steps: count(1, 1e6, `Updates of the generator. When absent, ${DEFAULT_ROUNDS}, or fewer for a small table.`),
  estimatorSteps: count(1, 20, 'Updates of the ratio estimator before each one of the generator.', 5),
  warmup: count(0, 1e5, 'Updates of the ratio estimator before the generator moves.', 200),
  batchSize: count(16, 1024, 'Draws on each side of the contrast, in each update.', 128),
  learningRate: positive("The generator's first learning rate, which falls to a hundredth.", 0.001),
  estimatorLearningRate: positive('The same for the ratio estimator.', 0.002),
  hidden: Type.Optional(
    Type.Array(Type.Integer({ minimum: 1, maximum: 128 }), {
      minItems: 1,
      maxItems: 4,
      default: [32, 32],
      description: "The widths of the generator's hidden layers. Those of the estimator are twice as wide.",
    }),
  ),
  loss: Type.Optional(choice(['gan', 'reverse-kl'], { default: 'gan', description: "The ratio estimator's loss." })),
};
type Defaulted = Exclude<keyof typeof contestOptions, 'steps'> | 'draws';

const draws = count(10, 1e6, 'Independent draws from the trained generator, for each observation.', 4000);

const PriorContrastiveOptions = named('PriorContrastiveViSamplingOptions', {
  draws,
  contrast: Type.Optional(
    choice(['prior', 'adaptive'], {
      description:
        "What the estimator tells the generator's draws from: the prior, or a Gaussian with their moments. " +
        'When absent, the prior if the job has `observed` and the prior is proper and not much wider than the posterior.',
    }),
  ),
  ...contestOptions,
  scale: frameScale,
});
export type PriorContrastiveOptions = Filled<Static<typeof PriorContrastiveOptions>, Defaulted>;

const JointContrastiveOptions = named('JointContrastiveViSamplingOptions', {
  draws,
  simulations: count(
    FEWEST_SIMULATIONS,
    MOST_SIMULATIONS,
    `How often the \`program\` is run. When absent, ${DEFAULT_SIMULATIONS}.`,
  ),
  trainOn: Type.Optional(
    choice(['simulated', 'observed'], {
      default: 'simulated',
      description: "The observations that the generator learns to answer. With `observed`, the fit can't be checked.",
    }),
  ),
  ...contestOptions,
});
export type JointContrastiveOptions = Filled<Static<typeof JointContrastiveOptions>, Defaulted | 'trainOn'>;

const JointContrastiveTrainingOptions = named('JointContrastiveViOptions', {
  draws: count(16, 1024, 'Draws from the generator that each answer smooths.', 128),
  ...contestOptions,
});
export type JointContrastiveTrainingOptions = Filled<Static<typeof JointContrastiveTrainingOptions>, Defaulted>;
export type ContestOptions = Omit<JointContrastiveTrainingOptions, 'draws'>;

function priorRefusal({ contrast }: Record<string, unknown>, { observed }: SampleRequest): string | undefined {
  if (contrast !== 'prior' || observed !== undefined) return undefined;
  return 'The contrast "prior" must tell the prior from the likelihood. Move the outcomes from "data" to "observed".';
}

function jointRefusal({ simulations }: Record<string, unknown>, request: SampleRequest): string | undefined {
  if (request.observed === undefined)
    return '"observed" is required. Give the real value of each simulated quantity or column, such as {"x": 1.5}.';
  if (request.dataset === undefined || simulations === undefined) return undefined;
  return '"options.simulations" is for a program, and a "dataset" has its own rows. Leave it out.';
}

const sampler = {
  jobTypes: ['sample'],
  computesOn: 'device',
  maxDimension: MOST_PARAMETERS,
  drawCount: (options) => options.draws as number,
} satisfies Partial<SamplerEntry>;

export const CONTRASTIVE_SAMPLERS: SamplerEntry[] = [
  {
    ...sampler,
    name: 'prior-contrastive-vi',
    summary: 'A network that turns noise into draws of a posterior of any shape, for one observation or for several.',
    observes: 'data',
    options: PriorContrastiveOptions,
    refusal: priorRefusal,
  },
  {
    ...sampler,
    name: 'joint-contrastive-vi',
    summary: 'A posterior with no likelihood, from a program that simulates or from a table of simulations.',
    observes: 'generated quantities',
    options: JointContrastiveOptions,
    refusal: jointRefusal,
  },
];

export const JOINT_CONTRASTIVE_VI: MethodEntry = {
  name: 'joint-contrastive-vi',
  summary: 'A generator of the targets given the features. On a table of simulations, a posterior for any observation.',
  jobTypes: ['train'],
  tasks: ['regression'],
  networks: [],
  likelihoods: [],
  computesOn: 'device',
  maxTargets: 32,
  options: JointContrastiveTrainingOptions,
};

export const contrastiveDiagnostics = {
  contrast: Type.Optional(
    choice(['prior', 'adaptive'], { description: 'From `prior-contrastive-vi`: the contrast that it used.' }),
  ),
  contrastLoss: between(
    0,
    1e12,
    "From the contrastive methods: the estimator's final `gan` loss. It is log 4 = 1.386 if it cannot tell the sides apart, and 0 if it always can.",
  ),
  coverage: between(
    0,
    1,
    "From `joint-contrastive-vi`: how often a parameter's 90% interval held its true value in simulations that were set aside, for the parameter furthest from 0.9.",
  ),
};
