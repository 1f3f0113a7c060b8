/** A problem, its options and its log in the terms of `methods/planning`. */
import type { PlanningOptions } from '../../../../shared/contracts/methods/planning.ts';
import type { PolicyProblem } from '../../../../shared/contracts/policy-problem.ts';
import type { Transitions } from '../../../../shared/policies/transitions.ts';
import { fourierBasis } from '../../../methods/planning/fourier-basis.ts';
import type { Frame, Steps } from '../../../methods/planning/model.ts';
import { networkBasis } from '../../../methods/planning/network-basis.ts';
import type { Objective } from '../../../methods/planning/rollout.ts';
import { type Space, spaceOf } from '../../../methods/planning/space.ts';
import { wrapAngle } from '../../../numeric/angles.ts';
import { rowOf } from '../../../numeric/linear-algebra.ts';
import { rowsWhere } from '../../../numeric/rows.ts';

export interface Setting extends Frame {
  problem: PolicyProblem;
  options: PlanningOptions;
  objective: Objective;
}

export function settingOf(problem: PolicyProblem, options: PlanningOptions): Setting {
  const { cosines, hidden = [32, 32], steps = 200, discount } = options;
  const bound = (side: 'lower' | 'upper'): Float64Array =>
    Float64Array.from(problem.action, (column) => column[side] as number);
  const space = spaceOf(
    problem.state.map(({ angle }) => angle === true),
    { lower: bound('lower'), upper: bound('upper') },
  );
  const { inputs, outputs } = space;
  const basis =
    options.basis === 'fourier' ? fourierBasis(inputs, cosines) : networkBasis({ inputs, hidden, outputs }, steps);
  const names = [...problem.state, ...problem.action].map(({ name }) => name);
  const cost = options.cost?.map(({ name, target = 0, weight = 1 }) => ({
    column: names.indexOf(name),
    target,
    weight,
  }));
  return { problem, options, space, basis, objective: { discount, cost } };
}

function writeChange({ states, isAngle }: Space, batch: Transitions, row: number, into: Float64Array): void {
  for (let column = 0; column < states; column++) {
    const change = batch.nextStates[row * states + column] - batch.states[row * states + column];
    into[column] = isAngle[column] ? wrapAngle(change) : change;
  }
}

export function goesOn({ hasNext, terminated }: Transitions, row: number): boolean {
  return hasNext[row] === 1 && terminated[row] === 0;
}

/** The rows that pass `test` and show what followed. What is not modelled is 0: a known reward, and a change at the end. */
export function stepsOf(
  { space, objective }: Setting,
  batch: Transitions,
  test: (row: number) => boolean = () => true,
): Steps {
  const { states, pointWidth, rowWidth } = space;
  const pack = (isOfKind: (row: number) => boolean): Float64Array => {
    const chosen = rowsWhere(batch.rewards.length, (row) => isOfKind(row) && test(row));
    const rows = new Float64Array(chosen.length * rowWidth);
    for (const [index, row] of chosen.entries()) {
      const packed = rowOf(rows, rowWidth, index);
      packed.set(rowOf(batch.states, states, row));
      packed.set(rowOf(batch.actions, pointWidth - states, row), states);
      if (goesOn(batch, row)) writeChange(space, batch, row, packed.subarray(pointWidth));
      if (!objective.cost) packed[rowWidth - 1] = batch.rewards[row];
    }
    return rows;
  };
  return { going: pack((row) => goesOn(batch, row)), ending: pack((row) => batch.terminated[row] === 1) };
}
