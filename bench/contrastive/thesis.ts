/** Two models with known posteriors, each written with a likelihood and as a simulator. The second is Lam's "continuous sprinkler". */
import { covariance, mean, variance } from '../../workers/numeric/statistics.ts';
import type { EachDraws } from './infer.ts';

export type Errors = Record<string, number>;

export interface Model {
  withLikelihood: string;
  simulator: string;
  observed: { x: number }[];
  /** The largest over the observations. */
  errors(each: EachDraws): Errors;
}

const sd = (draws: Float64Array): number => Math.sqrt(variance(draws));
const correlation = ([first, second]: Float64Array[]): number => covariance(first, second) / (sd(first) * sd(second));
const largest = (errors: number[]): number => Math.max(...errors.map(Math.abs));

export const CONJUGATE: Model = {
  withLikelihood: 'data { real x; } parameters { real z; } model { z ~ std_normal(); x ~ normal(z, 0.5); }',
  simulator: 'parameters { real z; } model { z ~ std_normal(); } generated quantities { real x = normal_rng(z, 0.5); }',
  observed: [{ x: -1 }, { x: 0 }, { x: 1 }],
  errors: (each) => ({
    mean: largest(each.map(([draws], index) => mean(draws) - 0.8 * (index - 1))),
    sd: largest(each.map(([draws]) => sd(draws) - Math.sqrt(0.2))),
  }),
};

/** By quadrature. The two coordinates have the same mean and standard deviation. */
const EXACT = [
  { x: 0, mean: -0.354, sd: 1.201, correlation: 0.019 },
  { x: 5, mean: -0.08, sd: 1.326, correlation: -0.022 },
  { x: 8, mean: 0.135, sd: 1.4, correlation: -0.084 },
  { x: 12, mean: 0.441, sd: 1.474, correlation: -0.21 },
  { x: 50, mean: 1.407, sd: 1.747, correlation: -0.644 },
];
const RATE = '1 / (3 + fmax(0, z[1]) ^ 3 + fmax(0, z[2]) ^ 3)';
const PRIOR = 'parameters { vector[2] z; } model { z ~ normal(0, sqrt(2));';
const SMOOTHED_DRAWS = 1000;

export const SPRINKLER: Model = {
  withLikelihood: `data { real x; } ${PRIOR} x ~ exponential(${RATE}); }`,
  simulator: `${PRIOR} } generated quantities { real x = exponential_rng(${RATE}); }`,
  observed: EXACT.map(({ x }) => ({ x })),
  errors(each): Errors {
    const [first, second] = each[EXACT.length - 1];
    return {
      mean: largest(EXACT.flatMap((exact, index) => each[index].map((draws) => mean(draws) - exact.mean))),
      sd: largest(EXACT.flatMap((exact, index) => each[index].map((draws) => sd(draws) - exact.sd))),
      correlation: largest(EXACT.map((exact, index) => correlation(each[index]) - exact.correlation)),
      imbalance: Math.abs(mean(first.map((value, draw) => Number(value > second[draw]))) - 0.5),
    };
  },
};

/** The thesis's measure: the mean of log q - log p(z, x) up to a constant, which is 1.320 for the exact posteriors. */
export function sprinklerDivergence(each: EachDraws): number {
  return mean(
    EXACT.map(({ x }, index) => {
      const pair = each[index].map((draws) => draws.subarray(0, SMOOTHED_DRAWS));
      const logDensity = kernelDensity(pair);
      return mean(
        pair[0].map((first, draw) => {
          const second = pair[1][draw];
          const scale = 3 + Math.max(0, first) ** 3 + Math.max(0, second) ** 3;
          return logDensity(first, second) + (first ** 2 + second ** 2) / 4 + Math.log(scale) + x / scale;
        }),
      );
    }),
  );
}

/** Its logarithm, with Scott's bandwidth. */
function kernelDensity(pair: Float64Array[]): (first: number, second: number) => number {
  const [{ length }] = pair;
  const widths = pair.map((draws) => sd(draws) * length ** (-1 / 6));
  const slope = correlation(pair);
  const rest = 1 - slope ** 2;
  return (first, second) => {
    const kernels = pair[0].map((centre, draw) => {
      const [across, up] = [(first - centre) / widths[0], (second - pair[1][draw]) / widths[1]];
      return Math.exp(-(across ** 2 + (up - slope * across) ** 2 / rest) / 2);
    });
    return Math.log(mean(kernels) / (2 * Math.PI * widths[0] * widths[1] * Math.sqrt(rest)));
  };
}
