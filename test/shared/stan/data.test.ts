import { expect, it } from 'vitest';
import { readNumbers } from '../../../shared/stan/data/json.ts';
import { checkData } from '../../../shared/stan/data.ts';
import { readProgram } from '../../../shared/stan/program.ts';
import { expectFault } from './faults.ts';

const check = (program, data, init?) => checkData(readProgram(program), data, init);

it.each([
  ['int ▸count;', { cuont: 1 }, '"count" is missing. Is "cuont" meant'],
  ['real ▸constructor;', {}, 'is missing'],
  ['int ▸n;', { n: 1.5 }, 'must be an integer, but is 1.5'],
  ['int ▸n;', { n: 2 ** 31 }, '32 bits'],
  ['int ▸n;', { n: 'inf' }, 'must be an integer'],
  ['int ▸n;', { n: true }, 'but is true'],
  ['real ▸x;', { x: '1' }, 'the text "1"'],
  ['real ▸x;', { x: [1] }, 'but is a list'],
  ['vector[2] ▸x;', { x: [1, null] }, '"x" at [2] must be a number'],
  ['vector[1] ▸x;', { x: { length: 1, 0: 1 } }, 'must be a list, but is an object'],
  ['int n; vector[2 * n - 1] ▸x;', { n: 2, x: [1, 2] }, 'has length 2, but must have length 3'],
  ['matrix[2, 1] ▸x;', { x: [[1], [2, 3]] }, 'at [2] has length 2, but must have length 1. It is declared as 2 by 1'],
  ['array[2000000000, 2000000000] real ▸x;', { x: [] }, 'has length 0'],
  ['int n; vector[▸n] x;', { n: -1, x: [] }, 'is -1, but must be at least 0'],
  ['simplex[▸0] x;', { x: [] }, 'at least 1'],
  [
    'int k; array[2, 2] int<upper=k> ▸x;',
    {
      k: 3,
      x: [
        [1, 3],
        [4, 1],
      ],
    },
    'at [2, 1] is 4, but must be at most 3',
  ],
  ['real<lower=0> ▸x;', { x: 'NaN' }, 'is NaN, but must be at least 0'],
  [
    'vector[2] b; array[2] vector<lower=b>[2] ▸x;',
    {
      b: [0, 5],
      x: [
        [1, 5],
        [1, 4],
      ],
    },
    'at [2, 2] is 4, but must be at least 5',
  ],
  ['vector[1] b; vector<lower=b>[2] ▸x;', { b: [0], x: [1, 1] }, 'its lower bound has 1'],
  [
    'array[2] ordered[2] ▸x;',
    {
      x: [
        [1, 2],
        [0, 0],
      ],
    },
    'at [2, 2] is 0, but must be above the 0 before it',
  ],
  ['positive_ordered[2] ▸x;', { x: [-1, 2] }, 'at least 0'],
  [
    'array[2] simplex[2] ▸x;',
    {
      x: [
        [0.5, 0.5],
        [0.5, 0.25],
      ],
    },
    'at [2] sums to 0.75',
  ],
  ['simplex[2] ▸x;', { x: [1.5, -0.5] }, 'at least 0'],
  ['array[2, choose(3, 2)] int ▸x;', { x: [[1], [1, 2]] }, 'at [2] has length 2'],
])('refuses data { %s } with %j', (marked, data, detail) => {
  expectFault(`data {\n${marked} }`, detail, (program) => check(program, data));
});

it.each([
  ['real<lower=0> ▸x;', { x: 0 }, 'In "init", "x" is 0, but must be above 0'],
  ['real ▸x;', { x: 'inf' }, 'finite'],
  ['vector[2] ▸x;', { x: 1 }, 'must be a list'],
  ['real a; real<upper=1 - a> ▸x;', { a: 0.5, x: 0.75 }, 'below 0.5'],
  ['simplex[2] ▸x;', { x: [1, 0] }, 'above 0'],
  ['real<lower=1, upper=1> ▸x;', {}, 'must be below its upper bound'],
])('refuses parameters { %s } from %j', (marked, init, detail) => {
  expectFault(`parameters { ${marked} }`, detail, (program) => check(program, {}, init));
});

it("reads CmdStan's words for numbers, and a matrix by rows", () => {
  const [declaration] = readProgram('data { matrix[2, 3] m; }').blocks.data.declarations;
  const json = [
    ['inf', '-Infinity', 'NaN'],
    ['+Inf', 1, 2],
  ];
  expect(readNumbers(json, [2, 3], { declaration, field: 'data' })).toEqual({
    shape: [2, 3],
    items: [Infinity, -Infinity, Number.NaN, Infinity, 1, 2],
  });
});

it('takes what is empty as nested lists, as one list, or left out', () => {
  for (const x of [[[], []], [], undefined])
    expect(check('data { matrix<lower=0>[2, 0] x; }', { x })).toEqual({ dimension: 0, warnings: [] });
});

it.each([
  ['n / 2 + n % 2 - -n %/% 2', 7],
  ['sum(k[2]) + k[1, 2] + max(k[1]) * min(k[2]) + prod(k[1])', 17],
  ['rows(m) + 10 * cols(m) + 100 * size(k) + 1000 * num_elements(k)', 4231],
  ['n > 7 || !(n == 7 && n) ? 1 : to_int(ceil(sqrt(n)))', 3],
  ['fixed', 6],
  ['changed', undefined],
  ['choose(n, 2)', undefined],
  ['n / 0', undefined],
  ['k[3, 1]', undefined],
])('finds the size %s to be %s', (size, dimension) => {
  const program = `data { int n; array[2, 2] int k; matrix[1, 3] m; }
    transformed data { int fixed = n - 1, changed = 0; for (i in 1:n) if (i > 2) { changed += 1; } }
    parameters { vector[${size}] x; }`;
  expect(
    check(program, {
      n: 7,
      k: [
        [1, 2],
        [3, 4],
      ],
      m: [[0, 0, 0]],
    }).dimension,
  ).toBe(dimension);
});

it('leaves sizes to the job once they have read too many numbers', () => {
  const dimensionWith = (sums) =>
    check(`data { array[50000] int k; } parameters { vector[${'sum(k) + '.repeat(sums)}1] x; }`, {
      k: Array(50_000).fill(0),
    }).dimension;
  expect([dimensionWith(2), dimensionWith(101)]).toEqual([1, undefined]);
});

it('warns of data that the program does not declare, whatever their names', () => {
  const { warnings } = check('data { real valueOf; }', JSON.parse('{"valueOf": 1, "__proto__": {"x": 1}, "y": 2}'));
  expect(warnings).toEqual([expect.stringContaining('ignores "__proto__", "y"')]);
});
