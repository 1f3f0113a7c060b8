import { distance } from 'fastest-levenshtein';
import type { Problem } from './contracts/problem.ts';

const KINDS = {
  'malformed-request': { status: 400, title: 'The request cannot be read' },
  unauthorized: { status: 401, title: 'A valid API key is required' },
  forbidden: { status: 403, title: 'The request is not allowed' },
  'not-found': { status: 404, title: 'Not found' },
  conflict: { status: 409, title: 'The request conflicts with the current state' },
  'too-large': { status: 413, title: 'The content is too large' },
  'unsupported-media-type': { status: 415, title: 'The content type is not supported' },
  'invalid-request': { status: 422, title: 'The request is not valid' },
  'invalid-data': { status: 422, title: 'The data cannot be used' },
  'limit-exceeded': { status: 422, title: 'A limit is exceeded' },
  diverged: { status: 422, title: 'Training diverged' },
  'deadline-exceeded': { status: 422, title: 'The job ran past its deadline' },
  'out-of-memory': { status: 422, title: 'The job needs too much memory' },
  'too-many-requests': { status: 429, title: 'Too many requests' },
  internal: { status: 500, title: 'Internal error' },
  'worker-lost': { status: 500, title: 'The job kept losing its worker' },
  unavailable: { status: 503, title: 'The service is unavailable' },
  'storage-full': { status: 507, title: 'The store is full' },
} as const;

export type ErrorKind = keyof typeof KINDS;

const TYPE_PREFIX = 'urn:credence:problem:';

/** A place in a program's text. Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** A failure whose message is written for the user: it names the cause and the remedy. */
export class CredenceError extends Error {
  override readonly name = 'CredenceError';
  readonly kind: ErrorKind;
  readonly at?: Place;

  constructor(kind: ErrorKind, detail: string, options?: ErrorOptions & { at?: Place }) {
    super(detail, options);
    this.kind = kind;
    if (options?.at) this.at = { line: options.at.line, column: options.at.column };
  }

  /** The inverse of `toProblem`, for an error that has crossed a queue or a process boundary. */
  static fromProblem(problem: Problem): CredenceError {
    const kind = problem.type.slice(TYPE_PREFIX.length);
    const { line, column, detail } = problem;
    const at = line === undefined || column === undefined ? undefined : { line, column };
    return new CredenceError(Object.hasOwn(KINDS, kind) ? (kind as ErrorKind) : 'internal', detail, { at });
  }

  toProblem(): Problem {
    return { type: TYPE_PREFIX + this.kind, ...KINDS[this.kind], detail: this.message, ...this.at };
  }
}

/** A fault in a program, or in the data that it declares there. */
export function errorAt(at: Place, detail: string, kind: ErrorKind = 'invalid-request'): CredenceError {
  return new CredenceError(kind, `At line ${at.line}, column ${at.column}: ${detail}`, { at });
}

/** Any failure as the user may see it. The message of an unexpected one belongs in the log alone. */
export function problemOf(error: unknown): Problem {
  if (error instanceof CredenceError) return error.toProblem();
  return new CredenceError(
    'internal',
    'This is a fault in Credence, not in the request. The log has the cause.',
  ).toProblem();
}

const LONGEST_QUOTE = 80;

/** A user's text as it stands in a message: quoted, escaped and cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** The choice that `name` could be a misspelling of, if any. */
export function lookalike(name: string, choices: readonly string[]): string | undefined {
  const fold = (text: string): string => text.slice(0, LONGEST_QUOTE).trim().toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const typed = fold(name);
  // Two letters swapped are two edits, but one slip.
  const slips = choices
    .map(fold)
    .map((choice) => distance(typed, choice) / (letters(typed) === letters(choice) ? 2 : 1));
  const fewest = slips.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return fewest <= Math.max(1, Math.min(3, Math.ceil(typed.length / 3))) ? choices[slips.indexOf(fewest)] : undefined;
}

const MOST_CHOICES_LISTED = 12;

/** The sentence that follows "unknown name": the likely intended name, or else the choices. */
export function suggest(name: string, choices: readonly string[]): string {
  if (choices.length === 0) return 'There are none to choose from.';
  const meant = lookalike(name, choices);
  if (meant !== undefined) return `Did you mean ${quote(meant)}?`;
  const rest = choices.length - MOST_CHOICES_LISTED;
  const listed = choices.slice(0, MOST_CHOICES_LISTED).map(quote).join(', ');
  return `Choose from ${listed}${rest > 0 ? ` and ${rest} more` : ''}.`;
}

/** The same answer for what never existed, what was deleted and what belongs to another project. */
export function notFound(kind: 'dataset' | 'model' | 'job' | 'key', reference: string): never {
  throw new CredenceError(
    'not-found',
    `There is no ${kind} ${quote(reference)}. GET /${kind}s lists those that exist.`,
  );
}
