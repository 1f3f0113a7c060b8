import type { Cell } from '../contracts/columns.ts';
import type { AnswerOptions } from '../contracts/predictions.ts';
import type { Problem } from '../contracts/problem.ts';
import type { Ref } from '../ids.ts';
import type { ExportFormat } from '../storage/models.ts';
import { PREFIX } from './connection.ts';

/** One `/predict` request. A row holds the model's features and then its targets. */
export interface PredictionQuery {
  rows: Cell[][];
  options: AnswerOptions;
}

/** Asks for the model's file of one format to be put in the store. It travels alone, and its answer is an empty line. */
export interface ExportQuery {
  export: ExportFormat;
}

export type ModelQuery = PredictionQuery | ExportQuery;

/** Requests for one model that travel through the queue together. */
export interface PredictionBatch {
  model: Ref;
  /** A list of `ModelQuery`, as JSON, so that the queue and the pool pass its numbers on without parsing them. */
  queries: string;
  /** The API process that waits for the answers, and its number for this batch. */
  replyTo: string;
  number: number;
  /** After this time nobody waits for the answers. */
  expiresAt: number;
}

export function replyChannel(replyTo: string): string {
  return `${PREFIX}:replies:${replyTo}`;
}

/**
 * A reply is the batch's number and then a line for each query: its finished response body, so that the API need
 * not parse and print the numbers again, or `!` and a problem document. A lone problem is every query's.
 */
export function encodeReply(number: number, answers: (string | Problem)[]): string {
  const lines = answers.map((answer) => (typeof answer === 'string' ? answer : `!${JSON.stringify(answer)}`));
  return `${number}\n${lines.join('\n')}`;
}

export function decodeReply(reply: string): { number: number; answers: (string | Problem)[] } {
  const [number, ...lines] = reply.split('\n');
  return { number: Number(number), answers: lines.map((line) => (line[0] === '!' ? JSON.parse(line.slice(1)) : line)) };
}
