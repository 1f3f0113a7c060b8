import { choice, named } from '../schema.ts';
import type { TrainingPlan } from '../training.ts';
import Type, { type Static, type TOptional, type TUnsafe } from '../typebox.ts';
import type { MethodEntry } from './entry.ts';
import { between, type Filled } from './options.ts';
import { GaussianPrior, priorOption, StudentTPrior } from './priors.ts';
import {
  copiesWithDraws,
  DENSE_NETWORK,
  denseRefusal,
  klWeight,
  noiseRefusal,
  SINGLE_NETWORK,
  singleNetworkOptions,
  warmupOption,
} from './variational.ts';

export type Curvature = 'sampled' | 'per-example' | 'gradient-magnitude';
export type Precondition = 'natural' | 'sqrt';
export type Damping = 'eigen' | 'factored';
export type Grouping = 'weight' | 'input' | 'layer';

const natural = {
  ...singleNetworkOptions,
  klWeight,
  warmupFraction: warmupOption(0.6),
  curvatureDecay: between(
    0.5,
    0.9999,
    'The share of the running curvature that an update keeps. When absent, it covers the last tenth of the updates so far.',
  ),
  extraDamping: between(0, 1e6, 'Added to the curvature in a step, and not in the posterior.', 0.01),
};

const prior = priorOption(GaussianPrior, { type: 'gaussian-fan-in', scale: 2 });
const momentum = between(0, 0.999, 'The share of the running gradient that an update keeps.', 0.9);

const curvature = Type.Optional(
  choice<Curvature>(['sampled', 'per-example', 'gradient-magnitude'], {
    default: 'sampled',
    description:
      "What is squared to estimate the curvature: the gradient for targets drawn from the network, each row's own " +
      "gradient (plain dense layers only), or the batch's, which is sound only for a `batchSize` of 1.",
  }),
);

function precondition(fallback: Precondition): TOptional<TUnsafe<Precondition>> {
  const description = 'Whether a step is divided by the curvature or by its root. Both aim at the same posterior.';
  return Type.Optional(choice<Precondition>(['natural', 'sqrt'], { default: fallback, description }));
}

const adam = { ...natural, curvature, precondition: precondition('natural'), momentum };

export const NoisyAdamOptions = named('NoisyAdamOptions', { ...adam, prior });
export const VpropOptions = named('VpropOptions', { ...natural, curvature, precondition: precondition('sqrt'), prior });

export const HierarchicalNoisyAdamOptions = named('HierarchicalNoisyAdamOptions', {
  ...adam,
  prior: priorOption(StudentTPrior, { type: 'student-t', scale: 0.1, degreesOfFreedom: 2 }),
  grouping: Type.Optional(
    choice<Grouping>(['weight', 'input', 'layer'], {
      default: 'input',
      description:
        'Which weights share a learnt precision. With `input`, those that leave one input do, and each later layer.',
    }),
  ),
});

export const NoisyKfacOptions = named('NoisyKfacOptions', {
  ...natural,
  prior,
  damping: Type.Optional(
    choice<Damping>(['eigen', 'factored'], {
      default: 'eigen',
      description: "Adds the prior's precision exactly, or a part of it to each factor, which narrows the posterior.",
    }),
  ),
});

type Defaulted = 'draws' | 'klWeight' | 'warmupFraction' | 'extraDamping' | 'prior';
type DiagonalDefaulted = Defaulted | 'curvature' | 'precondition';
export type NoisyAdamOptions = Filled<Static<typeof NoisyAdamOptions>, DiagonalDefaulted | 'momentum'>;
export type VpropOptions = Filled<Static<typeof VpropOptions>, DiagonalDefaulted>;
export type HierarchicalNoisyAdamOptions = Filled<
  Static<typeof HierarchicalNoisyAdamOptions>,
  DiagonalDefaulted | 'momentum' | 'grouping'
>;
export type NoisyKfacOptions = Filled<Static<typeof NoisyKfacOptions>, Defaulted | 'damping'>;

/** Decomposing one factor of this size takes about four seconds, during which a job cannot be stopped. */
const LARGEST_FACTOR = 1024;

/** @param widths of the inputs, of each hidden layer and of the outputs */
export function factorRefusal(widths: number[]): string | undefined {
  const sizes = [...widths.slice(0, -1).map((width) => width + 1), ...widths.slice(1)];
  if (Math.hypot(...sizes.map((size) => size ** 1.5)) <= LARGEST_FACTOR ** 1.5) return undefined;
  return (
    `The method "noisy-kfac" decomposes two matrices for each layer, and at widths of ${widths.join(', ')} they ` +
    `take longer than one of ${LARGEST_FACTOR} rows. Use fewer features or narrower layers, or "noisy-adam".`
  );
}

/** Features and classes may yet become more inputs and outputs, so training checks again. */
function kfacRefusal(plan: TrainingPlan): string | undefined {
  const hidden = (plan.network?.type === 'mlp' && plan.network.hidden) || [];
  return DENSE_NETWORK.refusal(plan) ?? factorRefusal([plan.features.length, ...hidden, plan.targets.length]);
}

function curvatureRefusal(plan: TrainingPlan): string | undefined {
  const { type = 'mlp' } = plan.network ?? {};
  const isDense = (type === 'linear' || type === 'mlp') && !denseRefusal(plan);
  if (isDense || plan.options.curvature !== 'per-example') return undefined;
  return 'The curvature "per-example" takes plain dense layers only. Set "options.curvature" to "sampled".';
}

/** Those from which a target can be drawn as a location plus a scaled normal. */
const likelihoods = ['gaussian', 'lognormal'] as const;
/** A mean, a curvature, a momentum, the prior's precision, a draw and two gradients. */
const weightCopies = copiesWithDraws(7);

const DIAGONAL = {
  ...SINGLE_NETWORK,
  likelihoods,
  weightCopies,
  refusal: (plan: TrainingPlan) => noiseRefusal(plan) ?? curvatureRefusal(plan),
};

export const NATURAL_GRADIENT_METHODS: MethodEntry[] = [
  {
    ...DIAGONAL,
    name: 'noisy-adam',
    summary: "An independent Gaussian for each weight, whose precision is the optimiser's own estimate of curvature.",
    options: NoisyAdamOptions,
  },
  {
    ...DIAGONAL,
    name: 'vprop',
    summary: 'RMSprop with noise in the weights: `noisy-adam` without momentum.',
    options: VpropOptions,
  },
  {
    ...DENSE_NETWORK,
    likelihoods,
    weightCopies,
    name: 'hierarchical-noisy-adam',
    summary: '`noisy-adam` with a learnt prior for each group of weights, which shrinks irrelevant features.',
    options: HierarchicalNoisyAdamOptions,
  },
  {
    ...DENSE_NETWORK,
    likelihoods,
    weightCopies,
    name: 'noisy-kfac',
    summary: 'A Gaussian for each layer that keeps the correlations between its weights, as a Kronecker product.',
    options: NoisyKfacOptions,
    refusal: kfacRefusal,
  },
];

export const naturalGradientInsights = {
  priorStds: Type.Optional(
    Type.Array(Type.Number(), {
      description:
        "From `hierarchical-noisy-adam`: for each layer, the root mean square of its weights' learnt prior scales.",
    }),
  ),
};
