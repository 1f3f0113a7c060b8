import { describe, expect, it, onTestFinished } from 'vitest';
import { LIMITS } from '../../../workers/stan/limits.ts';
import { compile } from './models.ts';

function faultOf(work) {
  try {
    work();
  } catch ({ kind, at, message }) {
    return { kind, line: at?.line, message };
  }
}

const fault = (kind, text) => ({ kind, line: 2, message: expect.stringContaining(text) });

describe('a mistake', () => {
  it.each([
    ['target += v[4];', 'An index of "v" is 4, but it must be from 1 to 3.'],
    ['target += v[0:2];', 'An index of "v" is 0'],
    ['w[{1, 3}] = v[1:2];', 'An index of "w" is 3'],
    ['w = v;', 'The two sides of the assignment to "w" have sizes 2 and 3'],
    ['v ~ normal(w, 1);', 'The arguments of normal have sizes 3 and 2'],
    ['target += [[1], [1, 2]];', 'The items of the list have sizes 1 and 2'],
    ['vector[-1] u;', 'A size is -1'],
  ])('in %s is thrown with its place', (statement, text) => {
    const program = `parameters { vector[3] v; } model { vector[2] w;\n${statement} }`;
    expect(faultOf(() => compile(program))).toEqual(fault('invalid-request', text));
  });

  it.each([
    ['if (a > 1) fatal_error("a is ", a);', 'invalid-data', 'The program stops with "a is 2".'],
    ['target += [1, 2][to_int(a) + 1];', 'invalid-request', 'An index of this value is 3'],
  ])('in %s is thrown only where it is reached', (statement, kind, text) => {
    const model = compile(`parameters { real a; } model {\n${statement} }`);
    expect(model.logDensity(Float64Array.of(0.5))).toBeGreaterThan(-Infinity);
    expect(faultOf(() => model.logDensity(Float64Array.of(2)))).toEqual(fault(kind, text));
  });
});

describe('data', () => {
  it.each([
    ['data {\nint n; }', {}, '"n" is missing'],
    ['data {\nreal constructor; }', {}, '"constructor" is missing'],
    ['data { int n;\nvector[choose(n, 2)] v; }', { n: 3, v: [1, 2] }, 'has length 2, but must have length 3'],
    ['data {\narray[1, 2] real<upper=pi()> v; }', { v: [[3, 4]] }, '"v[1,2]" is 4, but must be at most 3.14'],
    ["transformed data {\nsimplex[2] p = [1, 1]'; }", {}, 'The sum of the simplex "p" is 2, but must be 1.'],
    ['transformed data {\nreject("bad ", [1, 2]); }', {}, 'The program rejects with "bad [1, 2]".'],
  ])('that break %j are refused at their line', (program, data, text) => {
    expect(faultOf(() => compile(program, data))).toEqual(fault('invalid-data', text));
  });
});

describe('explain', () => {
  it.each([
    ['1 ~ normal(0, a);', 'The sigma of normal is -1, but must be positive and finite.'],
    ['a ~ uniform(0, 1);', 'This adds -Infinity to the log density'],
    ['target += log(a);', 'This adds NaN to the log density'],
    ['a ~ normal(0, 1) T[0, ];', 'The truncated variate of normal is -1, but must be at least 0.'],
  ])('finds %s', (statement, text) => {
    const model = compile(`parameters { real a; } model {\n${statement}\ntarget += 1; }`);
    expect(model.logDensity(Float64Array.of(-1))).toBe(-Infinity);
    expect(model.explain(Float64Array.of(-1))).toMatch(/^At line 2, column/);
    expect(model.explain(Float64Array.of(-1))).toContain(text);
    expect(model.explain(Float64Array.of(0.5))).toBeUndefined();
  });
});

describe('a shape far below 0', () => {
  it.each(['gamma(a, 1)', 'beta(a, 1) T[0.1, ]', 'student_t(a, 0, 1)'])(
    'gives %s no density, and no endless loop',
    (law) => {
      const model = compile(`parameters { real a; } model { 0.5 ~ ${law}; }`);
      expect(model.logDensity(Float64Array.of(1))).toBeGreaterThan(-Infinity);
      expect(model.logDensity(Float64Array.of(-1e300))).toBe(-Infinity);
    },
  );
});

describe('a limit', () => {
  it.each([
    ['steps', 'model {\nwhile (1) {} }'],
    ['steps', 'model {\nif (a < 1) for (i in 1:2000000000) {} }'],
    ['operations', 'model { real s = a;\nwhile (1) s = sin(s); }'],
    ['operands', 'model {\nfor (i in 1:1000) target += sum(rep_vector(a, 100)); }'],
    ['value', 'model {\nmatrix[100000, 100000] m; }'],
    ['variables', 'model { vector[6000] u;\nvector[6000] v; }'],
    ['quantities', 'generated quantities { vector[6000] u;\nvector[6000] v; }'],
  ])('on %s stops %j', (name, block) => {
    // The real limits take seconds to reach.
    const limit = LIMITS[name];
    const { most } = limit;
    limit.most = 10_000;
    onTestFinished(() => {
      limit.most = most;
    });
    const expected = fault('limit-exceeded', `the limit of 10,000 ${limit.of}`);
    expect(faultOf(() => compile(`parameters { real a; } ${block}`))).toEqual(expected);
  });
});
