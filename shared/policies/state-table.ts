/** States of labels and bins, numbered so that a table can hold them. The last column varies fastest. */
import { levelsOf, type StateColumn } from '../contracts/policy-problem.ts';
import { levelNames } from './cells.ts';

/** A state of several columns is named by their labels or bins, joined by `|`. */
export function stateNames(columns: StateColumn[]): string[] {
  const extend = (names: string[], levels: string[]): string[] =>
    names.flatMap((name) => levels.map((level) => `${name}|${level}`));
  return columns.map(levelNames).reduce(extend);
}

/** @param states [rows, columns] */
export function stateIndex(columns: StateColumn[], states: Float64Array, row = 0): number {
  return columns.reduce(
    (index, column, at) => index * (levelsOf(column) as number) + states[row * columns.length + at],
    0,
  );
}
