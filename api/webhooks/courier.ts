import type { Job, Worker } from 'bullmq';
import { CredenceError } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import { consume } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import { post } from './endpoint.ts';
import { AddressGuard } from './guard.ts';

const AT_ONCE = 32;
const GONE = 410;

/** Delivers webhooks. The API does this, as there may be no worker when a retry falls due. */
export function startCourier({ config, storage, patientRedis, log }: Services): Worker<Ref> {
  const guard = new AddressGuard(config.webhookAllow);

  async function attempt({ data: job, attemptsMade, opts }: Job<Ref>): Promise<void> {
    const delivery = await storage.deliveries.find(job);
    if (!delivery) return;
    const answer = await post(delivery, guard).catch((error: Error) => error);
    const delivered = typeof answer === 'number' && answer >= 200 && answer < 300;
    const hopeless = answer === GONE || answer instanceof CredenceError || attemptsMade + 1 >= (opts.attempts ?? 1);
    const outcome = delivered ? 'delivered' : hopeless ? 'given up' : 'to be tried again';
    const fields = {
      job: job.id,
      attempt: attemptsMade + 1,
      answer: answer instanceof Error ? answer.message : answer,
    };
    log[delivered ? 'info' : 'warn'](fields, `webhook ${outcome}`);
    if (!delivered && !hopeless) throw new Error('Not delivered.');
    await storage.deliveries.remove(job);
  }

  return consume('webhooks', attempt, { connection: patientRedis, concurrency: AT_ONCE, log });
}
