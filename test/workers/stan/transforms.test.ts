import { describe, expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { compile, expectClose, expectDensity, logNormal, positionsFor, slopesOf, total } from './models.ts';

/** Declarations, with a prior that is normalised over them. */
const PRIORS = {
  'real<lower=2> x;': 'x - 2 ~ exponential(1.5);',
  'real<upper=-1> x;': 'x ~ normal(0, 2) T[, -1];',
  'real<lower=-1, upper=3> x;': 'x ~ normal(0, 1) T[-1, 3];',
  'real<lower=negative_infinity(), upper=positive_infinity()> x;': 'x ~ normal(1, 2);',
  'real<offset=3, multiplier=5> x;': 'x ~ normal(2, 4);',
  'real m; real<offset=m, multiplier=exp(m / 4)> x;': 'm ~ std_normal(); x ~ normal(m, exp(m / 4));',
  'real<lower=0, upper=1> u; real<lower=u, upper=2 - u> x;': 'x ~ uniform(u, 2 - u);',
  "vector<lower=[0, 1]'>[2] x;": "x - [0, 1]' ~ gamma(2, 1);",
  'ordered[2] x;': 'x ~ std_normal(); target += log(2);',
  'positive_ordered[2] x;': 'x ~ exponential(1); target += log(2);',
  'simplex[3] x;': "x ~ dirichlet([2, 1, 3]');",
  'array[2] simplex[2] x;': "x ~ dirichlet([2, 3]');",
};

/** By the trapezoid rule, which converges very fast on a smooth density over the whole line. */
function massOf({ dimension, logDensity }) {
  const step = 1 / 3;
  const grid = Array.from({ length: 90 }, (_, index) => (index - 45) * step);
  const points = dimension === 1 ? grid.map((u) => [u]) : grid.flatMap((u) => grid.map((v) => [u, v]));
  return step ** dimension * total(points.map((point) => Math.exp(logDensity(Float64Array.from(point)))));
}

describe.each(Object.entries(PRIORS))('%s', (declarations, prior) => {
  const model = compile(`parameters { ${declarations} } model { ${prior} }`);

  it('integrates to 1', () => expect(massOf(model)).toBeCloseTo(1, 4));

  it('has the gradient of its density', () => expectDensity(model, (position) => model.logDensity(position), 3));

  it('is inverted by positionOf', () => {
    for (const position of positionsFor(model, 3))
      expectClose(model.positionOf(model.quantitiesAt(position, new Random(1))), position, 1e-12);
  });
});

describe('transform', () => {
  it('gives the values, and pulls weights back to the position', () => {
    const model = compile(`parameters { array[2] simplex[3] p; real<lower=0> s; }
      transformed parameters { row_vector[3] t = [s * p[1, 2], 4, s]; }`);
    const [position] = positionsFor(model, 1);
    const weighted = (at) => total([...model.quantitiesAt(at, new Random(1))].map((value, index) => index * value));
    const gradient = new Float64Array(5);
    const values = model.transform(position, { weights: (given) => given.map((_, index) => index), gradient });
    expectClose(values, model.quantitiesAt(position, new Random(1)), 1e-14);
    expectClose(gradient, slopesOf(weighted, position));
  });
});

describe('positionWith', () => {
  const model = compile('parameters { real a;\nreal<lower=a> b; real c; }');

  it('takes a bound from the parameters before, and leaves the others', () => {
    expect([...model.positionWith(Float64Array.of(2, 9, 7), { b: 3 })]).toEqual([2, 0, 7]);
  });

  it('gives no density to a value outside its bounds, and names it', () => {
    const position = model.positionWith(Float64Array.of(4, 9, 7), { b: 3 });
    expect(model.logDensity(position)).toBe(-Infinity);
    expect(model.explain(position)).toMatch(/^At line 2, .*"b" must be finite, and strictly inside/);
  });
});

describe('a transformed parameter', () => {
  it.each([
    ['real<lower=0, upper=1> t = a', (a) => a >= 0 && a <= 1],
    ['real<upper=b> t = a', (a, b) => a <= b],
    ["ordered[2] t = [a, b]'", (a, b) => a < b],
    ["positive_ordered[2] t = [a, b]'", (a, b) => a > 0 && a < b],
    ["simplex[2] t = [a, 1 - a]'", (a) => a >= 0 && a <= 1],
    ["simplex[2] t = [0.5, b > 0 ? 0.5 : 0.6]'", (_, b) => b > 0],
  ])('rejects what breaks %s', (declaration, holds) => {
    const model = compile(
      `parameters { real a; real b; } transformed parameters { ${declaration}; } model { a ~ std_normal(); }`,
    );
    expectDensity(model, ([a, b]) => (holds(a, b) ? logNormal(a) : -Infinity), 30);
  });
});
