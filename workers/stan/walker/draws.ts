/** The `_rng` functions. */
import type { DistributionName } from '../../../shared/stan/distributions.ts';
import type { Multivariate, Univariate } from '../distributions/contract.ts';
import { Rejection } from '../faults.ts';
import { demand, settle } from '../tape/control.ts';
import { contains, type Kernel, NOT_NAN } from '../tape/operations.ts';
import { Node, peek, type Real } from '../tape/trace.ts';
import { mapValue, tabulate, type Value } from '../values.ts';
import type { Compute, Dice, Run } from './run.ts';
import { checker, elementOf } from './vectorising.ts';

/** A tape makes its checks last, and a draw with a bad parameter might never end, so this looks for itself. */
function drawingKernel(law: Univariate, dice: Dice): Kernel {
  const parameters = new Float64Array(law.arguments.length - 1);
  return {
    evaluate(x): number {
      for (let place = 0; place < parameters.length; place++) {
        if (!contains(law.arguments[place + 1].domain, x[place])) return Number.NaN;
        parameters[place] = x[place];
      }
      return law.draw(dice.random, parameters);
    },
  };
}

export function vectorisedDraw(name: DistributionName, law: Univariate): Compute {
  const check = checker(name, law.arguments.slice(1));
  const parameters = new Float64Array(law.arguments.length - 1);
  const kernels = new WeakMap<Dice, Kernel>();

  function plain(values: Value[], index: number, { dice }: Run): Real {
    for (let place = 0; place < values.length; place++) parameters[place] = settle(elementOf(values[place], index));
    const drawn = law.draw((dice as Dice).random, parameters);
    if (!Number.isNaN(drawn)) return drawn;
    throw new Rejection(`${name}_rng cannot draw with the arguments ${parameters.join(', ')}.`);
  }

  // Not by `apply`, which would share like draws, and make constants of those from constants.
  function traced(values: Value[], index: number, run: Run): Real {
    const dice = run.dice as Dice;
    const kernel = kernels.get(dice) ?? drawingKernel(law, dice);
    kernels.set(dice, kernel);
    const operands = values.map((value) => elementOf(value, index));
    parameters.set(operands.map(peek));
    const drawn = new Node(run.trace, { kind: 'kernel', kernel }, operands, kernel.evaluate(parameters, parameters, 0));
    demand(drawn, NOT_NAN, 'A draw');
    return drawn;
  }

  return (values, run) => {
    const size = check(values);
    const draw = run.dice?.areTraced ? traced : plain;
    return size === undefined ? draw(values, 0, run) : tabulate([size], (index) => draw(values, index, run));
  };
}

export function jointDraw(law: Multivariate): Compute {
  return (values, run) => {
    const dice = run.dice as Dice;
    dice.areTraced = false;
    const parameters = values.map((value) => mapValue(value, settle));
    return law.draw?.(dice.random, parameters) as Value;
  };
}
