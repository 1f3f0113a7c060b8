import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkData } from '../../../shared/stan/data.ts';
import { DISTRIBUTIONS } from '../../../shared/stan/distributions.ts';
import { ALIASES, FUNCTIONS } from '../../../shared/stan/functions.ts';
import { declaredIn, readProgram } from '../../../shared/stan/program.ts';
import { typeName } from '../../../shared/stan/types.ts';
import { operandsOf } from '../../../shared/stan/walk.ts';
import { PROGRAMS } from './programs.ts';

const DATA = `data { int n; real a, b, c; vector[2] v; row_vector[2] r; matrix[2, 2] m;
  array[2] int ns; array[2] real xs; array[2] vector[2] vs; array[2, 2] matrix[2, 2] ms; }`;
const statementsOf = (text) =>
  readProgram(`${DATA} transformed data { ${text} }`).blocks['transformed data'].statements;
const expressionOf = (text) => statementsOf(`reject(${text});`)[0].parts[0];

function written(node) {
  if (node.kind === 'literal') return `${node.value}`;
  if (node.kind === 'variable') return node.variable.name;
  return `${node.name ?? node.kind}(${operandsOf(node).map(written).join(' ')})`;
}

it.each(Object.entries(PROGRAMS))(
  'reads the %s program and counts its parameters',
  (_, { program, data, dimension }) => {
    expect(checkData(readProgram(program), data)).toEqual({ dimension, warnings: [] });
  },
);

it("groups operators as Stan's manual does", () => {
  const expected = {
    'a - b - c': 'subtract(subtract(a b) c)',
    'a + b * c': 'add(a multiply(b c))',
    'a / b * c': 'multiply(divide(a b) c)',
    'a * v .* v': 'elt_multiply(multiply(a v) v)',
    '-a ^ b': 'minus(pow(a b))',
    'a ^ b ^ c': 'pow(a pow(b c))',
    'a ^ -b * c': 'multiply(pow(a minus(b)) c)',
    '-a * +b': 'multiply(minus(a) b)',
    'n * n %/% 2': 'multiply(n divide(n 2))',
    'r * m \\ v': 'multiply(r mdivide_left(m v))',
    'r / m': 'mdivide_right(r m)',
    "-m[1]'[2] ^ a": 'minus(pow(index(transpose(index(m 1)) 2) a))',
    '!n == a < b + c': 'logical_eq(logical_negation(n) logical_lt(a add(b c)))',
    'n || a && b != c': 'or(n and(a logical_neq(b c)))',
    'n ? a : n || n ? b : c': 'conditional(n a conditional(or(n n) b c))',
    'a<-1': 'logical_lt(a minus(1))',
    '2.*a /* b */ + .5E-1 // c\n - 1_000': 'subtract(add(multiply(2 a) 0.05) 1000)',
    'multiply_log(a, b)': 'lmultiply(a b)',
  };
  const actual = Object.keys(expected).map((text) => [text, written(expressionOf(text))]);
  expect(Object.fromEntries(actual)).toEqual(expected);
});

it.each([
  ['int', 'n / 2; abs(n); sum(ns); max(n, 1); a < b; size(ms); n ? 1 : 2; categorical_rng(v); ns[n ? 1 : 2]'],
  ['real', 'n / 2.; 1e3; n ^ 2; exp(n); r * v; m[1, 2]; ms[1, 1][2][2]; n ? 1 : a; log2(); std_normal_lpdf(v)'],
  [
    'vector',
    "m * v; m[:, 1]; m[ns, 1]; v[2:]; v[]; vs[1]; r'; 1 - v; 1 / v; fma(a, b, v); v .^ 2; multi_normal_rng(r, m)",
  ],
  ['row_vector', 'r * m; m[1]; m[1, :2]; [1, a]; head(r, 1); ms[1, 2, 1]'],
  ['matrix', 'v * r; m[ns]; m[1:2, ns]; [r, [1, 2]]; ms[1, 1]; rep_matrix(v, 2)'],
  ['array[] int', '{1, n}; ns[ns]; poisson_rng(v); binomial_rng(ns, a); multinomial_rng(v, n); rep_array(0, n)'],
  ['array[] real', '{1, a}; log(ns); vs[:, 1]; normal_rng(a, xs); append_array(ns, xs)'],
  ['array[] vector', '{v, v}; exp(vs); ms[1, :, :, 1]; multi_normal_rng(vs, m)'],
  ['array[,] real', '{ns, xs}; rep_array(xs, 2); ms[:, :, 1, 1]'],
])('knows which expressions are %s', (type, list) => {
  expect(list.split('; ').filter((text) => typeName(expressionOf(text).type) !== type)).toEqual([]);
});

describe('the tree', () => {
  it('is the same for both ways to declare an array', () => {
    const [now, before] = ['array[n, 3] vector<lower=a>[4] x;', 'vector<lower=a>[4] x[n, 3];'].map((text) => {
      const [{ variable, sizes, lower }] = statementsOf(text);
      return [typeName(variable.type), ...sizes.map(written), written(lower)];
    });
    expect(now).toEqual(['array[,] vector', 'n', '3', '4', 'a']);
    expect(before).toEqual(now);
  });

  it('has a declaration for each name, and a later one sees an earlier', () => {
    const [x, y] = statementsOf('real<upper=1> x = 0, y = x;');
    expect(y.value.variable).toBe(x.variable);
    expect([x.upper.value, y.upper.value]).toEqual([1, 1]);
  });

  it('spells out a compound assignment', () => {
    const [, { indices, value }] = statementsOf('array[2] matrix[2, 2] x; x[1][2, :] /= a + b;');
    expect(indices.map((list) => list.map(({ kind }) => kind))).toEqual([['single'], ['single', 'range']]);
    expect(written(value)).toBe('divide(index(index(x 1) 2) add(a b))');
  });

  it('gives an else to the nearest if', () => {
    const [outer] = statementsOf('if (n) if (a) ; else ;');
    expect([outer.ifFalse, outer.ifTrue.ifFalse.kind]).toEqual([undefined, 'sequence']);
  });

  it('keeps the open end of a truncation', () => {
    const [{ args, truncation }] = readProgram(`${DATA} model { a ~ normal(b, c) T[, 2]; }`).blocks.model.statements;
    expect([...args.map(written), truncation.lower, truncation.upper.value]).toEqual(['a', 'b', 'c', undefined, 2]);
  });

  it('tells block variables from locals, whose names may be used again', () => {
    const program = readProgram(`parameters { real constructor, toString; } model { real x; for (i in 1:2) real y; }
      generated quantities { real x; { real y; } int i; }`);
    const names = ['parameters', 'model', 'generated quantities'].map((block) => declaredIn(program, block));
    expect(names).toEqual([['constructor', 'toString'], [], ['x', 'i']]);
    expect(program.slots).toBe(8);
  });
});

it('has every function and distribution in its manual', () => {
  const words = new Set(readFileSync('docs/stan.md', 'utf8').match(/(?<=`)\w+(?=`)/g));
  const names = [...Object.keys(FUNCTIONS), ...ALIASES.keys(), ...Object.keys(DISTRIBUTIONS)];
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
