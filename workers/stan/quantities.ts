/** The values that a draw reports: from a tape if one serves every draw, and otherwise by running the program. */
import { CredenceError } from '../../shared/errors.ts';
import { Random } from '../numeric/random.ts';
import type { StanModel } from './contract.ts';
import { Rejection } from './faults.ts';
import type { Interpreter } from './interpreter.ts';
import { Tape } from './tape/tape.ts';
import type { Real } from './tape/trace.ts';
import { type Dice, Run } from './walker/run.ts';

export function quantitiesOf(program: Interpreter): StanModel['quantitiesAt'] {
  const { parameters, transformed, generated } = program.listings;
  const firstGenerated = parameters.size + transformed.size;
  const dice = { random: new Random('tracing'), areTraced: true };
  let prepared: { tape: Tape | undefined } | undefined;
  let latestReason = 'Some random numbers in "generated quantities" break a constraint or reach a "reject".';
  return (position, random, onRejection) => {
    prepared ??= { tape: tapeOf(program, dice) };
    const { tape } = prepared;
    dice.random = random;
    if (tape?.forward(position) && tape.passesChecks()) return tape.allOutputs();

    const run = new Run(program.start);
    run.dice = { random, areTraced: false };
    const parts: Real[][] = [];
    const reason = run.refusalOf(() => list(program, run, Array.from(position), parts));
    const values = new Float64Array(firstGenerated + generated.size).fill(Number.NaN);
    values.set(concatenated(parts) as number[]);
    if (!tape && !reason) return values;
    // If the tape has failed, the run serves to say why. To keep its luckier numbers would hide the failure.
    latestReason = reason ?? latestReason;
    onRejection?.(latestReason);
    return values.fill(Number.NaN, firstGenerated);
  };
}

/** @param parts gets the values of each block that passes its checks */
function list(program: Interpreter, run: Run, position: Real[], parts: Real[][]): void {
  const { parameters, transformed, generated } = program.listings;
  program.constrain(run, position);
  parts.push(parameters.itemsIn(run.values));
  program.transformed.execute(run);
  parts.push(transformed.itemsIn(run.values));
  program.generated.execute(run);
  parts.push(generated.itemsIn(run.values));
}

function concatenated(parts: Real[][]): Real[] {
  return ([] as Real[]).concat(...parts);
}

/** A tape with guards will not do: to draw again whenever one changes would favour the traced outcome. */
function tapeOf(program: Interpreter, dice: Dice): Tape | undefined {
  const run = new Run(program.start);
  const { trace } = run;
  const parts: Real[][] = [];
  run.dice = dice;
  try {
    const result = run.attempt(() =>
      list(program, run, program.traced(run, new Float64Array(program.dimension)), parts),
    );
    if (result instanceof Rejection || !dice.areTraced || trace.guards.size > 0) return undefined;
  } catch (error) {
    // It may be a limit on traces alone. If not, running the program will meet it again.
    if (error instanceof CredenceError) return undefined;
    throw error;
  }
  return new Tape({ trace, outputs: concatenated(parts), checks: trace.checks });
}
