import { type DestinationStream, destination, type Logger, pino } from 'pino';
import type { Config } from './config.ts';

export type { Logger };

/** Past this, lines are dropped: a reader that has stalled must not take the server with it. */
const MOST_BUFFERED_BYTES = 2 ** 24;

/** JSON lines on standard output. Callers log ids, never keys, bodies or rows. */
export function createLogger({ logLevel }: Pick<Config, 'logLevel'>): Logger {
  return pino(
    {
      level: logLevel,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // A Redis error carries its command's arguments, which can be rows or a password.
      serializers: { err: (error: Error) => ({ type: error.name, message: error.message, stack: error.stack }) },
    },
    standardOutput(),
  );
}

/** The lines of one turn of the event loop leave together, as a write for each slows a busy API. */
function standardOutput(): DestinationStream {
  const output = destination({ sync: false, maxLength: MOST_BUFFERED_BYTES });
  // A full disk or a closed pipe loses lines, and nothing else.
  output.on('error', () => {});
  let held = '';
  function release(): void {
    if (held) output.write(held);
    held = '';
  }
  process.prependListener('exit', release);
  return {
    write(line): void {
      if (!held) setImmediate(release);
      held += line;
    },
  };
}
