/** Many updates of equal cost as a driver's steps, which stay short however cheap or dear an update is. */
import type { Arrays } from '../../../shared/arrays.ts';
import { finish, type Work } from '../../numeric/minimise.ts';
import type { Random } from '../../numeric/random.ts';
import type { Driver, Stepped } from '../contract.ts';

const OPERATIONS_IN_A_STEP = 5e7;

export interface Repetition<State extends Arrays> {
  updates: number;
  /** Roughly, in one update. */
  operations: number;
  init(random: Random): State;
  /** A resumed job begins an unfinished update again, so it must leave what it reads of `state` as it is. */
  update(state: State, index: number, random: Random): Work<State>;
}

export function repeat<State extends Arrays>(driver: Driver, repetition: Repetition<State>): Promise<State> {
  const { updates, operations, init, update } = repetition;
  if (operations > OPERATIONS_IN_A_STEP) return repeatInSlices(driver, repetition);
  const updatesPerStep = Math.max(1, Math.min(updates, Math.floor(OPERATIONS_IN_A_STEP / operations)));
  return driver.run({
    steps: Math.ceil(updates / updatesPerStep),
    updatesPerStep,
    init,
    step(before, step, random): Stepped<State> {
      let state = before;
      for (let index = step * updatesPerStep; index < Math.min(updates, (step + 1) * updatesPerStep); index++)
        state = finish(update(state, index, random));
      return { state, metrics: {} };
    },
  });
}

function repeatInSlices<State extends Arrays>(driver: Driver, repetition: Repetition<State>): Promise<State> {
  const { updates, operations, init, update } = repetition;
  const slices = Math.ceil(operations / OPERATIONS_IN_A_STEP);
  let work: Work<State> | undefined;
  let last: IteratorResult<number, State> | undefined;
  return driver.run({
    steps: updates * slices,
    init,
    step(state, step): Stepped<State> {
      const index = Math.floor(step / slices);
      const isLastSlice = step % slices === slices - 1;
      work ??= update(state, index, driver.random(`update ${index}`));
      for (let spent = 0; !last?.done && (isLastSlice || spent < OPERATIONS_IN_A_STEP); ) {
        last = work.next();
        if (!last.done) spent += last.value;
      }
      if (!(isLastSlice && last?.done)) return { state, metrics: {} };
      const after = last.value;
      [work, last] = [undefined, undefined];
      return { state: after, metrics: {} };
    },
  });
}
