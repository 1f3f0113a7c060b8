/** The distributions of the subset. signatures.ts explains the notation of types. */

/** `_lpdf`, `_lupdf`, `_lpmf` and `_lupmf` are all the `density`, since constants are always kept. */
export type Form = 'density' | 'cdf' | 'lcdf' | 'lccdf' | 'rng';

export interface Distribution {
  /** It is discrete if this is made of ints. */
  variate: string;
  /** The type of each, by its name in Stan's manual, in order. */
  parameters: Record<string, string>;
  /** Whether it has `_cdf`, `_lcdf` and `_lccdf`, and so can be truncated. */
  cdf: boolean;
  /** The type of one draw, if it has `_rng`. Vectorised arguments give an array of them. */
  draw?: string;
}

function continuous(...names: string[]): Distribution {
  const parameters = Object.fromEntries(names.map((name) => [name, 'reals']));
  return { variate: 'reals', parameters, cdf: true, draw: 'real' };
}

function discrete(parameters: Record<string, string>, cdf: boolean): Distribution {
  return { variate: 'ints', parameters, cdf, draw: 'int' };
}

/** A generalised linear model, whose predictor is `alpha + x * beta`. */
function regression(variate: string, dispersion: Record<string, string> = {}): Distribution {
  const parameters = { x: 'matrix|row_vector', alpha: 'real|vector', beta: 'vector', ...dispersion };
  return { variate, parameters, cdf: false };
}

function multivariate(parameters: Record<string, string>): Distribution {
  return { variate: 'vectors', parameters, cdf: false, draw: 'vector' };
}

export const DISTRIBUTIONS = {
  normal: continuous('mu', 'sigma'),
  std_normal: continuous(),
  student_t: continuous('nu', 'mu', 'sigma'),
  cauchy: continuous('mu', 'sigma'),
  double_exponential: continuous('mu', 'sigma'),
  logistic: continuous('mu', 'sigma'),
  gumbel: continuous('mu', 'beta'),
  lognormal: continuous('mu', 'sigma'),
  chi_square: continuous('nu'),
  inv_chi_square: continuous('nu'),
  scaled_inv_chi_square: continuous('nu', 'sigma'),
  exponential: continuous('beta'),
  gamma: continuous('alpha', 'beta'),
  inv_gamma: continuous('alpha', 'beta'),
  weibull: continuous('alpha', 'sigma'),
  pareto: continuous('y_min', 'alpha'),
  beta: continuous('alpha', 'beta'),
  uniform: continuous('alpha', 'beta'),
  bernoulli: discrete({ theta: 'reals' }, true),
  bernoulli_logit: discrete({ alpha: 'reals' }, false),
  binomial: discrete({ N: 'ints', theta: 'reals' }, true),
  binomial_logit: { variate: 'ints', parameters: { N: 'ints', alpha: 'reals' }, cdf: false },
  beta_binomial: discrete({ N: 'ints', alpha: 'reals', beta: 'reals' }, false),
  poisson: discrete({ lambda: 'reals' }, true),
  poisson_log: discrete({ alpha: 'reals' }, false),
  neg_binomial: discrete({ alpha: 'reals', beta: 'reals' }, true),
  neg_binomial_2: discrete({ mu: 'reals', phi: 'reals' }, true),
  neg_binomial_2_log: discrete({ eta: 'reals', phi: 'reals' }, false),
  categorical: discrete({ theta: 'vector' }, false),
  categorical_logit: discrete({ beta: 'vector' }, false),
  ordered_logistic: discrete({ eta: 'real|vector', c: 'vector|vector[]' }, false),
  /** Its `_rng` takes the number of trials after `theta`. */
  multinomial: { variate: 'int[]', parameters: { theta: 'vector' }, cdf: false, draw: 'int[]' },
  normal_id_glm: regression('real|vector', { sigma: 'real|vector' }),
  bernoulli_logit_glm: regression('ints'),
  poisson_log_glm: regression('ints'),
  neg_binomial_2_log_glm: regression('ints', { phi: 'real' }),
  dirichlet: multivariate({ alpha: 'vectors' }),
  multi_normal: multivariate({ mu: 'vectors', Sigma: 'matrix' }),
  multi_normal_cholesky: multivariate({ mu: 'vectors', L: 'matrix' }),
} satisfies Record<string, Distribution>;
export type DistributionName = keyof typeof DISTRIBUTIONS;

export function isDiscrete(name: DistributionName): boolean {
  return DISTRIBUTIONS[name].variate.startsWith('int');
}
