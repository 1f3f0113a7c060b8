import { expect, it } from 'vitest';
import { DISTRIBUTIONS, type DistributionName, isDiscrete } from '../../../../shared/stan/distributions.ts';
import { Random } from '../../../../workers/numeric/random.ts';
import { compileModel } from '../../../../workers/stan/model.ts';
import { REFERENCES } from './references.ts';

function expectExactGradient(program: string, data: Record<string, unknown>, parameters: number[]) {
  const model = compileModel({ program, data, seed: 1 });
  const position = model.positionOf(parameters);
  const gradient = new Float64Array(position.length);
  const value = model.logDensity(position, gradient);
  for (const [index, slope] of gradient.entries()) {
    const at = (step: number) => model.logDensity(position.map((x, place) => (place === index ? x + step : x)));
    expect(slope, program).toBeCloseTo((at(1e-5) - at(-1e-5)) / 2e-5, 6);
  }
  return { value, quantities: model.quantitiesAt(position, new Random(1)) };
}

it.each([...new Set(REFERENCES.map(([name]) => name))])('a program can use every form of %s', (name) => {
  const [, [y, ...given], [logDensity, ...tails]] = REFERENCES.filter((row) => row[0] === name)[0];
  const { parameters: types, cdf, draw } = DISTRIBUTIONS[name];
  const args = Object.values(types).map((type, index) => (type === 'ints' ? given[index] : `p[${index + 1}]`));
  const [variate, suffix] = isDiscrete(name) ? [y, 'lpmf'] : [`p[${given.length + 1}]`, 'lpdf'];
  const call = (form: string) => `${name}_${form}(${variate}${args.length > 0 ? ` | ${args}` : ''})`;
  const program = `
    parameters { vector[${given.length + 1}] p; }
    model {
      rep_array(${variate}, 2) ~ ${name}(${args});
      target += ${call(suffix)} ${cdf ? `+ ${call('lcdf')} + 2 * ${call('lccdf')} + ${call('cdf')}` : ''};
    }
    generated quantities { ${draw ? `${draw} drawn = ${name}_rng(${args});` : ''} }`;
  const { value, quantities } = expectExactGradient(program, {}, [...given, y]);
  expect(value).toBeCloseTo(3 * logDensity + (cdf ? tails[0] + 2 * tails[1] + Math.exp(tails[0]) : 0), 9);
  expect(quantities.filter(Number.isFinite)).toHaveLength(given.length + (draw ? 2 : 1));
});

const COVARIANCE = 'add_diag(tcrossprod(x), s)';

/** The variate, the parameters, and the type of a draw. */
it.each<[DistributionName, string, string, string?]>([
  ['categorical', 'n', 'softmax(a)', 'int'],
  ['categorical_logit', 'n', 'a', 'int'],
  ['ordered_logistic', 'n', 'a, cumulative_sum(exp(b))'],
  ['ordered_logistic', '2', 's, cumulative_sum(exp(b))', 'int'],
  ['multinomial', 'n', 'softmax(a)', 'array[3] int'],
  ['normal_id_glm', 'a', 'x, s, b, exp(a)'],
  ['bernoulli_logit_glm', 'flags', 'x, a, b'],
  ['poisson_log_glm', 'n', 'x[1], a, b'],
  ['neg_binomial_2_log_glm', 'n', 'x, a[1], b, s'],
  ['dirichlet', 'softmax(a)', 'exp(x * b)', 'vector[3]'],
  ['multi_normal', '({a, exp(a)})', `x * b, ${COVARIANCE}`, 'vector[3]'],
  ['multi_normal_cholesky', "a'", `{x * b, -a}, cholesky_decompose(${COVARIANCE})`, 'array[2] vector[3]'],
])('a program can use every form of %s', (name, variate, args, draw) => {
  const program = `
    data { array[3] int n; array[3] int flags; }
    parameters { vector[3] a; vector[2] b; matrix[3, 2] x; real s; }
    model { ${variate} ~ ${name}(${args}); }
    generated quantities {
      real untraced = ${name}_${isDiscrete(name) ? 'lpmf' : 'lpdf'}(${variate} | ${args});
      ${draw ? `${draw} drawn = ${name}_rng(${args}${name === 'multinomial' ? ', 7' : ''});` : ''}
    }`;
  const parameters = [0.3, -0.5, 0.8, 0.4, -0.2, 1, -1, 0.1, 2, 0.5, -0.7, 1.5];
  const { value, quantities } = expectExactGradient(program, { n: [2, 1, 3], flags: [1, 0, 1] }, parameters);
  expect(value).toBeCloseTo(quantities[parameters.length], 12);
  expect(quantities.every(Number.isFinite)).toBe(true);
});
