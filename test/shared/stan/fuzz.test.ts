import { expect, it } from 'vitest';
import { checkData } from '../../../shared/stan/data.ts';
import { FUNCTIONS } from '../../../shared/stan/functions.ts';
import { readProgram } from '../../../shared/stan/program.ts';
import { tokenize } from '../../../shared/stan/syntax/tokens.ts';
import { Random } from '../../../workers/numeric/random.ts';
import { problemIn } from './faults.ts';
import { PROGRAMS } from './programs.ts';

const ROUNDS = 300;
const CASES = Object.values(PROGRAMS).map((entry) => ({ ...entry, tokens: tokenize(entry.program) }));
const TOKENS = CASES.flatMap(({ tokens }) => tokens);
const ODDITIES = [
  '__proto__',
  'constructor',
  'tuple',
  'return',
  '#include',
  '/*',
  '"',
  '.',
  '\0',
  '😀',
  '1e999',
  '2147483647',
];
const WORDS = [...new Set(TOKENS.map(({ text }) => text)), ...ODDITIES];
const VALUES = [undefined, null, true, -1, 0, 0.5, 2 ** 31 - 1, 'NaN', '', {}, [], [[]], [1, 2], [[1, 2, 3]], [1, [2]]];

const random = new Random('stan fuzz');
const below = (count) => random.integer(count);
const pick = (items) => items[below(items.length)];
const several = (most, make) => Array.from({ length: below(most + 1) }, make);

/** @returns how many of the inputs pass. Each of the others must get a 422 at a place in its text. */
function passesAmong(make) {
  const outcomes = Array.from({ length: ROUNDS }, make).map(({ program, data = {} }) => ({
    program,
    problem: problemIn(() => checkData(readProgram(program), data)),
  }));
  const isLocated = (program, { status, line, column }) =>
    status === 422 && column >= 1 && column <= program.split('\n')[line - 1]?.length + 1;
  expect(outcomes.filter(({ program, problem }) => problem && !isLocated(program, problem))).toEqual([]);
  return outcomes.filter(({ problem }) => !problem).length;
}

it('locates the fault in random tokens', () => {
  const make = () => {
    const words = several(8, () => pick(WORDS) + pick([' ', ' ', '', '\n'])).join('');
    return { program: `${pick(['', 'data {', 'model {', 'model { real y; y =', 'model { target +='])} ${words}; }` };
  };
  expect(passesAmong(make)).toBeLessThan(ROUNDS / 2);
});

it('passes a mutated program or locates its fault', () => {
  const make = () => {
    const { tokens, data } = pick(CASES);
    const words = tokens.map(({ text }) => text);
    const place = below(words.length);
    const alike = pick(tokens.filter(({ kind }) => kind === tokens[place].kind)).text;
    const edits = [[1, alike], [1, alike], [1, pick(WORDS)], [0, pick(WORDS)], [1 + below(3)], [words.length]];
    words.splice(place, ...pick(edits));
    return { program: words.join(pick([' ', '\n'])), data };
  };
  expect(passesAmong(make)).toBeGreaterThan(ROUNDS / 50);
});

it('passes a well-formed size or bound of any types, or locates its fault', () => {
  const names = Object.keys(FUNCTIONS);
  const expression = (depth) => {
    const inner = () => expression(depth - 1);
    if (depth === 0) return pick(['n', 'n', '0', '1', 'x', 'k', 'none', 'v', 'm']);
    return pick([
      inner,
      () => `(${inner()} ${pick('+ - * / % ^ .* \\ < && %/%'.split(' '))} ${inner()})`,
      () => `${pick(names)}(${[inner(), ...several(1, inner)]})`,
      () => `${inner()}[${inner()}${pick(['', ':', ', 1'])}]`,
      () => `(n ? ${inner()} : {${inner()}}[1])`,
    ])();
  };
  const make = () => {
    const inner = expression(1 + below(2));
    const last = pick([`vector[${inner}]`, `vector<lower=${inner}>[2]`]);
    return {
      program: `data { int n; real x; array[2] int k; array[0] int none; vector[2] v; matrix[1, 2] m; ${last} y; }`,
      data: { n: 2, x: 'NaN', k: [1, -2], v: [0, 1], m: [[1, 2]], y: [2, 3] },
    };
  };
  expect(passesAmong(make)).toBeGreaterThan(ROUNDS / 20);
});

it('passes mutated data or locates their declaration', () => {
  const make = () => {
    const { program, data } = pick([PROGRAMS.hierarchical, PROGRAMS.volatility]);
    return { program, data: { ...data, [pick(Object.keys(data))]: pick(VALUES) } };
  };
  expect(passesAmong(make)).toBeGreaterThan(ROUNDS / 50);
});
