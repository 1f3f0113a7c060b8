/** The `prior` option: what is believed of a network's weights before the data are seen. */

import { ModelReference } from '../predictions.ts';
import { choice, named, tagged } from '../schema.ts';
import Type, { type Static, type TNumber, type TOptional, type TSchema, type TUnsafe } from '../typebox.ts';
import { between } from './options.ts';

/** The scale of each type that has a fixed default. Those of `laplace` and `gaussian` give a variance of 1. */
export const PRIOR_SCALES = {
  gaussian: 1,
  'gaussian-fan-in': 1,
  laplace: Math.SQRT1_2,
  'student-t': 1,
  horseshoe: 0.1,
  ard: 1,
};
export const PRIOR_DEGREES_OF_FREEDOM = 3;

/** Within these bounds, a weight over its scale can be squared in float32. */
function scale(description: string, fallback?: number): TOptional<TNumber> {
  return between(1e-6, 1e6, description, fallback);
}

const degreesOfFreedom = between(0.1, 1e6, 'Fewer give heavier tails.', PRIOR_DEGREES_OF_FREEDOM);

const IsotropicPrior = named(
  'IsotropicPrior',
  { type: choice(['gaussian']), scale: scale('The standard deviation.', PRIOR_SCALES.gaussian) },
  { description: 'One Gaussian for every weight and bias.' },
);

const FanInPrior = named(
  'FanInPrior',
  {
    type: choice(['gaussian-fan-in']),
    scale: scale('The standard deviation times the root of the number of inputs.', PRIOR_SCALES['gaussian-fan-in']),
  },
  { description: 'A Gaussian that is narrower in a layer of more inputs, so that width does not change the outputs.' },
);

const LaplacePrior = named(
  'LaplacePrior',
  { type: choice(['laplace']), scale: scale('The mean size of a weight.', PRIOR_SCALES.laplace) },
  { description: "The lasso's prior. It favours small weights, but a posterior has no exact zeros." },
);

export const StudentTPrior = named(
  'StudentTPrior',
  {
    type: choice(['student-t']),
    scale: scale('The width of the peak, which is less than the standard deviation.', PRIOR_SCALES['student-t']),
    degreesOfFreedom,
  },
  { description: 'Shrinks small weights, and leaves a few large ones nearly alone.' },
);

export const CauchyPrior = named(
  'CauchyPrior',
  { type: choice(['cauchy']), scale: scale('The median size of a weight. When absent, 1 over the number of inputs.') },
  { description: 'A Student-t of one degree of freedom. For functions with jumps.' },
);

export const HorseshoePrior = named(
  'HorseshoePrior',
  { type: choice(['horseshoe']), scale: scale('The global scale. A lower one is sparser.', PRIOR_SCALES.horseshoe) },
  { description: "A spike at 0 with a Cauchy's tails. For weights of which most are irrelevant." },
);

export const ArdPrior = named(
  'ArdPrior',
  {
    type: choice(['ard']),
    scale: scale('That of the Student-t which each weight follows on its own.', PRIOR_SCALES.ard),
    degreesOfFreedom,
  },
  { description: 'Automatic relevance determination: the weights that leave an input or a unit share a variance.' },
);

export const GaussianPrior = tagged('GaussianPrior', [IsotropicPrior, FanInPrior]);
export type GaussianPrior = Static<typeof GaussianPrior>;

const FORMULAS = [
  IsotropicPrior,
  FanInPrior,
  LaplacePrior,
  StudentTPrior,
  CauchyPrior,
  HorseshoePrior,
  ArdPrior,
] as const;

export const Prior = tagged('Prior', FORMULAS);
export type Prior = Static<typeof Prior>;

const LearntPrior = named(
  'LearntPrior',
  { type: choice(['learnt']), model: ModelReference },
  { description: 'The result of a `prior` job. It brings its task, its features and its network with it.' },
);

/** For a method whose entry has `takesLearntPrior`. */
export const AnyPrior = tagged('AnyPrior', [...FORMULAS, LearntPrior]);
export type AnyPrior = Static<typeof AnyPrior>;

/**
 * The option of a method that takes the priors in `choices`.
 * @param whenAbsent the default, or words for one that depends on the data
 */
export function priorOption<Choices extends TSchema>(
  choices: Choices,
  whenAbsent: Static<Choices> | string,
): TOptional<TUnsafe<Static<Choices>>> {
  const description = 'The prior on the weights, for standardised inputs and targets.';
  const own =
    typeof whenAbsent === 'string'
      ? { description: `${description} When absent, ${whenAbsent}.` }
      : { description, default: whenAbsent };
  // A titled schema is shared by all methods, so a method's default stands beside it.
  return Type.Optional(Type.Unsafe<Static<Choices>>({ allOf: [choices], ...own }));
}
