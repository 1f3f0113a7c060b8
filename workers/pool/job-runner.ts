import { setTimeout } from 'node:timers/promises';
import { type Job, WaitingError } from 'bullmq';
import { CredenceError } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import { attempt } from './attempt.ts';
import { type Conclusion, conclude } from './conclusion.ts';
import type { Crew } from './crew.ts';

const RETRY_MS = 1000;

/**
 * Sees queued jobs through to their end, or hands them back. Wherever it throws or gives up, the job's record is still
 * in the store, and recovery queues it again.
 */
export class JobRunner {
  readonly #crew: Crew;
  readonly #pause: AbortSignal;
  readonly #services: Services;
  readonly #inHand = new Map<string, Promise<'paused' | 'over'>>();

  /** @param pause aborts when jobs are to be handed back */
  constructor(crew: Crew, pause: AbortSignal, services: Services) {
    this.#crew = crew;
    this.#pause = pause;
    this.#services = services;
  }

  async run(entry: Job<Ref>): Promise<void> {
    const ref = entry.data;
    // After an outage a job can be delivered again while it still runs here. BullMQ renews locks by job id, and stops
    // when either delivery returns, so the second must join the first.
    const run = this.#inHand.get(ref.id) ?? this.#seeThrough(ref).finally(() => this.#inHand.delete(ref.id));
    this.#inHand.set(ref.id, run);
    if ((await run) === 'over') return;
    await entry.moveToWait(entry.token);
    this.#services.log.info({ job: ref.id }, 'job handed back');
    throw new WaitingError();
  }

  async #seeThrough(ref: Ref): Promise<'paused' | 'over'> {
    const conclusion = await this.#attemptUntilConcluded(ref);
    if (conclusion === 'paused') return 'paused';
    if (conclusion) await conclude(ref, conclusion, this.#services);
    await this.#services.board.discardLeftovers(ref);
    return 'over';
  }

  /** Undefined if the job has ended, or another attempt has taken it over. */
  async #attemptUntilConcluded(ref: Ref): Promise<Conclusion | 'paused' | undefined> {
    const { board, config, log } = this.#services;
    for (;;) {
      const job = await board.findPending(ref);
      if (!job) await board.live.retire(ref.id);
      const live = job && (await board.live.find(ref.id));
      if (!job || !live) return undefined;
      const lostAttempts = live.lostAttempts + Number(live.state.status === 'running');
      if (lostAttempts >= config.jobAttempts) return { type: 'failed', problem: keptDying(lostAttempts).toProblem() };

      const end = await attempt(job, { ...live, lostAttempts }, this.#crew, this.#pause, this.#services);
      if (end.type === 'paused') return 'paused';
      if (end.type === 'disowned') return undefined;
      const mayPass = end.type === 'failed' && end.problem.status === 503 && lostAttempts + 1 < config.jobAttempts;
      if (end.type === 'done' || (end.type === 'failed' && !mayPass)) return end;
      log.warn({ job: ref.id }, mayPass ? 'job could not reach the store' : 'job lost its worker');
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
