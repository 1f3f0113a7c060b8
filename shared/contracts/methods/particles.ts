import { NETWORK_TYPES } from '../networks.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static, type TInteger, type TOptional } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { count, type Filled, positive } from './options.ts';
import { Prior, priorOption } from './priors.ts';

const descent = {
  steps: count(1, 10_000_000, 'Updates of each particle. When absent, it grows with the number of rows.'),
  batchSize: count(1, 8192, 'Rows in each update. When absent, it grows with the number of rows.'),
  learningRate: positive(
    'The peak of the learning rate, which warms up and then decays. When absent, 0.03 for an mlp under Muon or a linear network, and otherwise at most 0.01.',
  ),
};

const Optimizer = choice(['adam', 'muon'], {
  description: 'Muon needs fewer, dearer updates. When absent, Muon for hidden layers of up to 256 units.',
});
export type Optimizer = Static<typeof Optimizer>;

const training = {
  ...descent,
  optimizer: Type.Optional(Optimizer),
  weightDecay: Type.Optional(
    Type.Number({
      minimum: 0,

      description: 'Each update shrinks the weights by this times the learning rate. When absent, less for more rows.',
    }),
  ),
};

const members = count(1, 1024, 'Networks, each trained from its own start with a fold of the rows left out.', 8);

const swag = {
  ...training,
  rank: count(2, 100, 'Recent iterates that give the covariance its low-rank part.', 20),
  collectionSteps: count(
    100,
    10_000_000,
    'Further updates, over which iterates are collected. When absent, a third of those before.',
  ),
  collectionLearningRate: positive(
    'The constant learning rate of those updates. A higher one gives a wider posterior. When absent, lower for more rows.',
  ),
};

export const DeepEnsembleOptions = named('DeepEnsembleOptions', { particles: members, ...training });
export const SwagOptions = named('SwagOptions', {
  ...swag,
  draws: count(1, 256, 'Weight vectors drawn from the Gaussian.', 30),
});
export const MultiSwagOptions = named('MultiSwagOptions', {
  particles: members,
  ...swag,
  draws: count(1, 256, 'Weight vectors drawn from the Gaussian of each network.', 5),
});

const swarm = (size: number): TOptional<TInteger> =>
  count(1, 1024, 'Networks that move together towards the posterior.', size);
const stein = { ...descent, prior: priorOption(Prior, { type: 'gaussian', scale: 1 }) };

/** Those that need no network. */
export const POSITION_REPULSIONS = [
  'scaled-rbf',
  'wide-rbf',
  'inverse-multiquadric',
  'inverse-quadratic',
  'inverse-log',
  'laplace',
] as const;
export type PositionRepulsion = (typeof POSITION_REPULSIONS)[number];

/** The factor f(d) that makes up for the dimension. A logarithm below 1 would weaken the repulsion. */
export const GROWTHS = { sqrt: Math.sqrt, log: (dimension: number): number => Math.max(1, Math.log(dimension)) };

const Repulsion = choice([...POSITION_REPULSIONS, 'functional'], {
  default: 'scaled-rbf',
  description: 'The kernel that keeps the particles apart.',
});
export type Repulsion = Static<typeof Repulsion>;

export const SvgdOptions = named('SvgdOptions', { particles: swarm(16), ...stein });
export const HybridSvgdOptions = named('HybridSvgdOptions', {
  particles: swarm(16),
  ...stein,
  repulsion: Type.Optional(Repulsion),
  growth: Type.Optional(
    choice(['sqrt', 'log'], {
      default: 'sqrt',
      description: 'The function of the number of weights that scales `scaled-rbf` and widens `wide-rbf`.',
    }),
  ),
  repulsionScale: positive('The factor on the repulsion. When absent, by `growth` for `scaled-rbf`, and otherwise 1.'),
});
export const FhbiOptions = named('FhbiOptions', {
  particles: swarm(10),
  ...stein,
  radius: Type.Optional(
    Type.Number({
      minimum: 0,
      default: 0.03,
      description: 'How far uphill in the loss the gradients are taken. At 0 the method is `svgd`.',
    }),
  ),
  perturbation: Type.Optional(
    choice(['own', 'pair'], {
      default: 'own',
      description:
        "With `own`, each gradient is taken after its own particle's step uphill. With `pair`, after the step of each particle that it pulls, which costs `particles` times as many.",
    }),
  ),
  bandwidth: positive('The standard deviation of the Gaussian kernel. When absent, it follows the median distance.'),
});

