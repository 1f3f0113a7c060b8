import type { Webhook, WebhookEvent } from '../contracts/webhooks.ts';
import type { Ref } from '../ids.ts';
import { flatName, parseFlatName } from './layout.ts';
import { Records } from './records.ts';
import type { Store } from './store.ts';

export interface Delivery extends Required<Webhook> {
  event: WebhookEvent;
}

const FOLDER = 'deliveries';

/** The webhooks that are still owed, by job. */
export class Deliveries {
  readonly #records: Records<Delivery>;

  constructor(store: Store) {
    this.#records = new Records(store);
  }

  add(job: Ref, delivery: Delivery): Promise<void> {
    return this.#records.write(deliveryKey(job), delivery);
  }

  find(job: Ref): Promise<Delivery | undefined> {
    return this.#records.read(deliveryKey(job));
  }

  remove(job: Ref): Promise<void> {
    return this.#records.remove(deliveryKey(job));
  }

  async owed(): Promise<Ref[]> {
    return (await this.#records.names(FOLDER)).map(parseFlatName);
  }
}

function deliveryKey(job: Ref): string {
  return `${FOLDER}/${flatName(job)}`;
}
