import { createHash, randomInt } from 'node:crypto';

export type IdKind = 'dataset' | 'job' | 'model' | 'key' | 'worker' | 'pool' | 'run' | 'api';

/** Something that belongs to a project. */
export interface Ref {
  project: string;
  id: string;
}

/** The project of the admin key, and of every request when authentication is off. */
export const DEFAULT_PROJECT = 'default';

const TIME_DIGITS = 9;
const RANDOM_DIGITS = 11;
const ID = new RegExp(`^([a-z]+)-[0-9a-z]{${TIME_DIGITS + RANDOM_DIGITS}}$`);

/** Such as `job-0mjf3k2p1x7c4hq9ta5w`. Ids of a kind sort by the time of their making. */
export function newId(kind: IdKind): string {
  const random = Array.from({ length: RANDOM_DIGITS }, () => randomInt(36).toString(36)).join('');
  return `${kind}-${Date.now().toString(36).padStart(TIME_DIGITS, '0')}${random}`;
}

export function newSeed(): number {
  return randomInt(2 ** 31);
}

/** Only text that passes this check may become part of a path or a key. */
export function isId(kind: IdKind, text: string): boolean {
  return ID.exec(text)?.[1] === kind;
}

/** Fixed by the job, so that a repeated attempt writes the same model and not a second one. */
export function modelIdOf(jobId: string): string {
  return jobId.replace('job-', 'model-');
}

/** Stands in for a user's text in a path, and for a secret in the store. */
export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
