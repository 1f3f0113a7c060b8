import { describe, expect, it } from 'vitest';
import { FUNCTIONS } from '../../../shared/stan/functions.ts';
import { compileModel } from '../../../workers/stan/model.ts';

const { exp, log, sqrt } = Math;
const [a, b] = [0.3, 1.7];
/** a, b, v = (1, -2, 0.5) and m = ((2, 1), (-1, 3)), whose determinant is 7. */
const AT = [a, b, 1, -2, 0.5, 2, -1, 1, 3];
const PARAMETERS = 'parameters { real a; real b; vector[3] v; matrix[2, 2] m; }';
/** ((5, 1), (1, 10)) */
const S = "(m * m')";
const sigmoid = (x) => 1 / (1 + exp(-x));
const totalOfV = exp(1) + exp(-2) + exp(0.5);

/** Expressions and their values. A list is a vector, and a list of lists a matrix. The special functions' values are R's. */
const CASES = {
  'exponentials and roots': {
    '[exp(a), exp2(a), expm1(a), log(a), log2(a), log10(a)]': [
      exp(a),
      2 ** a,
      exp(a) - 1,
      log(a),
      log(a) / log(2),
      log(a) / log(10),
    ],
    '[log1p(a), log1m(a), log1p_exp(a), log1m_exp(-a)]': [log(1.3), log(0.7), log(1 + exp(a)), log(1 - exp(-a))],
    '[sqrt(b), cbrt(b), square(b), inv(b), inv_sqrt(b), inv_square(b)]': [0.5, 1 / 3, 2, -1, -0.5, -2].map(
      (power) => b ** power,
    ),
    '[pow(b, a), b ^ 3, b ^ 2, b ^ 0.5, -b ^ 2]': [b ** a, b ** 3, b * b, sqrt(b), -b * b],
    '[pi(), e(), sqrt2(), log2(), log10(), machine_precision() * 2 ^ 52]': [
      Math.PI,
      exp(1),
      sqrt(2),
      log(2),
      log(10),
      1,
    ],
  },
  angles: {
    '[sin(a), cos(a), tan(a), asin(a), acos(a), atan(a)]': ['sin', 'cos', 'tan', 'asin', 'acos', 'atan'].map((name) =>
      Math[name](a),
    ),
    '[sinh(a), cosh(a), tanh(a), asinh(a), atanh(a)]': ['sinh', 'cosh', 'tanh', 'asinh', 'atanh'].map((name) =>
      Math[name](a),
    ),
    '[acosh(b), atan2(a, -b), hypot(a, b)]': [Math.acosh(b), Math.PI - Math.atan(a / b), sqrt(a * a + b * b)],
  },
  links: {
    '[logit(a), inv_logit(a), log_inv_logit(a), log1m_inv_logit(a)]': [
      log(3 / 7),
      sigmoid(a),
      log(sigmoid(a)),
      log(1 - sigmoid(a)),
    ],
    '[inv_cloglog(a), Phi_approx(a)]': [1 - exp(-exp(a)), sigmoid(0.48118512)],
    '[Phi(a), inv_Phi(a), erf(a), erf(-b), erfc(b)]': [
      0.6179114222, -0.5244005127, 0.3286267595, -0.9837904586, 0.0162095414,
    ],
  },
  'gamma functions': {
    '[lgamma(-b), tgamma(-a), tgamma(b), digamma(b), digamma(-a)]': [
      0.9218446877, -4.3268511088, 0.9086387329, 0.2085478749, 2.1133097796,
    ],
    '[lbeta(a, b), lchoose(b + 3, 2), choose(10, 3), choose(2, 3)]': [0.9999902974, log((4.7 * 3.7) / 2), 120, 0],
  },
  'steps and choices': {
    '[abs(-b), fabs(-a), floor(-b), ceil(b), round(-2.5), trunc(-b), to_int(b)]': [b, a, -2, 2, -3, -1, 1],
    '[step(0), int_step(0), is_nan(not_a_number()), is_inf(negative_infinity()), a < positive_infinity()]': [
      1, 0, 1, 1, 1,
    ],
    '[fmin(a, b), fmax(a, b), fmax(a, not_a_number()), fdim(b, a), fdim(a, b), fmod(b, a)]': [a, b, a, 1.4, 0, 0.2],
    '[-7 / 2, -7 % 2, 7 / 2.0, a <= b, a > b, a >= b, a == b, a != b, !1]': [-3, -1, 3.5, 1, 0, 0, 0, 1, 0],
    '[fma(a, b, 1), lmultiply(a, b), lmultiply(0, 0)]': [1.51, a * log(b), 0],
  },
  'sums of exponentials': {
    '[log_sum_exp(a + 900, b + 900) - 900, log_diff_exp(b, a)]': [log(exp(a) + exp(b)), log(exp(b) - exp(a))],
    '[log_sum_exp(v), log_sum_exp(rep_matrix(v, 30))]': [log(totalOfV), log(30 * totalOfV)],
    '[log_mix(a, b, v[1]), log_mix([a, 1 - a], [b, v[1]]), log_mix(0, 900, b)]': [
      ...Array(2).fill(log(a * exp(b) + 0.7 * exp(1))),
      b,
    ],
    'softmax(v)': [1, -2, 0.5].map((x) => exp(x) / totalOfV),
    'log_softmax(v)': [1, -2, 0.5].map((x) => x - log(totalOfV)),
  },
  reductions: {
    '[sum(m), prod(v), min(v), max(m), max(2, 3), mean(m), variance(m), sd(m)]': [
      5,
      -1,
      -2,
      3,
      3,
      1.25,
      35 / 12,
      sqrt(35 / 12),
    ],
    "[size(v), size({v, v}), num_elements(m), rows(v), cols(v), rows(v'), dims({v})[3], rank(v, 3)]": [
      3, 2, 4, 3, 1, 1, 1, 1,
    ],
    'cumulative_sum(v)': [1, -1, -0.5],
    'append_row(sort_asc(v), sort_desc(v))': [-2, 0.5, 1, 1, 0.5, -2],
    'append_array(sort_indices_asc(v), sort_indices_desc(v))': [2, 3, 1, 1, 3, 2],
  },
  'parts and arrangements': {
    'append_row(append_row(head(v, 1), tail(v, 2)), segment(reverse(v), 2, 2))': [1, -2, 0.5, -2, 1],
    "[col(m, 2)', row(m, 2), sub_col(m, 1, 1, 2)', sub_row(m, 1, 1, 2), diagonal(m)']": [
      [1, 3],
      [-1, 3],
      [2, -1],
      [2, 1],
      [2, 3],
    ],
    'append_col(block(m, 1, 2, 2, 1), rep_vector(a, 2))': [
      [1, a],
      [3, a],
    ],
    'append_row(m, rep_row_vector(b, 2))': [
      [2, 1],
      [-1, 3],
      [b, b],
    ],
    'rep_matrix(v, 2)': [
      [1, 1],
      [-2, -2],
      [0.5, 0.5],
    ],
    "rep_matrix(v', 2) + rep_matrix(a, 2, 3)": Array(2).fill([1.3, -1.7, 0.8]),
    'to_matrix(reverse(to_array_2d(m)))': [
      [-1, 3],
      [2, 1],
    ],
    'to_matrix(to_array_1d(rep_array(to_array_1d(v), 2)), 2, 3)': [
      [1, 0.5, -2],
      [-2, 1, 0.5],
    ],
    'to_row_vector(m)': [2, -1, 1, 3],
    'linspaced_vector(3, a, b) + zeros_vector(3) - ones_vector(3)': [-0.7, 0, 0.7],
    'add_diag(diag_matrix(v[1:2]) + identity_matrix(2), a)': [
      [2.3, 0],
      [0, -0.7],
    ],
  },
  products: {
    'm * m': [
      [3, 5],
      [-5, 8],
    ],
    'rep_matrix(v, 3) * rep_matrix(v, 3)': [
      [-0.5, -0.5, -0.5],
      [1, 1, 1],
      [-0.25, -0.25, -0.25],
    ],
    "[v' * v, dot_product(v, [1, 2, 4]), dot_self(v), quad_form(m, v[1:2]), trace(m)]": [5.25, -1, 5.25, 14, 5],
    "v[1:2] * v[2:3]' .* m ./ 2": [
      [-2, 0.25],
      [-2, -1.5],
    ],
    "[rows_dot_self(m)', rows_dot_product(m, m')', columns_dot_self(m * 2), columns_dot_product(m, m')]": [
      [5, 10],
      [3, 8],
      [20, 40],
      [3, 8],
    ],
    'diag_pre_multiply(v[1:2], m) - diag_post_multiply(m, v[1:2])': [
      [0, 3],
      [3, 0],
    ],
    'quad_form_diag(m, v[1:2])': [
      [2, -2],
      [2, 12],
    ],
    'crossprod(m) - tcrossprod(m)': [
      [0, -2],
      [-2, 0],
    ],
    'multiply_lower_tri_self_transpose(m)': [
      [4, -2],
      [-2, 10],
    ],
  },
  'factors and divisions': {
    [`cholesky_decompose(${S})`]: [
      [sqrt(5), 0],
      [1 / sqrt(5), sqrt(9.8)],
    ],
    'inverse(m) * 7': [
      [3, -1],
      [1, 2],
    ],
    [`inverse_spd(${S}) * 49`]: [
      [10, -1],
      [-1, 5],
    ],
    '[determinant(m), determinant([m[2], m[1]]), log_determinant(m)]': [7, -7, log(7)],
    '[m[2], m[1]] \\ v[1:2]': [-1, 0],
    "v[1:2]' / m": [1 / 7, -5 / 7],
    [`mdivide_left_spd(${S}, v[1:2]) * 49`]: [12, -11],
    'mdivide_left_tri_low(m, m)': [
      [1, 0.5],
      [0, 7 / 6],
    ],
    "mdivide_right_tri_low(v[1:2]', m)": [1 / 6, -2 / 3],
  },
  distances: {
    '[distance(v, reverse(v)), squared_distance(a, b)]': [sqrt(0.5), 1.96],
    'gp_exp_quad_cov({0, a}, b, v[3])': [
      [1, exp(-0.18)],
      [exp(-0.18), 1],
    ].map((row) => row.map((x) => b * b * x)),
    'gp_exp_quad_cov({v[1:2]}, {v[2:3]}, 2, {b, v[1]})': [[4 * exp(-0.5 * (9 / (b * b) + 6.25))]],
  },
};

