import { CredenceError } from '../shared/errors.ts';
import { isRedisOutage } from '../shared/queues/connection.ts';
import { repeat } from '../shared/repeat.ts';
import type { Services } from '../shared/services.ts';
import { removeAbandoned } from '../shared/storage/disk.ts';
import { PROJECTS } from '../shared/storage/layout.ts';
import { removeUnused } from './removal.ts';
import { uploadsFolder } from './uploads.ts';

const DAY_MS = 86_400_000;
const HOUR_MS = 3_600_000;
const TICK_MS = 1000;
const RECOVERY_MS = 5000;
const TIDY_MS = 60_000;
const IDEMPOTENCY_DAYS = 30;

/** The chores that keep Redis true to the store, and the store within its retention. API processes take turns. */
export function startUpkeep(services: Services): () => void {
  const { config, storage, board, outbox, locks, log } = services;
  const report = (err: unknown): void => log[isRedisOutage(err) ? 'debug' : 'warn']({ err }, 'upkeep failed');
  const shared = (name: string, periodMs: number, chore: () => Promise<unknown>): (() => void) =>
    repeat(TICK_MS, async () => (await locks.isDue(name, periodMs)) && chore(), report);

  const shortestDays = Math.min(...Object.values(config.retentionDays).filter((days) => days !== undefined));
  const stops = [
    shared('recovery', RECOVERY_MS, () => board.recover().then(() => outbox.recover())),
    shared('retention', Math.ceil(Math.min(HOUR_MS, TICK_MS + (shortestDays * DAY_MS) / 10)), () => expire(services)),
    repeat(TIDY_MS, () => Promise.all([storage.store.tidy(), removeAbandoned(uploadsFolder(config))]), report),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

async function expire(services: Services): Promise<void> {
  const { config, storage, board, listings } = services;
  const daysAgo = (days: number): string => new Date(Date.now() - days * DAY_MS).toISOString();
  for (const project of await storage.store.list(PROJECTS)) {
    await storage.idempotency.removeOlder(project, daysAgo(IDEMPOTENCY_DAYS));
    for (const kind of ['dataset', 'model'] as const) {
      const days = config.retentionDays[`${kind}s`];
      if (days === undefined) continue;
      for await (const { id } of listings[`${kind}s`].olderThan(project, daysAgo(days))) {
        await removeUnused(kind, { project, id }, services).catch(unlessRefused);
      }
    }
    if (config.retentionDays.jobs === undefined) continue;
    const cutoff = daysAgo(config.retentionDays.jobs);
    for await (const { id, finishedAt } of board.listing.olderThan(project, cutoff)) {
      if (finishedAt && finishedAt < cutoff) await board.remove({ project, id }).catch(unlessRefused);
    }
  }
}

/** What is in use waits for the next round, and what its owner has just deleted needs none. */
function unlessRefused(error: unknown): void {
  if (!(error instanceof CredenceError && ['conflict', 'not-found'].includes(error.kind))) throw error;
}
