import type { Redis } from 'ioredis';
import { hasEnded, type Job, type JobResult, type JobState } from '../contracts/jobs.ts';
import type { Problem } from '../contracts/problem.ts';
import { CredenceError, notFound } from '../errors.ts';
import { modelIdOf, type Ref } from '../ids.ts';
import type { Logger } from '../logger.ts';
import type { AcceptedJob } from '../storage/job-records.ts';
import type { Storage } from '../storage/storage.ts';
import { Listing } from './listings.ts';
import { LiveJobs, QUEUED } from './live-jobs.ts';
import type { Notices } from './notices.ts';
import type { Outbox } from './outbox.ts';
import { JOB_QUEUES, type Queues, queueFor } from './queues.ts';
import type { Roster } from './roster.ts';

export type Outcome =
  { status: 'succeeded'; result: JobResult } | { status: 'failed'; error: Problem } | { status: 'canceled' };

interface Parts {
  storage: Storage;
  redis: Redis;
  queues: Queues;
  notices: Notices;
  outbox: Outbox;
  roster: Roster;
  log: Logger;
}

const NO_GPU =
  'The job requires a GPU, and no worker with one is running. It waits until one starts: see GET /workers, and run ' +
  '`credence doctor` on the machine that should have one. To do without, cancel it and post it without "requireGpu".';

/**
 * A job's life from acceptance to deletion. Each transition is one write to the store; what follows it in Redis is
 * safe to repeat, and `recover` repeats it for any job that a crash left half way.
 */
export class JobBoard {
  readonly live: LiveJobs;
  readonly listing: Listing<Job>;
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.live = new LiveJobs(parts.redis);
    this.listing = new Listing(parts.redis, 'jobs', {
      ids: (project) => parts.storage.jobs.ids(project),
      find: (ref) => this.find(ref),
    });
  }

  async accept(job: AcceptedJob): Promise<Job> {
    const { storage, log } = this.#parts;
    await this.listing.including(job.project, job, () => storage.jobs.accept(job));
    await this.#enqueue(job).catch((err) => log.warn({ job: job.id, err }, 'job accepted, to be queued later'));
    return this.#explained(describe(job, QUEUED));
  }

  async find(ref: Ref): Promise<Job | undefined> {
    const { jobs } = this.#parts.storage;
    // Read in the order in which an ending job loses them, so that it never seems to vanish or to go back.
    const accepted = await jobs.findAccepted(ref);
    const live = accepted && (await this.live.find(ref.id));
    const ended = await jobs.findEnded(ref);
    return ended?.job ?? (accepted && this.#explained(describe(accepted, live?.state ?? QUEUED)));
  }

  async get(ref: Ref): Promise<Job> {
    return (await this.find(ref)) ?? notFound('job', ref.id);
  }

  /** The job if it still has to run. One that has ended gets the rest of its clean-up. */
  async findPending(ref: Ref): Promise<AcceptedJob | undefined> {
    const { jobs } = this.#parts.storage;
    const accepted = await jobs.findAccepted(ref);
    const ended = accepted && (await jobs.findEnded(ref));
    if (!accepted || !ended) return accepted;
    await this.#settle(accepted, ended.job);
    return undefined;
  }

  /** Ends a job, unless it has ended already. */
  async end(ref: Ref, outcome: Outcome): Promise<void> {
    const { storage, log } = this.#parts;
    const accepted = await storage.jobs.findAccepted(ref);
    if (!accepted) return;
    const state = (await this.live.find(ref.id))?.state ?? QUEUED;
    const progress = outcome.status === 'succeeded' ? { ...state.progress, fraction: 1 } : state.progress;
    const job = { ...describe(accepted, state), progress, finishedAt: new Date().toISOString(), ...outcome } as Job;
    if (!(await storage.jobs.end(ref, { job, idempotency: accepted.idempotency }))) return;
    log.info({ job: job.id, project: ref.project, status: job.status, problem: job.error?.type }, 'job ended');
    await this.#settle(accepted, job).catch((err) => log.warn({ job: job.id, err }, 'job to be cleaned up later'));
  }

  /** Removes what a job wrote and no result refers to. Does nothing while the job may still run. */
  async discardLeftovers(ref: Ref): Promise<void> {
    const { storage, notices } = this.#parts;
    const job = await this.find(ref);
    if (job && !hasEnded(job)) return;
    await (job?.status === 'succeeded' ? storage.jobFiles.removeCheckpoint(ref) : storage.jobFiles.removeAll(ref));
    // The model of a job that was deleted stays. That of a job that did not succeed is one that a crash left.
    const model = { project: ref.project, id: modelIdOf(ref.id) };
    const isPublished = (await storage.models.find(model)) !== undefined;
    if (isPublished && (!job || job.status === 'succeeded')) return;
    await storage.models.remove(model);
    if (isPublished) await notices.publish('models');
  }

  async remove(ref: Ref): Promise<void> {
    const { storage } = this.#parts;
    if (await this.findPending(ref)) {
      throw new CredenceError('conflict', `The job has not ended. Cancel it first with POST /jobs/${ref.id}/cancel.`);
    }
    const { job, idempotency } = (await storage.jobs.findEnded(ref)) ?? notFound('job', ref.id);
    if (idempotency) await storage.idempotency.markDeleted(ref.project, idempotency, ref.id);
    await storage.jobs.removeEnded(ref);
    await storage.jobFiles.removeAll(ref);
    await this.listing.remove(ref.project, job);
  }

  /** Queues every accepted job that Redis does not know, and finishes clean-ups that were cut off. */
  async recover(): Promise<void> {
    const { storage, queues, log } = this.#parts;
    for (const ref of await storage.jobs.unfinished()) {
      const entries = await Promise.all(JOB_QUEUES.map((name) => queues[name].getJob(ref.id)));
      if (entries.some(Boolean)) continue;
      try {
        const job = await this.findPending(ref);
        if (!job) continue;
        await this.#enqueue(job);
        log.info({ job: ref.id }, 'job queued again');
      } catch (err) {
        log.warn({ job: ref.id, err }, 'job could not be recovered');
      }
    }
  }

  /** Says why a job is not starting, if that is known. An outage must not make an accepted job look refused. */
  async #explained(job: Job): Promise<Job> {
    if (job.status !== 'queued' || !job.request.requireGpu) return job;
    const hasGpu = await this.#parts.roster.hasGpu().catch(() => true);
    return hasGpu ? job : { ...job, waitingReason: NO_GPU };
  }

  async #enqueue({ project, id, request }: AcceptedJob): Promise<void> {
    const queue = queueFor(request);
    const priority = await this.live.register({ project, id }, queue);
    await this.#parts.queues[queue].add('job', { project, id }, { jobId: id, priority });
  }

  async #settle(accepted: AcceptedJob, job: Job): Promise<void> {
    const { storage, queues, notices, outbox } = this.#parts;
    await this.live.retire(job.id, job.status);
    await notices.publish(`ended:${job.id}`);
    await queues[queueFor(job.request)].remove(job.id);
    await this.discardLeftovers(accepted);
    if (accepted.webhook) await outbox.announce(accepted.project, job, accepted.webhook);
    await storage.jobs.removeAccepted(accepted);
  }
}

function describe({ id, request, createdAt }: AcceptedJob, state: JobState): Job {
  return { id, type: request.type, ...state, request, createdAt } as Job;
}