function compile(expression: string, shape: number[]) {
  const declaration =
    shape.length === 2 ? `matrix[${shape}] y = ${expression};` : `vector[${shape}] y = to_vector(${expression});`;
  return compileModel({ program: `${PARAMETERS} transformed parameters { ${declaration} }`, data: {}, seed: 1 });
}

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  it.each(Object.entries(cases))('%s has its value, and the gradient of finite differences', (expression, expected) => {
    const isMatrix = Array.isArray(expected[0]);
    const byColumns = isMatrix ? expected[0].flatMap((_, column) => expected.map((row) => row[column])) : expected;
    const model = compile(expression, isMatrix ? [expected.length, expected[0].length] : [expected.length]);
    const position = model.positionOf(AT);
    const weights = (values) => values.map((_, index) => Math.sin(index + 1));
    const gradient = new Float64Array(AT.length);
    const values = model.transform(position, { weights, gradient }).slice(AT.length);
    expect([...values]).toEqual(byColumns.map((value) => expect.closeTo(value, 9)));

    const weighted = (axis, step) =>
      model
        .transform(position.map((value, index) => value + (index === axis ? step : 0)))
        .reduce((total, value, index) => total + Math.sin(index + 1) * value, 0);
    expect([...gradient]).toEqual(
      AT.map((_, axis) => expect.closeTo((weighted(axis, 1e-6) - weighted(axis, -1e-6)) / 2e-6, 5)),
    );
  });
});

