import { describe, expect, it } from 'vitest';
import { Random } from '../../../workers/numeric/random.ts';
import { Interpreter } from '../../../workers/stan/interpreter.ts';
import { Replay } from '../../../workers/stan/tape/replay.ts';
import { Run } from '../../../workers/stan/walker/run.ts';
import { compile, positionsFor } from './models.ts';

/** A random model that branches, loops, jumps, indexes and fails on its parameters. */
function tangledProgram(random) {
  const any = (...makers) => makers[random.integer(makers.length)]();
  const oneOf = (...texts) => texts[random.integer(texts.length)];
  let names = 0;
  const int = () =>
    any(
      () => oneOf('1', '3', 'k'),
      () => `(1 + ${test(0)})`,
    );
  const real = (depth) => {
    if (depth === 0) return oneOf('a', 'b', 's', 'v[1]', 'v[2]', '0.7');
    const inner = () => real(depth - 1);
    return any(
      inner,
      () => `(${inner()} ${oneOf('+', '*')} ${inner()})`,
      () => `v[${int()}]`,
      () => `(${test(0)} ? ${inner()} : ${inner()})`,
    );
  };
  const test = (depth) =>
    depth > 0 ? `(${test(0)} ${oneOf('&&', '||')} ${test(0)})` : `(${real(0)} < 1.0137 * ${real(0)} + 0.0123)`;
  const block = (depth, inLoop) => `{ ${statement(depth, inLoop)} ${statement(depth, inLoop)} }`;
  const statement = (depth, inLoop) => {
    const plain = [
      () => `${oneOf('s =', 'target +=', `v[${int()}] =`)} ${real(2)};`,
      () => oneOf(`k = ${int()};`, `s ~ normal(${real(1)}, 2 + ${real(0)});`),
      () => `if (${test(1)}) ${inLoop ? oneOf('break;', 'continue;') : oneOf('reject("no");', 'k = 4;', 's += 1;')}`,
    ];
    const name = `n${names++}`;
    const nested = [
      () => `if (${test(0)}) ${block(depth - 1, inLoop)} else ${block(depth - 1, inLoop)}`,
      () => `for (${name} in 1:${int()}) ${block(depth - 1, true)}`,
      () => `{ int ${name} = 0; while (${name} < 2 && ${test(0)}) { ${name} += 1; ${block(depth - 1, true)} } }`,
    ];
    return depth > 0 ? any(...plain, ...nested) : any(...plain);
  };
  const body = `real s = b; int k = 1; vector[3] v = [a, 1, b]'; ${block(3, false)} target += s + sum(v) + k;`;
  return `parameters { real a; real b; } model { ${body} }`;
}

/** The log density to 8 places, or the message of its fault. */
function outcomeOf(compute) {
  try {
    return Math.round(1e8 * compute()) + 0;
  } catch ({ message }) {
    return message;
  }
}

describe('a tape', () => {
  it('agrees with a run over plain numbers, on random programs', () => {
    const random = new Random(1);
    for (let count = 0; count < 50; count++) {
      const program = tangledProgram(random);
      const interpreter = new Interpreter({ program, data: {}, seed: 1 });
      const plainly = (position) => {
        const run = new Run(interpreter.start);
        return run.refusalOf(() => interpreter.accumulate(run, [...position])) ? -Infinity : run.target;
      };
      if (typeof outcomeOf(() => plainly([0, 0])) === 'string') continue;
      const model = compile(program);
      const outcomes = (compute) => positionsFor(model, 8).map((position) => outcomeOf(() => compute(position)));
      expect(outcomes(model.logDensity), program).toEqual(outcomes(plainly));
    }
  });

  it.each([
    ['once for an if on each row', 'for (i in 1:50) { if (0.05 * i < a) continue; target += i > b ? a : b; }', 1],
    ['once for each length of a loop', 'for (i in 1:(a > 0 ? 2 : 3)) target += b;', 2],
  ])('is traced %s', (_, body, expected) => {
    const program = new Interpreter({ program: `parameters { real a; real b; } model { ${body} }`, data: {}, seed: 1 });
    let traces = 0;
    const replay = new Replay((position) => {
      const run = new Run(program.start);
      traces++;
      return run.record(1, () => {
        program.accumulate(run, program.traced(run, position));
        return [run.target];
      });
    });
    for (const position of positionsFor(program, 30)) replay.logDensity(position);
    expect(traces).toBe(expected);
  });
});
