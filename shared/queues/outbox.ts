import type { Job } from '../contracts/jobs.ts';
import type { Webhook, WebhookEvent } from '../contracts/webhooks.ts';
import type { Ref } from '../ids.ts';
import type { Deliveries } from '../storage/deliveries.ts';
import type { Queues } from './queues.ts';

/** The waits double from a second, so the last attempt comes some 14 hours after the first. */
const RETRIES = { attempts: 17, backoff: { type: 'exponential', delay: 1000, jitter: 0.5 } };

/** Webhooks on their way out: kept in the store until they are delivered, and timed by a queue. */
export class Outbox {
  readonly #deliveries: Deliveries;
  readonly #queue: Queues['webhooks'];

  constructor(deliveries: Deliveries, queue: Queues['webhooks']) {
    this.#deliveries = deliveries;
    this.#queue = queue;
  }

  async announce(project: string, job: Job, webhook: Required<Webhook>): Promise<void> {
    const ref = { project, id: job.id };
    await this.#deliveries.add(ref, { ...webhook, event: eventOf(job) });
    await this.#enqueue(ref);
  }

  /** Queues those that Redis has lost. */
  async recover(): Promise<void> {
    for (const ref of await this.#deliveries.owed()) {
      if (!(await this.#queue.getJob(ref.id))) await this.#enqueue(ref);
    }
  }

  async #enqueue(ref: Ref): Promise<void> {
    await this.#queue.add('webhook', ref, { jobId: ref.id, ...RETRIES });
  }
}

function eventOf({ id, type, status, finishedAt, createdAt, result, error }: Job): WebhookEvent {
  return {
    type: `job.${status}`,
    timestamp: finishedAt ?? createdAt,
    data: { id, type, status, model: result && 'model' in result ? result.model : undefined, error },
  };
}