it('has a case for every function that is called by name', () => {
  const text = Object.values(CASES).flatMap(Object.keys).join(' ');
  const operator =
    /^(add|subtract|multiply|divide|modulus|minus|transpose|elt_.*|logical_.*|mdivide_(left|right)|to_vector)$/;
  expect(Object.keys(FUNCTIONS).filter((name) => !operator.test(name) && !text.includes(`${name}(`))).toEqual([]);
});

it('sorts again when the order changes', () => {
  const model = compile('sort_asc(v)', [3]);
  model.transform(Float64Array.from(AT));
  expect([...model.transform(Float64Array.from([0, 0, 3, 2, 1, 0, 0, 0, 0])).slice(-3)]).toEqual([1, 2, 3]);
});

it.each(['m', "m + m' - 5"])('has no density where %s has no Cholesky factor', (matrix) => {
  const program = `${PARAMETERS} model { target += sum(cholesky_decompose(${matrix})); }`;
  const model = compileModel({ program, data: {}, seed: 1 });
  expect(model.logDensity(Float64Array.from(AT))).toBe(-Infinity);
  expect(model.explain(Float64Array.from(AT))).toMatch(/symmetric, positive definite/);
});

it.each([
  ['m * v', /2 must equal 3/],
  ['segment(v, 3, 2)', /from 1 to 3/],
  ['to_matrix(v, 2, 2)', /3 numbers as 2 by 2/],
  ['inverse(rep_matrix(v, 2))', /needs a square one/],
  ['rep_matrix(a, 100000, 100000)', /limit/],
])('names the mistake in %s', (expression, message) => {
  expect(() => compile(expression, [2]).transform(Float64Array.from(AT))).toThrow(message);
});
