import { Rejection } from '../faults.ts';
import { enforce } from '../limits.ts';
import { select, stepKernel } from './arithmetic.ts';
import { contains, type Domain, type Kernel } from './operations.ts';
import { apply, applyBlock } from './record.ts';
import { type Node, ON_OBSERVATION, type Real } from './trace.ts';

/**
 * Rejects the position unless `real` lies in the domain.
 * @param subject begins the sentence "… is -1, but must be positive", as in "The scale of normal"
 */
export function demand(real: Real, domain: Domain, subject: string): void {
  if (typeof real === 'number') {
    if (!contains(domain, real)) throw new Rejection(`${subject} is ${real}, but must be ${domain.text}.`);
    return;
  }
  const { trace } = real;
  if (real.checked === domain) return;
  const check = { node: real, domain, predicate: trace.predicate };
  if (!check.predicate) real.checked = domain;
  enforce('operands', trace.operands + trace.checks.push(check));
  if (!contains(domain, real.value) && check.predicate?.value !== 0) trace.failed ??= check;
}

const IS_INSIDE: Kernel = {
  evaluate(x, slopes): number {
    slopes[0] = slopes[1] = slopes[2] = 0;
    return x[0] >= x[1] && x[0] <= x[2] ? 1 : 0;
  },
};

/** 1 or 0. */
export function isInside(real: Real, lowest: Real, highest: Real): Real {
  return apply(IS_INSIDE, [real, lowest, highest]);
}

/** The number itself, to branch on or index with. If it is traced, the program is traced again whenever it changes. */
export function settle(real: Real): number {
  if (typeof real === 'number') return real;
  const { trace } = real;
  if (trace.failed) {
    // Stan would have stopped by now, and what has been computed since might steer the run into an endless loop.
    const { node, domain, predicate = 1 } = trace.failed;
    trace.guards.add(select(predicate, isInside(node, domain.lowest, domain.highest), 1) as Node);
    throw new Rejection(`A value is ${node.value}, but must be ${domain.text}.`);
  }
  trace.guards.add(real);
  if (real.depends & ON_OBSERVATION) trace.influence = real;
  return real.value;
}

const IS_TRUE = stepKernel((a) => a !== 0);

/** 1 or 0. */
export function truth(real: Real): Real {
  return typeof real === 'number' ? Number(real !== 0) : apply(IS_TRUE, [real]);
}

/** `choices[index - 1]`, with no guard. It is NaN if there is no such choice. */
export function pick(choices: readonly Real[], index: Real): Real {
  if (typeof index === 'number') return choices[index - 1] ?? Number.NaN;
  const count = choices.length;
  const isValid = (place: number): boolean => place >= 1 && place <= count;
  return applyBlock(
    {
      outputs: 1,
      operations: count,
      forward(x, y): void {
        y[0] = isValid(x[0]) ? x[x[0]] : Number.NaN;
      },
      backward(x, _, yAdjoint, xAdjoint): void {
        if (isValid(x[0])) xAdjoint[x[0]] = yAdjoint[0];
      },
    },
    [index, ...choices],
  )[0];
}
