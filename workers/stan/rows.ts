/** A program that describes one row, and runs on each row of a table in turn. */
import { CredenceError, errorAt, quote } from '../../shared/errors.ts';
import type { RowVariable } from '../../shared/stan/rows.ts';
import { Random } from '../numeric/random.ts';
import type { ObservedModel, StanSource } from './contract.ts';
import type { Declared } from './declared.ts';
import { Rejection } from './faults.ts';
import { Interpreter } from './interpreter.ts';
import { Listing } from './listing.ts';
import { compileObserved, observe } from './observed.ts';
import { Tape } from './tape/tape.ts';
import { ON_OBSERVATION, peek, type Real } from './tape/trace.ts';
import { type Dice, isObserved, Run } from './walker/run.ts';

export interface RowProgram extends ObservedModel {
  /** [cells]: as declared, and infinite where there is none. */
  bounds: { lower: number; upper: number; isWhole: boolean }[];
  /** Among the parameters and transformed parameters, the places of those that are the same in every row. */
  shared: number[];
  /** The row with its simulated cells drawn anew, or nothing if the program rejects the draw. */
  simulate(position: Float64Array, row: Float64Array, random: Random): Float64Array | undefined;
  /** Why a row has no density at a position, with the line and column. */
  explain(position: Float64Array, row: Float64Array): string | undefined;
}

/** Starts a run at a row, and gives the parameters their values. */
type Enter = (run: Run, position: Real[], row: Real[]) => void;

/** @param source whose data hold some valid row */
export function compileRows(source: StanSource, variables: RowVariable[]): RowProgram {
  const model = compileObserved(
    source,
    variables.map(({ name }) => name),
  );
  const program = new Interpreter(source);
  const { start, dimension, listings } = program;
  const inputs = variables.map(({ name }) => called(name, program.data));
  const cells = listingOf(inputs, start);
  const outputs = variables.map(({ simulator }, index) =>
    simulator ? simulatorFor(inputs[index], called(simulator, program.generated.variables), start) : inputs[index],
  );

  const enter: Enter = (run, position, row) => {
    for (const [index, items] of cells.split(row).entries()) observe(run, inputs[index], items);
    program.transformData(run);
    program.constrain(run, position);
    program.transformed.execute(run);
  };
  const traced = (run: Run): [Real[], Real[]] => [
    program.traced(run, new Float64Array(dimension)),
    Array.from(model.observed.values, (value) => run.trace.input(value, ON_OBSERVATION)),
  ];

  const run = new Run(start);
  const transformed = run.attempt(() => {
    enter(run, ...traced(run));
    return listings.transformed.itemsIn(run.values);
  });
  const kept =
    transformed instanceof Rejection ? [] : [...transformed.keys()].filter((at) => !isObserved(transformed[at]));
  return {
    ...model,
    bounds: inputs.flatMap((declared) => boundsOf(declared, start)),
    shared: [...Array(listings.parameters.size).keys(), ...kept.map((at) => at + listings.parameters.size)],
    simulate: simulatorOf(program, listingOf(outputs, start), enter, traced),
    explain(position, row): string | undefined {
      const plain = new Run(start);
      const reason = plain.refusalOf(() => {
        enter(plain, Array.from(position), Array.from(row));
        program.accumulate(plain, Array.from(position));
      });
      const { impossibility } = plain;
      return (
        reason ??
        (impossibility && errorAt(impossibility.at, `This adds ${impossibility.term} to the log density.`).message)
      );
    },
  };
}

function called(name: string, variables: Declared[]): Declared {
  return variables.find((declared) => declared.name === name) as Declared;
}

function listingOf(variables: Declared[], start: Run): Listing {
  return new Listing(start.insist(() => variables.map((declared) => declared.listedIn(start))));
}

function simulatorFor(input: Declared, simulator: Declared, start: Run): Declared {
  if (listingOf([input], start).size === listingOf([simulator], start).size) return simulator;
  throw errorAt(simulator.declaration.at, `${quote(simulator.name)} must have the length of ${quote(input.name)}.`);
}

function boundsOf(declared: Declared, start: Run): RowProgram['bounds'] {
  return start.insist(() => {
    const shape = declared.shapeIn(start);
    const boundsAt = declared.boundsIn(start, shape);
    return Array.from({ length: shape[0] ?? 1 }, (_, place) => {
      const { lower = -Infinity, upper = Infinity } = boundsAt(place);
      return { lower: peek(lower), upper: peek(upper), isWhole: declared.declaration.variable.type.base === 'int' };
    });
  });
}

/** As for a draw's quantities, a tape serves only if it has no guard, and otherwise the program is run each time. */
function simulatorOf(
  program: Interpreter,
  outputs: Listing,
  enter: Enter,
  traced: (run: Run) => [Real[], Real[]],
): RowProgram['simulate'] {
  const dice = { random: new Random('tracing'), areTraced: true };
  const generate = (run: Run, own: Dice, position: Real[], row: Real[]): Real[] | Rejection =>
    run.attempt(() => {
      enter(run, position, row);
      run.dice = own;
      program.generated.execute(run);
      return outputs.itemsIn(run.values);
    });
  const tape = tapeOf(new Run(program.start));

  function tapeOf(run: Run): Tape | undefined {
    try {
      const items = generate(run, dice, ...traced(run));
      if (items instanceof Rejection || !dice.areTraced || run.trace.guards.size > 0) return undefined;
      return new Tape({ trace: run.trace, outputs: items, checks: run.trace.checks });
    } catch (error) {
      if (error instanceof CredenceError) return undefined;
      throw error;
    }
  }

  const inputs = new Float64Array(program.dimension + outputs.size);
  return (position, row, random) => {
    if (!tape) {
      const items = generate(
        new Run(program.start),
        { random, areTraced: false },
        Array.from(position),
        Array.from(row),
      );
      return items instanceof Rejection ? undefined : Float64Array.from(items as number[]);
    }
    dice.random = random;
    inputs.set(position);
    inputs.set(row, program.dimension);
    return tape.forward(inputs) && tape.passesChecks() ? tape.allOutputs() : undefined;
  };
}
