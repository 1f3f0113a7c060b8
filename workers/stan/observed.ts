import { CredenceError, quote, suggest } from '../../shared/errors.ts';
import type { ObservedModel, StanSource } from './contract.ts';
import type { Declared } from './declared.ts';
import { Interpreter } from './interpreter.ts';
import { Listing } from './listing.ts';
import { modelOf } from './model.ts';
import { Replay } from './tape/replay.ts';
import type { Recording } from './tape/tape.ts';
import { ON_OBSERVATION, type Real } from './tape/trace.ts';
import { shapeOf } from './values.ts';
import { valueWith } from './walker/assignment.ts';
import { isObserved, Run } from './walker/run.ts';

/**
 * A whole statement belongs to the likelihood if what it adds, or whether it runs, depends on an observed variable.
 * @param names of the observed variables in the data block. Their elements are listed in this order.
 */
export function compileObserved(source: StanSource, names: readonly string[]): ObservedModel {
  const program = new Interpreter(source);
  const { dimension, start } = program;
  const variables = [...new Set(names)].map((name) => dataCalled(name, program.data));
  const listing = new Listing(start.insist(() => variables.map((declared) => declared.listedIn(start))));
  const values = Float64Array.from(listing.itemsIn(start.values) as number[]);

  function record(position: Float64Array, observation: Float64Array, part: 'target' | 'observedTarget'): Recording {
    const run = new Run(start);
    const traced = program.traced(run, position);
    const inputs = listing.split(Array.from(observation, (value) => run.trace.input(value, ON_OBSERVATION)));
    return run.record(1, () => {
      for (const [index, declared] of variables.entries()) observe(run, declared, inputs[index]);
      program.transformData(run);
      program.accumulate(run, traced);
      return [run[part]];
    });
  }

  const prior = new Replay((position) => withoutObservedChecks(record(position, values, 'target')));
  const likelihood = new Replay((inputs) => record(inputs, inputs.subarray(dimension), 'observedTarget'));
  return {
    model: modelOf(program),
    prior: { dimension, operations: prior.at(new Float64Array(dimension)).operations, logDensity: prior.logDensity },
    observed: { names: listing.names(), values },
    logLikelihood: inTwoParts(likelihood, dimension, values.length),
  };
}

function dataCalled(name: string, data: Declared[]): Declared {
  const found = data.find((declared) => declared.name === name);
  if (found) return found;
  const known = data.map((declared) => declared.name);
  throw new CredenceError('invalid-request', `${quote(name)} is not in the data block. ${suggest(name, known)}`);
}

export function observe(run: Run, { declaration: { variable } }: Declared, items: Real[]): void {
  const value = valueWith(shapeOf(run.values[variable.slot]), (index) => items[index]);
  run.declare(variable, value);
}

function withoutObservedChecks(recording: Recording): Recording {
  const checks = recording.checks.filter(({ node, predicate = 1 }) => !isObserved(node) && !isObserved(predicate));
  return { ...recording, checks };
}

/** The replay's inputs are the position and then the observation. */
function inTwoParts(replay: Replay, dimension: number, observed: number): ObservedModel['logLikelihood'] {
  const inputs = new Float64Array(dimension + observed);
  const gradient = new Float64Array(inputs.length);
  const [byPosition, byObservation] = [gradient.subarray(0, dimension), gradient.subarray(dimension)];
  return (position, observation, gradients) => {
    inputs.set(position);
    inputs.set(observation, dimension);
    const value = replay.logDensity(inputs, gradients && gradient);
    gradients?.position?.set(byPosition);
    gradients?.observation?.set(byObservation);
    return value;
  };
}
