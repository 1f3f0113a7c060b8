import { describe, expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { compile, expectClose, expectDensity, logNormal, total } from './models.ts';

const { abs, exp, floor, log, sqrt } = Math;
const x = [-1.2, -0.4, 0.1, 0.7, 1.5];
const HEAD = 'data { vector[5] x; } parameters { real a; real b; }';

/** The body of a model, and its log density. */
const STATEMENTS = {
  'a vectorised ~ with its constants': [
    'x ~ normal(a + b * x, exp(b));',
    (a, b) => total(x.map((y) => logNormal(y, a + b * y, exp(b)))),
  ],
  'a scalar variate against a vector': ['a ~ normal(x, 2);', (a) => total(x.map((mu) => logNormal(a, mu, 2)))],
  'a ~ of nothing': ['x[3:2] ~ normal(a, exp(b)); target += a;', (a) => a],
  'target += a container, and target()': [
    'target += [a, b * b]; target += target() * a;',
    (a, b) => (a + b * b) * (1 + a),
  ],
  'a copy that is then changed': [
    "vector[2] u = [a, b]'; vector[2] v = u; v[1] *= b; target += u[1] + 3 * v[1];",
    (a, b) => a + 3 * a * b,
  ],
  'ranges and lists of indices': [
    'matrix[2, 3] m = [[a, 1, 2], [3, b, a * b]]; target += dot_product(m[2, 2:], m[{2, 1}, 1]) + sum(m[:1]);',
    (a, b) => 3 * b + a * a * b + a + 3,
  ],
  'an assignment that permutes its own variable': [
    "row_vector[3] v = [a, b, 1]; v[{3, 1, 2}] = v; target += v * [1, 10, 100]';",
    (a, b) => b + 10 + 100 * a,
  ],
  'an assignment to part of an array of matrices': [
    "array[2] matrix[2, 2] m; m[2][:, 1] = [a, b]'; m[2][1][2] = 5; target += m[2, 2][1] * m[2][1, 2] + m[2, 1, 1];",
    (a, b) => 5 * b + a,
  ],
  'a recurrence': [
    'real h = 1; for (y in x) { h = sqrt(1 + square(a * h + y)); y ~ normal(b, h); }',
    (a, b) =>
      x.reduce(
        ([h, sum], y) => [sqrt(1 + (a * h + y) ** 2), sum + logNormal(y, b, sqrt(1 + (a * h + y) ** 2))],
        [1, 0],
      )[1],
  ],
  'a loop over a matrix, by columns': [
    'real s = 0; for (v in [[a, 1], [b, 2]]) s = 10 * s + v; target += s;',
    (a, b) => 1000 * a + 100 * b + 12,
  ],
  'jumps on data': [
    'for (i in 1:5) { if (i == 2) continue; if (x[i] > 0.5) break; target += a * x[i]; }',
    (a) => a * (x[0] + x[2]),
  ],
  'int division': ['target += a * (7 / 2) + b * (7 % 2);', (a, b) => 3 * a + b],
};

const BRANCHES = {
  'if and else': [
    'for (y in x) { if (y < a) y ~ normal(b, 1); else if (y < b) y ~ normal(a, 2); else target += a * b; }',
    (a, b) => total(x.map((y) => (y < a ? logNormal(y, b) : y < b ? logNormal(y, a, 2) : a * b))),
  ],
  assignments: [
    "vector[2] v = [a, b]'; int n = 0; if (a > b) { real t = v[1]; v[1] = v[2]; v[2] = t; n += 1; } target += v[1] + n;",
    (a, b) => Math.min(a, b) + Number(a > b),
  ],
  'NaN on the side not taken': [
    'target += a > 0 ? sqrt(a) * b : log(-a); if (b > 0) a ~ normal(0, b);',
    (a, b) => (a > 0 ? sqrt(a) * b : log(-a)) + (b > 0 ? logNormal(a, 0, b) : 0),
  ],
  'a fault on the side not taken': ['if (a > 100) target += x[6]; target += a > -100 ? b : x[0];', (_, b) => b],
  '&& and ||': [
    'if (a > 0 && b > 0) target += a; if (a > 0 || b) target += b * (a < 0 || b < 0);',
    (a, b) => (a > 0 && b > 0 ? a : 0) + (a < 0 || b < 0 ? b : 0),
  ],
  'containers of two sizes': ['target += sum(a > 0 ? [a, b] : [b * b]);', (a, b) => (a > 0 ? a + b : b * b)],
  continue: [
    'for (y in x) { if (y < a) { if (y < b) continue; target += 1; } target += y * b; } target += a;',
    (a, b) => a + total(x.map((y) => (y < a && y < b ? 0 : Number(y < a) + y * b))),
  ],
  break: [
    'for (y in x) { if (y < b) continue; if (y > a) break; target += y * a; } target += b;',
    (a, b) => b + total(x.filter((y) => y >= b && y <= a).map((y) => y * a)),
  ],
  'a while loop that would never end on the side not taken': [
    'real v = a; if (v > 0) while (v < 10) v *= 2; target += v;',
    (a) => (a > 0 ? a * 2 ** Math.ceil(Math.log2(10 / a)) : a),
  ],
  'a counted index and bound': [
    'int n = 1; for (i in 1:4) n += x[i] < a; target += b * x[n] + sum(x[1:n]);',
    (a, b) => {
      const n = 1 + x.slice(0, 4).filter((y) => y < a).length;
      return b * x[n - 1] + total(x.slice(0, n));
    },
  ],
  reject: [
    'for (y in x) { if (y > a) continue; if (y > b) reject("y is ", y); } target += a;',
    (a, b) => (x.some((y) => y <= a && y > b) ? -Infinity : a),
  ],
  'a failed check before an endless loop': [
    'real v = a; b ~ normal(0, a); while (v < 1) v += a; target += v;',
    (a, b) => (a > 0 ? logNormal(b, 0, a) + a * (floor(1 / a) + 1) : -Infinity),
  ],
};

describe.each([
  ['statements', STATEMENTS],
  ['branches on parameters', BRANCHES],
])('%s', (_, cases) => {
  it.each(Object.entries(cases))('give the density and gradient of %s', (_, [body, logDensity]) => {
    expectDensity(compile(`${HEAD} model { ${body} }`, { x }), ([a, b]) => logDensity(a, b), 20);
  });
});

describe('a regression', () => {
  it('has the gradient of rows that fill no whole panel, with a coefficient for each group', () => {
    const random = new Random(1);
    const rows = Array.from({ length: 37 }, () => [random.normal(), random.normal()]);
    const groups = rows.map((_, row) => (row < 30 ? (row % 2) + 1 : 3));
    const y = rows.map(() => random.normal());
    const model = compile(
      `data { matrix[37, 2] X; array[37] int g; vector[37] y; }
       parameters { vector[3] a; vector[2] b; } model { y ~ normal(a[g] + X * b + 1, 2); }`,
      { X: rows, g: groups, y },
    );
    const mean = (p, row) => p[groups[row] - 1] + rows[row][0] * p[3] + rows[row][1] * p[4] + 1;
    expectDensity(model, (p) => total(y.map((value, row) => logNormal(value, mean(p, row), 2))), 2);
  });
});

describe('truncation', () => {
  const exponential = (y, rate, lower, upper) => log(rate) - rate * y - log(exp(-rate * lower) - exp(-rate * upper));

  it('divides each element by the mass between limits that are parameters', () => {
    const model = compile(`${HEAD} model { [1, 2] ~ exponential([1, exp(b)]) T[a, 3 + abs(a)]; }`, { x });
    const [lower, upper] = [(a) => Math.max(a, 0), (a) => 3 + abs(a)];
    expectDensity(model, ([a, b]) =>
      a > 1 ? -Infinity : exponential(1, 1, lower(a), upper(a)) + exponential(2, exp(b), lower(a), upper(a)),
    );
  });

  it('keeps its digits far in the right tail', () => {
    const model = compile('parameters { real a; } model { 900.5 ~ exponential(2 + sin(a)) T[900, 901]; }');
    expectDensity(model, ([a]) => exponential(0.5, 2 + Math.sin(a), 0, 1), 3);
  });

  it('allows the lower limit of a count', () => {
    const model = compile('parameters { real a; } model { array[2] int n = {1, 2}; n ~ poisson(exp(a)) T[1, ]; }');
    expectDensity(model, ([a]) => 3 * a - 2 * exp(a) - log(2) - 2 * log(1 - exp(-exp(a))));
  });
});

describe('generated quantities', () => {
  it('are named and listed with the first index running fastest', () => {
    const model = compile(`parameters { matrix[2, 2] m; } transformed parameters { real t = m[1, 2]; }
      generated quantities { array[2] row_vector[3] g = {[1, 2, 3], [4, 5, t]}; }`);
    expect(model.names).toEqual({
      parameters: ['m[1,1]', 'm[2,1]', 'm[1,2]', 'm[2,2]'],
      transformed: ['t'],
      generated: ['g[1,1]', 'g[2,1]', 'g[1,2]', 'g[2,2]', 'g[1,3]', 'g[2,3]'],
    });
    const position = model.positionWith(new Float64Array(4), {
      m: [
        [6, 7],
        [8, 9],
      ],
    });
    expect([...model.quantitiesAt(position, new Random(1))]).toEqual([6, 8, 7, 9, 7, 1, 4, 2, 5, 3, 7]);
  });

  it('draw afresh for each element, while transformed data keep their draw', () => {
    const program = `transformed data { real shift = uniform_rng(10, 20); }
      generated quantities { real s = shift; array[2000] real y = normal_rng(rep_vector(shift, 2000), 2); }`;
    const [shift, ...draws] = compile(program).quantitiesAt(new Float64Array(0), new Random(1));
    expectClose([total(draws) / 2000, total(draws.map((y) => (y - shift) ** 2)) / 2000], [shift, 4], 0.06);
    expect(compile(program).quantitiesAt(new Float64Array(0), new Random(2))[0]).toBe(shift);
  });

  it.each([
    ['two like draws', 'real y = normal_rng(a, 1) - normal_rng(a, 1); y *= y;', 2],
    ['a branch on a draw', 'real y = bernoulli_rng(0.25) ? gamma_rng(8 * a, 1) : a < 0 ? gamma_rng(-a, 1) : 0;', 2],
    ['a loop until a draw suits', 'real y = -1; while (y < 0) y = normal_rng(0, a);', sqrt(2 / Math.PI)],
    ['a draw of constants that no tape holds', "int y = categorical_rng([0.5, 0.5]');", 1.5],
  ])('have the right mean for %s', (_, statements, mean) => {
    const model = compile(`parameters { real a; } generated quantities { ${statements} }`);
    const random = new Random(1);
    const draws = Array.from({ length: 2000 }, () => model.quantitiesAt(Float64Array.of(1), random)[1]);
    const standardError = sqrt(total(draws.map((y) => (y - mean) ** 2))) / draws.length;
    expect(abs(total(draws) / draws.length - mean)).toBeLessThan(3 * standardError);
  });

  it('are NaN for a draw that they reject, and say why', () => {
    const model = compile('parameters { real a; }\ngenerated quantities { real<lower=0> b = a; }');
    const reasons = [];
    expect([...model.quantitiesAt(Float64Array.of(-1), new Random(1), (why) => reasons.push(why))]).toEqual([
      -1,
      Number.NaN,
    ]);
    expect(reasons).toEqual(['At line 2, column 38: "b" is -1, but must be at least 0.']);
  });
});
