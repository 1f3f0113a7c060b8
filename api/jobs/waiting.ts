import type { FastifyReply } from 'fastify';
import { hasEnded, type Job } from '../../shared/contracts/jobs.ts';
import type { Services } from '../../shared/services.ts';

const LONGEST_WAIT_SECONDS = 3600;
const BARE_WAIT_SECONDS = 60;

/** RFC 7240: `wait=N` among other preferences. One that is not understood is ignored. */
const WAIT = /(?:^|,)\s*wait\s*(?:=\s*"?(\d+)"?\s*)?(?:[,;]|$)/i;

/** The job once it has ended or the request's `Prefer: wait` has run out; undefined if it asked for no wait. */
export async function waitIfPreferred(job: Job, reply: FastifyReply, services: Services): Promise<Job | undefined> {
  const { project, headers } = reply.request;
  const preference = WAIT.exec(String(headers.prefer ?? ''));
  if (!preference) return undefined;
  const seconds = Math.min(Number(preference[1] ?? BARE_WAIT_SECONDS), LONGEST_WAIT_SECONDS);
  reply.header('preference-applied', `wait=${seconds}`);
  if (hasEnded(job)) return job;

  const ref = { project, id: job.id };
  let latest = job;
  // The job is safely stored, so an outage now must not look like a refusal of it.
  const refresh = async (): Promise<void> => {
    latest = (await services.board.find(ref).catch(() => undefined)) ?? latest;
  };
  const timeUp = new AbortController();
  const timer = setTimeout(() => timeUp.abort(), seconds * 1000);
  const signal = AbortSignal.any([timeUp.signal, reply.server.patience(reply)]);
  for await (const _ of services.notices.wakeUps([`ended:${job.id}`], signal)) {
    await refresh();
    if (hasEnded(latest)) break;
  }
  clearTimeout(timer);
  if (!hasEnded(latest)) await refresh();
  return latest;
}
