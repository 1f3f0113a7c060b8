/**
 * A log as numbers, by episode and then by step. All are finite and in the user's own units; a label or a bin is its
 * index. It is a set of named arrays, so it can be nested in a learner's state.
 */
export type Transitions = {
  /** [rows, state columns] */
  states: Float64Array;
  /** [rows, action columns] */
  actions: Float64Array;
  /** [rows]: 0 throughout for a method that reads none. */
  rewards: Float64Array;
  /** [rows, state columns]: a copy of the state where `hasNext` is 0. */
  nextStates: Float64Array;
  /** [rows]: 0 where the log does not show the next state, as at the end of an episode, terminated or not. */
  hasNext: Uint8Array;
  /** [rows]: 1 where nothing can follow. A time-out is 0. */
  terminated: Uint8Array;
  /** [rows]: 1 where the row below is the next step of the same episode. */
  continues: Uint8Array;
  /** [rows]: 0, 1, 2… in order. An episode that spans two batches counts as two. */
  episodes: Int32Array;
};

export interface Transition {
  state: ArrayLike<number>;
  action: ArrayLike<number>;
  reward: number;
  next?: ArrayLike<number>;
  terminated: boolean;
  continues: boolean;
  episode: number;
}

export function packTransitions(rows: Transition[]): Transitions {
  const matrix = (read: (row: Transition) => ArrayLike<number>): Float64Array => {
    const width = rows.length > 0 ? read(rows[0]).length : 0;
    const values = new Float64Array(rows.length * width);
    for (const [index, row] of rows.entries()) values.set(read(row), index * width);
    return values;
  };
  return {
    states: matrix(({ state }) => state),
    actions: matrix(({ action }) => action),
    rewards: new Float64Array(rows.map(({ reward }) => reward)),
    nextStates: matrix(({ state, next }) => next ?? state),
    hasNext: new Uint8Array(rows.map(({ next }) => Number(next !== undefined))),
    terminated: new Uint8Array(rows.map(({ terminated }) => Number(terminated))),
    continues: new Uint8Array(rows.map(({ continues }) => Number(continues))),
    episodes: new Int32Array(rows.map(({ episode }) => episode)),
  };
}
