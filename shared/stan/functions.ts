/** The functions of the subset. signatures.ts explains the notation. The first signature that fits is taken. */

const CONSTANT = ['-> real'];
const ELEMENTWISE = ['T -> R'];
const PAIRWISE = ['T, real -> R', 'real, T -> R', 'T, T -> R', 'V, int[] -> V', 'int[], V -> V'];
const SAME_SHAPE = ['int, int -> int', 'real, real -> real', 'M, M -> M', 'M, real -> M', 'real, M -> M'];
const COMPARISON = ['real, real -> int'];
const STATISTIC = ['real[] -> real', 'M -> real'];
const REDUCTION = ['int[] -> int', ...STATISTIC];
const EXTREME = [...REDUCTION, 'int, int -> int'];
const REORDERING = ['int[] -> int[]', 'real[] -> real[]', 'V -> V'];
const RANKING = ['real[] -> int[]', 'V -> int[]'];
const OF_MATRIX = ['matrix -> matrix'];
const LEFT_DIVISION = ['matrix, vector -> vector', 'matrix, matrix -> matrix'];
const DISTANCE = ['real, real -> real', 'line, line -> real'];
const KERNEL = [
  'real[], real, real -> matrix',
  'V[], real, real -> matrix',
  'vector[], real, real[] -> matrix',
  'real[], real[], real, real -> matrix',
  'V[], V[], real, real -> matrix',
  'vector[], vector[], real, real[] -> matrix',
];

function each<Name extends string>(signatures: string[], ...names: Name[]): Record<Name, string[]> {
  return Object.fromEntries(names.map((name) => [name, signatures])) as Record<Name, string[]>;
}

/** What the operators call. `divide` truncates towards 0 when its type is int. */
const OPERATORS = {
  ...each(SAME_SHAPE, 'add', 'subtract', 'elt_multiply', 'elt_divide'),
  multiply: [
    'int, int -> int',
    'real, real -> real',
    'M, real -> M',
    'real, M -> M',
    'row_vector, vector -> real',
    'vector, row_vector -> matrix',
    'matrix, vector -> vector',
    'row_vector, matrix -> row_vector',
    'matrix, matrix -> matrix',
  ],
  divide: ['int, int -> int', 'real, real -> real', 'M, real -> M', 'real, M -> M'],
  modulus: ['int, int -> int'],
  minus: ['T -> T'],
  pow: PAIRWISE,
  transpose: ['vector -> row_vector', 'row_vector -> vector', 'matrix -> matrix'],
  mdivide_left: LEFT_DIVISION,
  mdivide_right: ['row_vector, matrix -> row_vector', 'matrix, matrix -> matrix'],
  ...each(COMPARISON, 'logical_eq', 'logical_neq', 'logical_lt', 'logical_lte', 'logical_gt', 'logical_gte'),
  logical_negation: ['real -> int'],
};

