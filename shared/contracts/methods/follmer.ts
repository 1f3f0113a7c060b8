/** The Schrödinger-Föllmer sampler, and the Gaussian mixture that it can take in place of a program. */
import { CredenceError } from '../../errors.ts';
import { choice, named } from '../schema.ts';
import Type, { type Static, type TArray, type TNumber } from '../typebox.ts';
import { isPositiveDefinite } from './covariance.ts';
import type { SamplerEntry } from './entry.ts';
import { count, type Filled } from './options.ts';
import { frameScale } from './whitening.ts';

const MOST_DIMENSIONS = 100;
/** As many as fit in the text of a program. */
const MOST_NUMBERS = 3500;
const LARGEST = 1e50;
const sized = { minItems: 1, maxItems: MOST_DIMENSIONS };
const row = (description?: string): TArray<TNumber> =>
  Type.Array(Type.Number({ minimum: -LARGEST, maximum: LARGEST }), { ...sized, description });
const size = { minimum: 1 / LARGEST, maximum: LARGEST };

const GaussianComponent = named('GaussianComponent', {
  weight: Type.Optional(Type.Number({ ...size, description: 'In proportion to the others. When absent, 1.' })),
  mean: row('A number for each dimension.'),
  variance: Type.Optional(Type.Number({ ...size, description: 'The same in every direction.' })),
  covariance: Type.Optional(Type.Array(row(), { ...sized, description: 'In place of `variance`: a matrix, by rows.' })),
});
export type GaussianComponent = Static<typeof GaussianComponent>;

export const SchrodingerFollmerSamplingOptions = named('SchrodingerFollmerSamplingOptions', {
  draws: count(2, 1_000_000, 'Independent paths, each of which ends in a draw.', 1000),
  steps: count(
    1,
    100_000,
    'Steps of each path. When absent, 200 for the `exact` drift, 50 for several modes, and otherwise 30.',
  ),
  drift: Type.Optional(
    choice(['exact', 'gradient', 'stein'], {
      description:
        '`exact` is the closed form for a `mixture`. The others are estimates, from the gradient of the density or from its values alone. When absent, `exact` if it can be, `stein` for several modes, and otherwise `gradient`.',
    }),
  ),
  innerDraws: count(
    2,
    100_000,
    'Points behind each estimate of the drift. When absent, 16 for `gradient` with one fitted mode, and otherwise 200.',
  ),
  mixture: Type.Optional(
    Type.Array(GaussianComponent, {
      minItems: 1,
      maxItems: 100,
      description:
        'In place of a `program`: a mixture of Gaussians, whose draws are named `x`. When absent, the program is sampled.',
    }),
  ),
  scale: frameScale,
});
export type SchrodingerFollmerSamplingOptions = Filled<Static<typeof SchrodingerFollmerSamplingOptions>, 'draws'>;

function faultOf({ mean, variance, covariance }: GaussianComponent, dimension: number): string | undefined {
  if (mean.length !== dimension)
    return `has a mean of length ${mean.length}, and the first has ${dimension}. Give them all the same length.`;
  if ((variance === undefined) === (covariance === undefined)) return 'needs "variance" or "covariance", and not both.';
  if (!covariance) return undefined;
  if (covariance.length !== dimension || covariance.some(({ length }) => length !== dimension))
    return `needs a covariance of ${dimension} rows and ${dimension} columns, to match its mean.`;
  const isSymmetric = covariance.every((values, row) =>
    values.every((value, column) => value === covariance[column][row]),
  );
  if (!isSymmetric) return 'has a covariance that is not symmetric. Make each row equal to its column.';
  return isPositiveDefinite(covariance)
    ? undefined
    : 'has a covariance that is not positive definite. Give every direction a variance above 0.';
}

/** Only numbers of the user's reach the text. */
function mixtureProgram(mixture: GaussianComponent[]): string {
  const dimension = mixture[0].mean.length;
  const numbers = mixture.reduce((sum, { mean, covariance = [] }) => sum + mean.length + covariance.flat().length, 0);
  if (numbers > MOST_NUMBERS)
    throw new CredenceError(
      'limit-exceeded',
      `The means and covariances of "options.mixture" have ${numbers} numbers, and can have at most ${MOST_NUMBERS}. Write it as a "program" with "data".`,
    );
  const total = mixture.reduce((sum, { weight = 1 }) => sum + weight, 0);
  // With an exponent, Stan never takes a large number for an integer.
  const real = (value: number): string => value.toExponential();
  const list = (values: number[]): string => `[${values.map(real).join(', ')}]`;
  const terms = mixture.map((component, index) => {
    const fault = faultOf(component, dimension);
    if (fault) throw new CredenceError('invalid-request', `"options.mixture[${index}]" ${fault}`);
    const { weight = 1, mean, variance = 1, covariance } = component;
    const logDensity = covariance
      ? `multi_normal_lpdf(x | ${list(mean)}', [${covariance.map(list).join(', ')}])`
      : `normal_lpdf(x | ${list(mean)}', ${real(Math.sqrt(variance))})`;
    return `  terms[${index + 1}] = log(${real(weight / total)}) + ${logDensity};`;
  });
  const model = [`  vector[${mixture.length}] terms;`, ...terms, '  target += log_sum_exp(terms);'];
  return [`parameters { vector[${dimension}] x; }`, 'model {', ...model, '}'].join('\n');
}

export const SCHRODINGER_FOLLMER: SamplerEntry = {
  name: 'schrodinger-follmer',
  jobTypes: ['sample'],
  summary: 'Independent draws, each the end of a diffusion that can reach separated modes. For few parameters.',
  options: SchrodingerFollmerSamplingOptions,
  computesOn: 'processor',
  maxDimension: MOST_DIMENSIONS,
  drawCount: ({ draws }) => Number(draws),
  impliedProgram: ({ mixture }) => (mixture ? mixtureProgram(mixture as GaussianComponent[]) : undefined),
  refusal({ mixture, drift }, { program }): string | undefined {
    if (mixture && program !== undefined)
      return 'Both "program" and "options.mixture" describe a density. Leave one out.';
    if (drift === 'exact' && !mixture)
      return 'The "exact" drift needs "options.mixture". For a program, use the drift "gradient" or "stein".';
    return undefined;
  },
};
