/** How a command ends when it does not succeed. */
import { constants } from 'node:os';
import { CommanderError } from 'commander';
import { ApiError, ConnectionError } from '../../shared/client/index.ts';
import { SetupError } from '../../shared/config.ts';
import { printable } from '../terminal/text.ts';

const FAILED = 1;
const USAGE = 2;
/** Shells give this, plus the signal's number, for a command that a signal ended. */
const SIGNALLED = 128;

/** The command was written wrongly, or names a file that cannot be used. */
export class UsageError extends Error {}

export class Interruption extends Error {
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super('Interrupted.');
    this.exitCode = SIGNALLED + constants.signals[signal];
  }
}

/** Tells the user, and gives the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : USAGE;
  // A reader such as `head` has all that it wants.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return 0;
  const isKnown = [UsageError, Interruption, SetupError, ApiError, ConnectionError].some(
    (kind) => error instanceof kind,
  );
  if (isKnown)
    console.error(
      `credence: ${linesOf(error as Error)
        .map(printable)
        .join('\n')}`,
    );
  else console.error(error);
  if (error instanceof Interruption) return error.exitCode;
  return error instanceof UsageError ? USAGE : FAILED;
}

const furtherLines = new WeakMap<Error, string[]>();

/** Adds lines to show under an error's message. */
export function explained(error: Error, lines: string[]): Error {
  furtherLines.set(error, lines);
  return error;
}

function linesOf(error: Error): string[] {
  // Only the advice on setting up has lines of its own.
  if (error instanceof SetupError) return error.message.split('\n');
  return [error instanceof ApiError ? inOurTerms(error) : error.message, ...(furtherLines.get(error) ?? [])];
}

/** The server's remedies are for those who write requests. */
function inOurTerms({ problem: { status, detail } }: ApiError): string {
  if (status === 401) return 'The server needs a valid API key. Set CREDENCE_API_KEY to one.';
  return detail
    .replace(/GET \/(jobs|models) lists/, '`credence $1` lists')
    .replace('GET /keys lists', '`credence keys list` lists');
}
