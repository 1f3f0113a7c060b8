import { describe, expect, it } from 'vitest';
import { readProgram } from '../../../shared/stan/program.ts';
import { expectFault, problemIn } from './faults.ts';

const HEAD = 'data { int n; vector[2] v; array[2] real xs; }\r\n/* two\nlines */ parameters { real sigma; }\n';
const refuses = (marked, detail) => expectFault(marked, detail, readProgram);

it.each([
  ['▸', 'Expected a block'],
  ['▸functions { real f() { return 1; } } model { }', 'The "functions" block is outside the subset'],
  ['model { }\n▸#include "more.stan"', '#include is outside'],
  ['▸parameter { }', 'Did you mean "parameters"'],
  ['model { } ▸data { }', 'must come before "model"'],
  ['model { } ▸model { }', 'two "model" blocks'],
  ['data { int n; ▸model { }', 'Expected "}"'],
  ['model { {} ▸', 'the program ends'],
  ['model { ▸/* }', 'never ends'],
  ['model { print(▸"a); }', 'does not end'],
  ['data { real ▸σ; }', '"σ"'],
  ['data { real ▸__proto__; }', 'begin with a letter'],
  ['data { real ▸lp__; }', 'reserved'],
  ['data { real ▸target; }', 'reserved word'],
  ['data { int n ▸int k; }', 'Expected "," or ";"'],
  ['data { int n; ▸n = 1; }', 'holds no statements'],
  ['data { int ▸n = 1; }', 'Move it to "transformed data"'],
  ['data { ▸vectr[2] v; }', 'Did you mean "vector"'],
  ['data { ▸matrix[2] m; }', 'two sizes'],
  ['data { ▸real[2] x; }', 'array[N] real'],
  ['data { array[2] real x▸[2]; }', 'after "array"'],
  ['data { vector[▸2.0] v; }', 'A size must be int, but is real'],
  ['data { real<▸lowr=0> x; }', 'Did you mean "lower"'],
  ['data { real<lower=0, ▸lower=1> x; }', 'twice'],
  ['data { int<lower=▸0.5> n; }', 'must be int'],
  ['data { int<offset=▸1> n; }', 'An int cannot'],
  ['data { ▸tuple(int, real) t; }', 'tuple is outside'],
  ['parameters { ▸cov_matrix[2] S; }', 'cov_matrix is outside'],
  ['parameters { array[2] ▸cholesky_factor_corr[2] L; }', 'cholesky_factor_corr is outside'],
  ['parameters { ▸simplex<lower=0>[2] p; }', 'takes no bounds'],
  ['parameters { real<lower=0, multiplier=▸2> x; }', 'not both'],
  ['parameters { array[2] int ▸z; }', 'Sum over its values'],
  ['transformed parameters { int ▸z; }', 'Make it local'],
  ['transformed parameters { real x = ▸normal_rng(0, 1); }', 'only in "transformed data" and "generated quantities"'],
  ['transformed parameters { real x; x ▸~ normal(0, 1); }', 'only in "model"'],
  ['transformed parameters { ▸jacobian += 1; }', 'outside'],
  ['generated quantities { ▸target += 1; }', 'only in "model"'],
  ['generated quantities { real x = ▸target(); }', 'not in "generated quantities"'],
  ['generated quantities { real x = ▸std_normal_lupdf(1); }', 'only in "model"'],
  ['generated quantities { int k = 2; vector[1 + ▸k] x; }', 'can depend only on'],
  ['generated quantities { vector[▸poisson_rng(3)] x; }', 'can depend only on'],
  ['generated quantities { vector[2] x; x[1 + ▸bernoulli_rng(0.5)] += 1; }', 'Draw it into a variable'],
])('refuses %s', refuses);

