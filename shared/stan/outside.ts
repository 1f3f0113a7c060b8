/** What Stan has and the subset lacks, so that an error can tell it from a misspelling. */
import { type CredenceError, errorAt, type Place, quote } from '../errors.ts';

const MATRIX_REMEDY = 'For data, declare a matrix. For a parameter, build the matrix from bounded reals.';

const TYPES: ReadonlyMap<string, string> = new Map([
  ['cov_matrix', MATRIX_REMEDY],
  ['corr_matrix', MATRIX_REMEDY],
  ['cholesky_factor_cov', MATRIX_REMEDY],
  ['cholesky_factor_corr', MATRIX_REMEDY],
  ['sum_to_zero_matrix', MATRIX_REMEDY],
  ['row_stochastic_matrix', 'Use an array of simplexes.'],
  ['column_stochastic_matrix', 'Use an array of simplexes.'],
  ['unit_vector', 'Divide a vector with a standard normal prior by its length.'],
  ['sum_to_zero_vector', 'Declare one element fewer, and append minus their sum.'],
  ['tuple', 'Use a variable for each part.'],
  ...['complex', 'complex_vector', 'complex_row_vector', 'complex_matrix'].map(
    (name) => [name, 'Keep the real and imaginary parts in two variables.'] as const,
  ),
]);

const DISTRIBUTION_FAMILIES = [
  'lkj_corr|(inv_)?wishart|multi_student_t|multi_gp|multi_normal_prec|gaussian_dlm_obs|wiener|von_mises|frechet',
  'rayleigh|loglogistic|skew_normal|skew_double_exponential|exp_mod_normal|pareto_type_2|beta_proportion',
  'hypergeometric|discrete_range|ordered_probit|multinomial_logit|dirichlet_multinomial|beta_neg_binomial',
  '(categorical_logit|ordered_logistic|binomial_logit)_glm',
];

const CALLS: [RegExp, string][] = [
  [/^(integrate_ode|ode_|dae(_|$)|matrix_exp)/, 'Differential equations need a closed form, or steps in a loop.'],
  [/^(algebra_solver|solve_(newton|powell)|integrate_1d)/, 'Use a closed form, or iterate in a loop.'],
  [/^(reduce_sum|map_rect)/, 'Use a loop.'],
  [/^hmm_/, 'Write the forward algorithm with log_sum_exp.'],
  [/^csr_/, 'Use a dense matrix, or a loop over the entries.'],
  [new RegExp(`^(${DISTRIBUTION_FAMILIES.join('|')})`), 'Add its log density with "target +=".'],
  [/^increment_log_prob$/, 'Write "target += …;".'],
  [/^get_lp$/, 'Write "target()".'],
  [/^if_else$/, 'Write "condition ? a : b".'],
];

/** @param subject begins the sentence */
export function outside(at: Place, subject: string, remedy: string): CredenceError {
  return errorAt(at, `${subject} is outside the subset of Stan that Credence runs. ${remedy}`);
}

export function isOutsideType(name: string): boolean {
  return TYPES.has(name);
}

export function refuseOutsideType(name: string, at: Place): void {
  const remedy = TYPES.get(name);
  if (remedy) throw outside(at, `The type ${name}`, remedy);
}

/** For the name of a function or a distribution that the subset does not have. */
export function refuseOutsideCall(name: string, at: Place): void {
  const remedy = CALLS.find(([pattern]) => pattern.test(name))?.[1];
  if (remedy) throw outside(at, quote(name), remedy);
}
