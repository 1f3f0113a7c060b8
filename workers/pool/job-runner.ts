import { setTimeout } from 'node:timers/promises';
import type { Job } from 'bullmq';
import { CredenceError } from '../../shared/errors.ts';
import { bullmq } from '../../shared/queues/bullmq.ts';
import { awaitParts } from '../../shared/queues/flows.ts';
import type { FlowPart, JobEntry } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import { attemptJob, attemptPart } from './attempt.ts';
import { type Conclusion, conclude } from './conclusion.ts';
import type { Workshop } from './supervision.ts';

const RETRY_MS = 1000;

/** What becomes of a queue's entry: it is done with, goes back, or waits for these parts. */
type Sequel = { type: 'over' } | { type: 'paused' } | { type: 'divided'; parts: FlowPart[] };

const OVER: Sequel = { type: 'over' };

/**
 * Sees queued jobs, and the parts of their flows, through to their end, or hands them back. Wherever it throws or gives
 * up, the job's record is still in the store, and recovery queues it again.
 */
export class JobRunner {
  readonly #workshop: Workshop;
  readonly #services: Services;
  readonly #inHand = new Map<string, Promise<Sequel>>();

  constructor(workshop: Workshop) {
    this.#workshop = workshop;
    this.#services = workshop.services;
  }

  async run(entry: Job<JobEntry>): Promise<void> {
    const { queues, log } = this.#services;
    const key = entry.id as string;
    // After an outage a job can be delivered again while it still runs here. BullMQ renews locks by job id, and stops
    // when either delivery returns, so the second must join the first.
    const run = this.#inHand.get(key) ?? this.#seeThrough(entry).finally(() => this.#inHand.delete(key));
    this.#inHand.set(key, run);
    const sequel = await run;
    if (sequel.type === 'over') return;
    if (sequel.type === 'divided' && (await awaitParts(entry, sequel.parts, queues)))
      throw new bullmq.WaitingChildrenError();
    await entry.moveToWait(entry.token);
    log.info({ job: entry.data.id, part: entry.data.part?.index }, 'job handed back');
    throw new bullmq.WaitingError();
  }

  async #seeThrough(entry: Job<JobEntry>): Promise<Sequel> {
    const { project, id } = entry.data;
    const end = await this.#attemptUntilSettled(entry);
    if (end.type === 'paused' || end.type === 'divided') return end;
    if (end.type !== 'over') await conclude({ project, id }, end, this.#services);
    await this.#services.board.discardLeftovers({ project, id });
    return OVER;
  }

  /** A part that fails, or keeps losing its worker, concludes the whole job. */
  async #attemptUntilSettled({ data, stalledCounter }: Job<JobEntry>): Promise<Conclusion | Sequel> {
    const { board, config, log } = this.#services;
    const { part, ...ref } = data;
    for (let retries = 0; ; retries++) {
      const job = await board.findPending(ref);
      if (!job) await board.live.retire(ref.id);
      const live = job && (await board.live.find(ref.id));
      if (!job || !live) return OVER;
      const wasCutOff = live.state.status === 'running' && !live.isDivided;
      const lostAttempts = part ? stalledCounter + retries : live.lostAttempts + Number(wasCutOff);
      if (lostAttempts >= config.jobAttempts) return { type: 'failed', problem: keptDying(lostAttempts).toProblem() };

      const end = part
        ? { ...(await attemptPart(job, live, part, this.#workshop)), run: part.run }
        : await attemptJob(job, { ...live, lostAttempts }, this.#workshop);
      if (end.type === 'paused') return end;
      if (end.type === 'disowned' || end.type === 'delivered') return OVER;
      if (end.type === 'divided') {
        const { run, round, parts, missing } = end;
        return { type: 'divided', parts: missing.map((index) => ({ run, round, index, parts })) };
      }
      const mayPass = end.type === 'failed' && end.problem.status === 503 && lostAttempts + 1 < config.jobAttempts;
      if (end.type === 'done' || (end.type === 'failed' && !mayPass)) return end;
      log.warn({ job: ref.id, part: part?.index }, mayPass ? 'job lost its store or device' : 'job lost its worker');
      if (mayPass) await setTimeout(RETRY_MS * 2 ** lostAttempts);
    }
  }
}

function keptDying(times: number): CredenceError {
  return new CredenceError(
    'worker-lost',
    `The job's worker died ${times} times (CREDENCE_JOB_ATTEMPTS). If the system killed it for memory, ask for less work.`,
  );
}
