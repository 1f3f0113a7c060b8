import { errorAt } from '../../shared/errors.ts';
import { readNumbers } from '../../shared/stan/data/json.ts';
import type { StanModel, StanSource } from './contract.ts';
import { Interpreter } from './interpreter.ts';
import { quantitiesOf } from './quantities.ts';
import { Replay } from './tape/replay.ts';
import type { Real } from './tape/trace.ts';
import { Run } from './walker/run.ts';

/** Throws a `CredenceError` with the line and column for a fault in the program or its data. */
export function compileModel(source: StanSource): StanModel {
  return modelOf(new Interpreter(source));
}

export function modelOf(program: Interpreter): StanModel {
  const { dimension, listings } = program;
  const density = replayOf(program, 1, (run, position) => {
    program.accumulate(run, position);
    return [run.target];
  });
  let names: StanModel['names'] | undefined;
  return {
    dimension,
    operations: density.at(new Float64Array(dimension)).operations,
    logDensity: density.logDensity,
    // The threads that run chains never need these.
    get names(): StanModel['names'] {
      const { parameters, transformed, generated } = listings;
      names ??= { parameters: parameters.names(), transformed: transformed.names(), generated: generated.names() };
      return names;
    },
    quantitiesAt: quantitiesOf(program),
    positionOf: (values) => moved(program, new Float64Array(dimension), listings.parameters.split(values)),
    positionWith: (position, values) => moved(program, position, givenItems(program, values)),
    transform: transformOf(program),
    explain: (position) => explain(program, position),
  };
}

function replayOf(program: Interpreter, outputs: number, work: (run: Run, position: Real[]) => Real[]): Replay {
  return new Replay((position) => {
    const run = new Run(program.start);
    return run.record(outputs, () => work(run, program.traced(run, position)));
  });
}

function transformOf(program: Interpreter): StanModel['transform'] {
  const { parameters, transformed } = program.listings;
  const size = parameters.size + transformed.size;
  const replay = replayOf(program, size, (run, position) => {
    program.constrain(run, position);
    program.transformed.execute(run);
    return parameters.itemsIn(run.values).concat(transformed.itemsIn(run.values));
  });
  return (position, pull) => {
    const tape = replay.at(position);
    const values = tape.passesChecks() ? tape.allOutputs() : new Float64Array(size).fill(Number.NaN);
    if (pull) tape.backward(pull.weights(values), pull.gradient);
    return values;
  };
}

function givenItems({ parameters }: Interpreter, values: Record<string, unknown>): (number[] | undefined)[] {
  return parameters.map(({ declared: { name, declaration }, shape }) =>
    Object.hasOwn(values, name)
      ? readNumbers(values[name], [...shape], { declaration, field: 'init' }).items
      : undefined,
  );
}

/** The parameters are taken in order, since the bounds of each may depend on those before. */
function moved(program: Interpreter, from: Float64Array, given: (number[] | undefined)[]): Float64Array {
  const position = Array.from(from);
  const run = new Run(program.start);
  run.attempt(() => {
    for (const [index, parameter] of program.parameters.entries()) {
      const items = given[index];
      if (items) parameter.unconstrain(run, items, position);
      parameter.constrain(run, position);
    }
  });
  return Float64Array.from(position);
}

function explain(program: Interpreter, position: Float64Array): string | undefined {
  const run = new Run(program.start);
  const reason = run.refusalOf(() => program.accumulate(run, Array.from(position)));
  if (reason || !run.impossibility) return reason;
  const { at, term } = run.impossibility;
  const cause = term === -Infinity ? 'a value is outside the support' : 'something in it is undefined or too large';
  return errorAt(at, `This adds ${term} to the log density, so ${cause}.`).message;
}
