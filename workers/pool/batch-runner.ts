import type { Problem } from '../../shared/contracts/problem.ts';
import { CredenceError, problemOf } from '../../shared/errors.ts';
import { encodeReply, type PredictionBatch, replyChannel } from '../../shared/queues/prediction-messages.ts';
import type { Services } from '../../shared/services.ts';
import type { Crew } from './crew.ts';
import { WorkerLost } from './worker-process.ts';

const TRIES = 2;
/** A worker that is still on a batch this long after its callers gave up is taken to be stuck. */
const OVERDUE_MS = 5000;

/** Has a worker answer a batch of `/predict` requests, and sends the reply to the API process that waits for it. */
export async function runBatch(batch: PredictionBatch, crew: Crew, { notices }: Services): Promise<void> {
  if (Date.now() > batch.expiresAt) return;
  const overdue = new AbortController();
  const stuck = (): void => overdue.abort(new WorkerLost('Nobody waits for its answer any more.'));
  const timer = setTimeout(stuck, batch.expiresAt + OVERDUE_MS - Date.now());
  const answer = await answerOf(batch, crew, overdue.signal).finally(() => clearTimeout(timer));
  const reply = typeof answer === 'string' ? answer : encodeReply(batch.number, [answer]);
  await notices.send(replyChannel(batch.replyTo), reply);
}

async function answerOf(batch: PredictionBatch, crew: Crew, overdue: AbortSignal): Promise<string | Problem> {
  for (let tried = 0; tried < TRIES; tried++) {
    try {
      const end = await crew.lend((worker) => worker.perform({ type: 'batch', batch }), overdue);
      if (end.type === 'answered') return end.reply;
      if (end.type === 'failed') return end.problem;
    } catch (error) {
      if (!(error instanceof WorkerLost)) return problemOf(error);
    }
  }
  return new CredenceError('unavailable', 'The workers that took this request died. Try again.').toProblem();
}
