import { AsyncLocalStorage } from 'node:async_hooks';

/** Gives back what was taken. Calling it again does nothing. */
export type Leave = () => void;

/** Admits callers in order, as long as their sizes add up to at most its capacity. */
export class Gate {
  readonly #queue: { size: number; admit(): void }[] = [];
  #room: number;

  constructor(capacity: number) {
    this.#room = capacity;
  }

  async enter(size = 1): Promise<Leave> {
    await new Promise<void>((admit) => {
      this.#queue.push({ size, admit });
      this.#admit();
    });
    let held = size;
    return () => {
      this.#room += held;
      held = 0;
      this.#admit();
    };
  }

  #admit(): void {
    while (this.#queue.length > 0 && this.#queue[0].size <= this.#room) {
      this.#room -= this.#queue[0].size;
      this.#queue.shift()?.admit();
    }
  }
}

/** The time during which a handler has its particles and their device. It steps aside while it waits. */
class Turn {
  readonly #enter: () => Promise<Leave>;
  #leave: Leave = () => {};
  /** The reasons to stay aside: waits in progress, and the handler's end. */
  #absences = 0;

  constructor(enter: () => Promise<Leave>) {
    this.#enter = enter;
  }

  async take(): Promise<void> {
    const leave = await this.#enter();
    if (this.#absences > 0) leave();
    else this.#leave = leave;
  }

  stepAside(): void {
    this.#absences += 1;
    this.#leave();
  }

  async comeBack(): Promise<void> {
    this.#absences -= 1;
    if (this.#absences === 0) await this.take();
  }
}

const currentTurn = new AsyncLocalStorage<Turn>();
const OUTCOME = Symbol('outcome');

/** The answer to a message, which `wait` gives. It is no promise, as a handler that awaited one could wait for itself. */
export interface Future<Answer> {
  readonly [OUTCOME]: Promise<PromiseSettledResult<Answer>>;
}

/** Does `work` once `enter` has admitted it. */
export function inTurn<Answer>(enter: () => Promise<Leave>, work: () => Answer | Promise<Answer>): Future<Answer> {
  const turn = new Turn(enter);
  const answer = turn
    .take()
    .then(() => currentTurn.run(turn, work))
    .finally(() => turn.stepAside());
  return { [OUTCOME]: Promise.allSettled([answer]).then(([outcome]) => outcome) };
}

/**
 * The answers to messages. If some failed, it throws the error of the first, but only once all are over. A handler that
 * waits leaves the active set, and its particles take other messages meanwhile.
 */
export function wait<Answer>(future: Future<Answer>): Promise<Answer>;
export function wait<Answer>(futures: readonly Future<Answer>[]): Promise<Answer[]>;
export async function wait<Answer>(futures: Future<Answer> | readonly Future<Answer>[]): Promise<Answer | Answer[]> {
  const list = [futures].flat();
  if (!list.every((future) => future?.[OUTCOME])) {
    throw new TypeError('wait takes what send, get or launch returned: a future, or a list of them.');
  }
  const turn = currentTurn.getStore();
  turn?.stepAside();
  const outcomes = await Promise.all(list.map((future) => future[OUTCOME]));
  await turn?.comeBack();
  const answers = outcomes.map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
  return Array.isArray(futures) ? answers : answers[0];
}