const MATHS = {
  ...each(CONSTANT, 'pi', 'e', 'sqrt2', 'not_a_number', 'positive_infinity', 'negative_infinity', 'machine_precision'),
  ...each(ELEMENTWISE, 'exp', 'exp2', 'expm1', 'log', 'log1p', 'log1m', 'log1p_exp', 'log1m_exp'),
  ...each([...ELEMENTWISE, ...CONSTANT], 'log2', 'log10'),
  ...each(ELEMENTWISE, 'sqrt', 'cbrt', 'square', 'inv', 'inv_sqrt', 'inv_square'),
  ...each(ELEMENTWISE, 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'),
  ...each(ELEMENTWISE, 'logit', 'inv_logit', 'log_inv_logit', 'log1m_inv_logit', 'inv_cloglog'),
  ...each(ELEMENTWISE, 'Phi', 'Phi_approx', 'inv_Phi', 'erf', 'erfc', 'lgamma', 'tgamma', 'digamma'),
  ...each(ELEMENTWISE, 'fabs', 'floor', 'ceil', 'round', 'trunc'),
  ...each(PAIRWISE, 'fmin', 'fmax', 'fdim', 'fmod', 'hypot', 'atan2', 'lbeta', 'lchoose', 'lmultiply', 'log_diff_exp'),
  ...each(['real -> int'], 'int_step', 'is_nan', 'is_inf', 'to_int'),
  abs: ['T -> T'],
  step: ['real -> real'],
  choose: ['int, int -> int'],
  fma: [
    'real, real, real -> real',
    'M, M, M -> M',
    'M, real, real -> M',
    'real, M, real -> M',
    'real, M, M -> M',
    'real, real, M -> M',
    'M, real, M -> M',
    'M, M, real -> M',
  ],
  log_mix: ['real, real, real -> real', 'reals, reals -> real'],
  log_sum_exp: [...STATISTIC, ...PAIRWISE],
};

const CONTAINERS = {
  ...each(REDUCTION, 'sum', 'prod'),
  ...each(EXTREME, 'min', 'max'),
  ...each(STATISTIC, 'mean', 'variance', 'sd'),
  ...each(['T -> int'], 'size', 'num_elements'),
  ...each(['M -> int'], 'rows', 'cols'),
  dims: ['T -> int[]'],
  ...each(REORDERING, 'cumulative_sum', 'sort_asc', 'sort_desc'),
  ...each(RANKING, 'sort_indices_asc', 'sort_indices_desc'),
  rank: ['real[], int -> int', 'V, int -> int'],
  reverse: ['T[] -> T[]', 'V -> V'],
  ...each(['T[], int -> T[]', 'V, int -> V'], 'head', 'tail'),
  segment: ['T[], int, int -> T[]', 'V, int, int -> V'],
  col: ['matrix, int -> vector'],
  row: ['matrix, int -> row_vector'],
  block: ['matrix, int, int, int, int -> matrix'],
  sub_col: ['matrix, int, int, int -> vector'],
  sub_row: ['matrix, int, int, int -> row_vector'],
  rep_array: ['T, int -> T[]', 'T, int, int -> T[][]', 'T, int, int, int -> T[][][]'],
  rep_vector: ['real, int -> vector'],
  rep_row_vector: ['real, int -> row_vector'],
  rep_matrix: ['real, int, int -> matrix', 'V, int -> matrix'],
  ...each(['int -> vector'], 'zeros_vector', 'ones_vector'),
  linspaced_vector: ['int, real, real -> vector'],
  identity_matrix: ['int -> matrix'],
  to_vector: ['M -> vector', 'real[] -> vector'],
  to_row_vector: ['M -> row_vector', 'real[] -> row_vector'],
  to_matrix: [
    'M -> matrix',
    'real[][] -> matrix',
    'row_vector[] -> matrix',
    'M, int, int -> matrix',
    'real[], int, int -> matrix',
  ],
  to_array_1d: ['int[] -> int[]', 'int[][] -> int[]', 'M -> real[]', 'real[] -> real[]', 'real[][] -> real[]'],
  to_array_2d: ['matrix -> real[][]'],
  append_array: ['T[], T[] -> T[]'],
  append_row: [
    'vector, vector -> vector',
    'real, vector -> vector',
    'vector, real -> vector',
    'matrix, matrix -> matrix',
    'matrix, row_vector -> matrix',
    'row_vector, matrix -> matrix',
    'row_vector, row_vector -> matrix',
  ],
  append_col: [
    'row_vector, row_vector -> row_vector',
    'real, row_vector -> row_vector',
    'row_vector, real -> row_vector',
    'matrix, matrix -> matrix',
    'matrix, vector -> matrix',
    'vector, matrix -> matrix',
    'vector, vector -> matrix',
  ],
};

const ALGEBRA = {
  ...each(['vector -> vector'], 'softmax', 'log_softmax'),
  dot_product: ['line, line -> real', 'real[], real[] -> real'],
  dot_self: ['V -> real'],
  rows_dot_product: ['M, M -> vector'],
  columns_dot_product: ['M, M -> row_vector'],
  rows_dot_self: ['M -> vector'],
  columns_dot_self: ['M -> row_vector'],
  ...each(DISTANCE, 'distance', 'squared_distance'),
  diag_matrix: ['vector -> matrix'],
  diagonal: ['matrix -> vector'],
  add_diag: ['matrix, real -> matrix', 'matrix, V -> matrix'],
  diag_pre_multiply: ['V, matrix -> matrix'],
  diag_post_multiply: ['matrix, V -> matrix'],
  quad_form: ['matrix, vector -> real', 'matrix, matrix -> matrix'],
  quad_form_diag: ['matrix, V -> matrix'],
  ...each(OF_MATRIX, 'crossprod', 'tcrossprod', 'multiply_lower_tri_self_transpose'),
  ...each(OF_MATRIX, 'cholesky_decompose', 'inverse', 'inverse_spd'),
  ...each(['matrix -> real'], 'trace', 'determinant', 'log_determinant'),
  ...each(LEFT_DIVISION, 'mdivide_left_tri_low', 'mdivide_left_spd'),
  mdivide_right_tri_low: OPERATORS.mdivide_right,
  gp_exp_quad_cov: KERNEL,
};

export const FUNCTIONS = { ...OPERATORS, ...MATHS, ...CONTAINERS, ...ALGEBRA };
export type FunctionName = keyof typeof FUNCTIONS;

/** Names from older versions of Stan. */
export const ALIASES: ReadonlyMap<string, FunctionName> = new Map([
  ['cov_exp_quad', 'gp_exp_quad_cov'],
  ['multiply_log', 'lmultiply'],
  ['binomial_coefficient_log', 'lchoose'],
]);