export type DeepEnsembleOptions = Filled<Static<typeof DeepEnsembleOptions>, 'particles'>;
export type SwagOptions = Filled<Static<typeof SwagOptions>, 'draws' | 'rank'>;
export type MultiSwagOptions = SwagOptions & { particles: number };
export type SvgdOptions = Filled<Static<typeof SvgdOptions>, 'particles' | 'prior'>;
export type HybridSvgdOptions = SvgdOptions & Filled<Static<typeof HybridSvgdOptions>, 'repulsion' | 'growth'>;
export type FhbiOptions = SvgdOptions & Filled<Static<typeof FhbiOptions>, 'radius' | 'perturbation'>;

export const ANY_NETWORK = {
  jobTypes: ['train'],
  tasks: ['regression', 'classification'],
  networks: NETWORK_TYPES,
  likelihoods: ['gaussian', 'student-t', 'mixture', 'lognormal', 'poisson', 'negative-binomial'],
  computesOn: 'devices',
  isExportable: true,
} as const;

/** The weights, Adam's two moments, the running average, and the best weights so far. */
export const TRAINING_COPIES = 5;

/** Training, then Adam's three arrays again, two float64 moments, the deviations and the draws. */
function swagCopies({ rank, draws }: Record<string, unknown>): number {
  return TRAINING_COPIES + 7 + Number(rank) + Number(draws);
}

export const PARTICLE_METHODS: MethodEntry[] = [
  {
    ...ANY_NETWORK,
    name: 'deep-ensemble',
    summary: 'Independently trained networks, mixed equally. Accurate and robust on most tables.',
    options: DeepEnsembleOptions,
    hasIndependentParticles: true,
    crossValidates: true,
    weightCopies: ({ particles }) => Number(particles) * TRAINING_COPIES,
  },
  {
    ...ANY_NETWORK,
    name: 'swag',
    summary: 'A Gaussian over the weights of one network, fitted to the path of its optimiser. The cheapest to train.',
    options: SwagOptions,
    weightCopies: swagCopies,
  },
  {
    ...ANY_NETWORK,
    name: 'multi-swag',
    summary: 'A deep ensemble with a SWAG Gaussian around each member.',
    options: MultiSwagOptions,
    hasIndependentParticles: true,
    crossValidates: true,
    weightCopies: (options) => Number(options.particles) * swagCopies(options),
  },
  {
    ...ANY_NETWORK,
    name: 'svgd',
    summary: 'Stein variational gradient descent: networks that are drawn to the posterior and repel each other.',
    options: SvgdOptions,
    weightCopies: ({ particles }) => Number(particles) * (TRAINING_COPIES + 1),
  },
  {
    ...ANY_NETWORK,
    name: 'hybrid-svgd',
    summary: 'SVGD with a stronger repulsion, which keeps networks of many weights from bunching up.',
    options: HybridSvgdOptions,
    weightCopies: ({ particles }) => Number(particles) * (TRAINING_COPIES + 1),
  },
  {
    ...ANY_NETWORK,
    name: 'fhbi',
    summary: 'Flat Hilbert Bayesian inference: SVGD that is steered towards flat minima. For small training sets.',
    options: FhbiOptions,
    weightCopies: ({ particles }) => Number(particles) * (TRAINING_COPIES + 4),
  },
];
