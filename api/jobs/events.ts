import { hasEnded } from '../../shared/contracts/jobs.ts';
import type { Ref } from '../../shared/ids.ts';
import { isRedisOutage } from '../../shared/queues/connection.ts';
import type { Services } from '../../shared/services.ts';

export const END_EVENT_ID = 'end';

const PROGRESS_EVENT_ID = /^\d{1,15}-\d{1,9}$/;
/** Proxies close a stream that is silent for long. */
const KEEP_ALIVE_MS = 15_000;

/** The text of a job's event stream, from after `lastEventId` until the job ends or `signal` aborts. */
export async function* jobEvents(
  ref: Ref,
  lastEventId: string | undefined,
  signal: AbortSignal,
  { board, notices }: Services,
): AsyncIterable<string> {
  let after = PROGRESS_EVENT_ID.test(lastEventId ?? '') ? lastEventId : undefined;
  let spokeAt = Date.now();
  yield 'retry: 1000\n\n';
  for await (const _ of notices.wakeUps([`progress:${ref.id}`, `ended:${ref.id}`], signal)) {
    try {
      // The job first, so that no progress written before its end is missed.
      const job = await board.find(ref);
      if (!job) return;
      for (const { id, data } of await board.live.eventsAfter(ref.id, after)) {
        yield event('progress', id, data);
        after = id;
      }
      if (hasEnded(job)) return yield event('end', END_EVENT_ID, JSON.stringify(job));
    } catch (error) {
      if (!isRedisOutage(error)) throw error;
    }
    if (Date.now() - spokeAt < KEEP_ALIVE_MS) continue;
    spokeAt = Date.now();
    yield ':\n\n';
  }
}

function event(name: string, id: string, json: string): string {
  return `event: ${name}\nid: ${id}\ndata: ${json}\n\n`;
}
