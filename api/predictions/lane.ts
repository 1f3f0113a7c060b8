import type { ModelQuery } from '../../shared/queues/prediction-messages.ts';

export interface Caller {
  query: ModelQuery;
  /** The query as JSON. */
  text: string;
  expiresAt: number;
  resolve(body: string): void;
  reject(error: unknown): void;
}

/** One batch can then be computed while the other's answers are sent and its callers come back. */
export const BATCHES_AHEAD = 2;
/** In rows, with each hundred draws counted as one more. A larger request travels alone. */
const BATCH_SIZE = 1024;
/** A step of a forecast simulates paths, and counts as this many rows. */
const ROWS_A_STEP = 10;
/** A row can be a whole image, and a batch must fit in one string. */
const BATCH_CHARACTERS = 2 ** 23;
/** How much of its memory of a crowd a lane keeps from one batch to the next. */
const CROWD_DECAY = 0.98;

/**
 * Decides when the requests for one model leave, with no timer. They go at once if none is in flight. A second batch
 * goes when it has its share of the recent callers, as a trip through the queue costs as much as some twenty rows.
 */
export class Lane {
  readonly #send: (callers: Caller[]) => void;
  readonly #waiting: Caller[] = [];
  readonly #ahead = new Set<Caller[]>();
  #crowd = 0;
  #isScheduled = false;

  constructor(send: (callers: Caller[]) => void) {
    this.#send = send;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0 && this.#ahead.size === 0;
  }

  add(caller: Caller): void {
    this.#waiting.push(caller);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    // Requests that are read in the same turn of the event loop then share a batch.
    setImmediate(() => {
      this.#isScheduled = false;
      this.#advance();
    });
  }

  /** Lets the requests behind a batch go on. */
  release(batch: Caller[]): void {
    if (this.#ahead.delete(batch)) this.#advance();
  }

  /** Removes the callers whose time is up before they could leave. */
  takeExpired(now: number): Caller[] {
    const firstAlive = this.#waiting.findIndex((caller) => caller.expiresAt > now);
    return this.#waiting.splice(0, firstAlive < 0 ? this.#waiting.length : firstAlive);
  }

  #advance(): void {
    while (this.#waiting.length > 0 && this.#ahead.size < BATCHES_AHEAD) {
      const present = [...this.#ahead].reduce((sum, batch) => sum + batch.length, this.#waiting.length);
      this.#crowd = Math.max(this.#crowd, present);
      const share = Math.max(1, Math.floor(this.#crowd / BATCHES_AHEAD));
      const count = countThatFits(this.#waiting);
      if (this.#ahead.size > 0 && count === this.#waiting.length && count < share) return;
      const batch = this.#waiting.splice(0, count);
      this.#crowd *= CROWD_DECAY;
      this.#ahead.add(batch);
      this.#send(batch);
    }
  }
}

function sizeOf(query: ModelQuery): number {
  if ('export' in query) return Number.POSITIVE_INFINITY;
  const { draws = 0, horizon = 0 } = query.options;
  return query.rows.length * (1 + draws / 100) + horizon * ROWS_A_STEP;
}

function countThatFits(callers: Caller[]): number {
  let size = 0;
  let characters = 0;
  const overflow = callers.findIndex(({ query, text }) => {
    size += sizeOf(query);
    characters += text.length;
    return size > BATCH_SIZE || characters > BATCH_CHARACTERS;
  });
  return overflow < 0 ? callers.length : Math.max(1, overflow);
}
