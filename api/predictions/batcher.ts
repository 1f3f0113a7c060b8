import { CredenceError } from '../../shared/errors.ts';
import { newId, type Ref } from '../../shared/ids.ts';
import { decodeReply, type PredictionQuery, replyChannel } from '../../shared/queues/prediction-messages.ts';
import { markRecentPrediction } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import { redisAway } from '../plugins/availability.ts';

interface Caller {
  query: PredictionQuery;
  expiresAt: number;
  resolve(body: string): void;
  reject(error: unknown): void;
}

/** The requests for one model. */
interface Lane {
  model: Ref;
  waiting: Caller[];
  /** The batches in flight that hold back further ones. */
  ahead: Set<Batch>;
}

interface Batch {
  lane: Lane;
  callers: Caller[];
  sentAt: number;
}

const BATCHES_AHEAD = 2;
/** In rows, with each hundred draws counted as one more. A larger request travels alone. */
const BATCH_SIZE = 1024;
/** After this, a batch stops holding back its lane: its worker may be gone. */
const HOLD_MS = 1000;
const MARK_MS = 1000;
const SWEEP_MS = 100;

/** Sends predictions through the queue: a request goes at once, unless its model has batches in flight to wait for. */
export class Batcher {
  readonly #services: Services;
  readonly #replyTo = newId('api');
  readonly #lanes = new Map<string, Lane>();
  readonly #inFlight = new Map<number, Batch>();
  readonly #sweeper = setInterval(() => this.#sweep(), SWEEP_MS);
  #sent = 0;
  #markedAt = 0;

  constructor(services: Services) {
    this.#services = services;
    services.notices.onMessage(replyChannel(this.#replyTo), (reply) => this.#receive(reply));
  }

  /** @returns the body of the response */
  ask(model: Ref, query: PredictionQuery): Promise<string> {
    const lane = this.#lanes.get(model.id) ?? { model, waiting: [], ahead: new Set() };
    this.#lanes.set(model.id, lane);
    const expiresAt = Date.now() + this.#services.config.predictTimeoutSeconds * 1000;
    return new Promise((resolve, reject) => {
      // Requests that were read in the same turn of the event loop then share a batch.
      if (lane.waiting.push({ query, expiresAt, resolve, reject }) === 1) setImmediate(() => this.#advance(lane));
    });
  }

  close(): void {
    clearInterval(this.#sweeper);
  }

  #advance(lane: Lane): void {
    while (lane.waiting.length > 0 && lane.ahead.size < BATCHES_AHEAD) this.#send(lane, takeBatch(lane.waiting));
    if (lane.ahead.size === 0 && this.#lanes.get(lane.model.id) === lane) this.#lanes.delete(lane.model.id);
  }

  #send(lane: Lane, callers: Caller[]): void {
    const number = ++this.#sent;
    const batch = { lane, callers, sentAt: Date.now() };
    const priority = this.#priorityFor(lane.model.project);
    lane.ahead.add(batch);
    this.#inFlight.set(number, batch);
    const queries = callers.map((caller) => caller.query);
    const { expiresAt } = callers[callers.length - 1];
    this.#services.queues.predictions
      .add(
        'batch',
        { model: lane.model, queries, replyTo: this.#replyTo, number, expiresAt },
        { jobId: this.#entryId(number), priority },
      )
      .catch((error) => this.#fail(number, error));
    if (batch.sentAt - this.#markedAt < MARK_MS) return;
    this.#markedAt = batch.sentAt;
    markRecentPrediction(this.#services.redis).catch(() => {});
  }

  /** The more a project has in flight, the later its next batch is served. 0 is served first. */
  #priorityFor(project: string): number {
    const own = [...this.#inFlight.values()].filter(({ lane }) => lane.model.project === project);
    return Math.max(0, own.length + 1 - BATCHES_AHEAD);
  }

  #receive(reply: string): void {
    const { number, answers } = decodeReply(reply);
    for (const [index, caller] of this.#finish(number).entries()) {
      const answer = answers[index];
      if (typeof answer === 'string') caller.resolve(answer);
      else caller.reject(CredenceError.fromProblem(answer));
    }
  }

  #fail(number: number, error: unknown): void {
    for (const caller of this.#finish(number)) caller.reject(error);
  }

  /** @returns the batch's callers, or none if they have had their answer */
  #finish(number: number): Caller[] {
    const batch = this.#inFlight.get(number);
    if (!batch) return [];
    this.#inFlight.delete(number);
    this.#release(batch);
    return batch.callers;
  }

  #release(batch: Batch): void {
    if (batch.lane.ahead.delete(batch)) this.#advance(batch.lane);
  }

  #sweep(): void {
    const now = Date.now();
    for (const { waiting } of this.#lanes.values()) {
      while (waiting.length > 0 && waiting[0].expiresAt <= now) waiting.shift()?.reject(this.#tooLate());
    }
    for (const [number, batch] of [...this.#inFlight]) {
      if (!this.#services.isConnected()) this.#fail(number, redisAway());
      else if (batch.callers.every((caller) => caller.expiresAt <= now)) this.#withdraw(number);
      else if (now - batch.sentAt > HOLD_MS) this.#release(batch);
    }
  }

  /** With no worker anywhere, batches would otherwise pile up in Redis. */
  #withdraw(number: number): void {
    this.#fail(number, this.#tooLate());
    this.#services.queues.predictions.remove(this.#entryId(number)).catch(() => {});
  }

  #entryId(number: number): string {
    return `${this.#replyTo}-${number}`;
  }

  #tooLate(): CredenceError {
    return new CredenceError(
      'unavailable',
      `No worker answered within ${this.#services.config.predictTimeoutSeconds} s. Try again; GET /workers shows those that run.`,
    );
  }
}

function takeBatch(waiting: Caller[]): Caller[] {
  let size = 0;
  const overflow = waiting.findIndex(({ query: { rows, options } }) => {
    size += rows.length * (1 + (options.draws ?? 0) / 100);
    return size > BATCH_SIZE;
  });
  return waiting.splice(0, overflow < 0 ? waiting.length : Math.max(1, overflow));
}
