import { CredenceError } from '../../shared/errors.ts';
import { newId, type Ref } from '../../shared/ids.ts';
import { decodeReply, type ModelQuery, replyChannel } from '../../shared/queues/prediction-messages.ts';
import { markRecentPrediction } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import { redisAway } from '../plugins/availability.ts';
import { BATCHES_AHEAD, type Caller, Lane } from './lane.ts';

interface Batch {
  model: Ref;
  callers: Caller[];
  sentAt: number;
}

/** After this, a batch stops holding back its lane: its worker may be gone. */
const HOLD_MS = 1000;
const MARK_MS = 1000;
const SWEEP_MS = 100;

/** Sends predictions through the queue in batches, and gives each caller its answer or the reason for none. */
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
  ask(model: Ref, query: ModelQuery): Promise<string> {
    const lane = this.#lanes.get(model.id) ?? new Lane((callers) => this.#send(model, callers));
    this.#lanes.set(model.id, lane);
    const expiresAt = Date.now() + this.#services.config.predictTimeoutSeconds * 1000;
    return new Promise((resolve, reject) =>
      lane.add({ query, text: JSON.stringify(query), expiresAt, resolve, reject }),
    );
  }

  close(): void {
    clearInterval(this.#sweeper);
  }

  #send(model: Ref, callers: Caller[]): void {
    const number = ++this.#sent;
    const sentAt = Date.now();
    const options = { jobId: this.#entryId(number), priority: this.#priorityFor(model.project) };
    const queries = `[${callers.map(({ text }) => text).join()}]`;
    const { expiresAt } = callers[callers.length - 1];
    this.#inFlight.set(number, { model, callers, sentAt });
    this.#services.queues.predictions
      .add('batch', { model, queries, replyTo: this.#replyTo, number, expiresAt }, options)
      .catch((error) => this.#fail(number, error));
    if (sentAt - this.#markedAt < MARK_MS) return;
    this.#markedAt = sentAt;
    markRecentPrediction(this.#services.redis).catch(() => {});
  }

  /** The more a project has in flight, the later its next batch is served. 0 is served first. */
  #priorityFor(project: string): number {
    const own = [...this.#inFlight.values()].filter(({ model }) => model.project === project);
    return Math.max(0, own.length + 1 - BATCHES_AHEAD);
  }

  #receive(reply: string): void {
    const { number, answers } = decodeReply(reply);
    for (const [index, caller] of this.#finish(number).entries()) {
      const answer = answers[index] ?? answers[0];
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

  #release({ model, callers }: Batch): void {
    this.#lanes.get(model.id)?.release(callers);
  }

  #sweep(): void {
    const now = Date.now();
    for (const [model, lane] of this.#lanes) {
      for (const caller of lane.takeExpired(now)) caller.reject(this.#tooLate());
      if (lane.isEmpty) this.#lanes.delete(model);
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
    const seconds = this.#services.config.predictTimeoutSeconds;
    return new CredenceError(
      'unavailable',
      `No worker answered within ${seconds} s. Try again; GET /workers shows those that run.`,
    );
  }
}
