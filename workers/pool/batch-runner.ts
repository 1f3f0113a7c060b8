import type { Problem } from '../../shared/contracts/problem.ts';
import { CredenceError, problemOf } from '../../shared/errors.ts';
import { encodeReply, type PredictionBatch, replyChannel } from '../../shared/queues/prediction-messages.ts';
import type { Services } from '../../shared/services.ts';
import type { Crew } from './crew.ts';
import { WorkerLost } from './worker-process.ts';

const TRIES = 2;

/** Has a worker answer a batch of `/predict` requests, and sends the reply to the API process that waits for it. */
export async function runBatch(batch: PredictionBatch, crew: Crew, { redis }: Services): Promise<void> {
  if (Date.now() > batch.expiresAt) return;
  const answer = await answerOf(batch, crew);
  const reply =
    typeof answer === 'string'
      ? answer
      : encodeReply(
          batch.number,
          batch.queries.map(() => answer),
        );
  await redis.publish(replyChannel(batch.replyTo), reply);
}

async function answerOf(batch: PredictionBatch, crew: Crew): Promise<string | Problem> {
  for (let tried = 0; tried < TRIES; tried++) {
    try {
      const end = await crew.lend((worker) => worker.perform({ type: 'batch', batch }));
      if (end.type === 'answered') return end.reply;
      if (end.type === 'failed') return end.problem;
    } catch (error) {
      if (!(error instanceof WorkerLost)) return problemOf(error);
    }
  }
  return new CredenceError('unavailable', 'The workers that took this request died. Try again.').toProblem();
}