it.each([
  ['▸sigam ~ normal(0, 1);', 'Did you mean "sigma"'],
  ['target += ▸constructor;', 'not declared'],
  ['target += ▸constructor(1);', 'no function "constructor"'],
  ['sigma ~ ▸toString();', 'no distribution "toString"'],
  ['{ real x; } target += ▸x;', 'not declared'],
  ['for (▸n in 1:2) ;', 'already declared, on line 1'],
  ['real<lower=0> ▸x;', 'cannot be constrained'],
  ['▸n = 1;', 'belongs to "data"'],
  ['▸sigma += 1;', 'belongs to "parameters"'],
  ['for (i in 1:2) ▸i = 1;', 'variable of a loop'],
  ['▸exp(sigma) = 1;', 'Only a variable'],
  ['vector[2] x; ▸x[1:2][1] = 1;', 'only the last brackets'],
  ['int k = ▸sigma;', 'is int, and cannot be given a value of type real'],
  ['int k; k ▸*= 0.5;', 'is int, and cannot'],
  ['vector[2] x = ▸xs;', 'array[] real'],
  ['real x; x ▸<- 1;', 'Write "="'],
  ['sigma + 1▸;', 'Expected "~" or an assignment'],
  ['▸break;', 'only in a loop'],
  ['▸return;', 'outside'],
  ['if (n) ; ; ▸else ;', 'follows no "if"'],
  ['while (▸v) ;', 'A condition'],
  ['for (i in ▸n) ;', 'runs over'],
  ['for (i in 1:▸sigma) ;', 'must be int'],
  ['▸target = 1;', 'target +='],
  ['target += v ▸* v;', 'Write ".*"'],
  ['target += xs ▸+ 1;', 'to_vector'],
  ['target += sigma ▸% 2;', 'fmod'],
  ['target += ▸sigma %/% 2;', 'must be int'],
  ['target += n && ▸v;', 'Each side of "&&"'],
  ['target += n ? v : ▸1;', 'one type'],
  ['target += [▸v, v];', 'real or row_vector'],
  ['target += ▸v[1, 1];', 'takes one index'],
  ['target += v[▸1.0];', 'An index must be int or array[] int'],
  ['target += ▸2147483648;', 'too large for an int'],
  ['target += ▸2i;', 'complex number'],
  ['target += ▸(1, 2);', 'A tuple'],
  ['target += ▸inv_logt(1);', 'Did you mean "inv_logit"'],
  ['target += ▸max(sigma, 1);', 'Use fmax'],
  ['target += ▸softmax(xs);', 'softmax takes (vector), but is given (array[] real)'],
  ['target += ▸exp(1, 2);', 'is given 2 arguments'],
  ['target += ▸ode_rk45(f, v, 0, xs);', '"ode_rk45" is outside'],
  ['target += normal_lpdf(sigma▸, 0, 1);', 'Expected "|"'],
  ['target += ▸poisson_lpdf(n | 1);', 'poisson_lpmf'],
  ['target += ▸normal_log(sigma, 0, 1);', 'normal_lpdf'],
  ['sigma ~ ▸norml(0, 1);', 'Did you mean "normal"'],
  ['sigma ~ ▸normal_lpdf(0, 1);', 'Did you mean "normal"'],
  ['sigma ~ ▸lkj_corr_cholesky(1);', 'outside'],
  ['sigma ~ ▸normal(0);', 'takes 2 parameters (mu, sigma)'],
  ['▸sigma ~ poisson(1);', 'The variate of poisson must be int'],
  ['n ~ binomial(▸sigma, 1);', 'The parameter N of binomial'],
  ['v ~ dirichlet(v) ▸T[0, 1];', 'cannot be truncated'],
  ['n ~ poisson(1) T[▸0.5, ];', 'must be int'],
])('refuses model { %s }', (marked, detail) => refuses(`${HEAD}model { ${marked} }`, detail));

describe('a limit', () => {
  const sum = (text) => `model { target += ${text}; }`;
  const list = (count, item) => Array.from({ length: count }, (_, index) => item(index)).join();

  it.each([
    ['parentheses', (n) => sum(`${'('.repeat(n)}1${')'.repeat(n)}`)],
    ['calls', (n) => sum(`${'exp('.repeat(n)}1${')'.repeat(n)}`)],
    ['lists', (n) => sum(`${'{'.repeat(n)}1${'}'.repeat(n)}`)],
    ['signs', (n) => sum(`${'-'.repeat(n)}1`)],
    ['a sum', (n) => sum(`1${'+1'.repeat(n)}`)],
    ['powers', (n) => sum(`1${'^1'.repeat(n)}`)],
    ['conditionals', (n) => sum(`${'1?1:'.repeat(n)}1`)],
    ['transposes', (n) => sum(`[1]${"'".repeat(n)}`)],
    ['indices', (n) => `model { vector[1] x; x${'[:]'.repeat(n)} ~ std_normal(); }`],
    ['a bound', (n) => `data { real<lower=1${'*1'.repeat(n)}> x; }`],
    ['braces', (n) => `model ${'{'.repeat(n)}${'}'.repeat(n)}`],
    ['branches', (n) => `model { ${'if(1);else '.repeat(n)}; }`],
  ])('on nesting holds for %s', (_, nested) => {
    expect(problemIn(() => readProgram(nested(190)))).toBeUndefined();
    expect(problemIn(() => readProgram(nested(1000)))).toMatchObject({
      line: 1,
      detail: expect.stringContaining('200 levels'),
    });
  });

  it.each([
    ['100,000 characters', ' '.repeat(100_001)],
    ['100 characters in a name', `data { real ${'x'.repeat(101)}; }`],
    ['16 dimensions', `data { array[${list(17, () => 1)}] real x; }`],
    ['several names share', `data { vector[size({${list(200, () => 1)}})] ${list(300, (index) => `x${index}`)}; }`],
  ])('is set at %s', (detail, program) => {
    expect(problemIn(() => readProgram(program))).toMatchObject({
      type: 'urn:credence:problem:limit-exceeded',
      detail: expect.stringContaining(detail),
    });
  });
});
