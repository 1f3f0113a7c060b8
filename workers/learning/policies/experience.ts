/** What agents that keep their transitions, or feed them to networks, have in common. */
import type { Arrays, NumericArray } from '../../../shared/arrays.ts';
import { levelsOf, type StateColumn } from '../../../shared/contracts/policy-problem.ts';
import type { Transitions } from '../../../shared/policies/transitions.ts';
import { concatenate } from '../../numeric/rows.ts';
import { sum } from '../../numeric/statistics.ts';

/** The later one's episodes are numbered on from the earlier one's. `packTransitions([])` is an empty log. */
export function joinTransitions<Log extends Arrays & Pick<Transitions, 'episodes'>>(earlier: Log, later: Log): Log {
  const first = (earlier.episodes.at(-1) ?? -1) + 1;
  const renumbered: Arrays = { ...later, episodes: later.episodes.map((episode) => first + episode) };
  const names = Object.keys(later);
  const joined = names.map((name) => [name, concatenate<NumericArray>([earlier[name], renumbered[name]])]);
  return Object.fromEntries(joined);
}

export function inputWidth(columns: StateColumn[]): number {
  return sum(columns.map((column) => levelsOf(column) ?? (column.angle ? 2 : 1)));
}

/**
 * States as the inputs of a regression, not yet scaled: an angle is its cosine and sine, and a label its indicators.
 * @param states [rows, columns]
 * @returns [rows, inputWidth(columns)]
 */
export function stateInputs(columns: StateColumn[], states: Float64Array): Float64Array {
  const inputs = new Float64Array((states.length / columns.length) * inputWidth(columns));
  let at = 0;
  for (const [index, value] of states.entries()) {
    const column = columns[index % columns.length];
    const levels = levelsOf(column);
    if (levels !== undefined) {
      inputs[at + value] = 1;
      at += levels;
    } else if (column.angle) {
      inputs[at++] = Math.cos(value);
      inputs[at++] = Math.sin(value);
    } else inputs[at++] = value;
  }
  return inputs;
}
