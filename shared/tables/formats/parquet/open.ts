import { fork } from 'node:child_process';
import { on } from 'node:events';
import { extname } from 'node:path';
import { CredenceError } from '../../../errors.ts';
import { damaged, type RawRow, type Reading, type Source } from '../source.ts';
import type { DecoderMessage } from './decoder.ts';

const EXTENSION = extname(import.meta.url);
const DECODER = new URL(`./decoder${EXTENSION}`, import.meta.url);
/** In megabytes. Decoded pages die young, and a larger nursery lets them. */
const HEAP_FLAGS = ['--max-old-space-size=640', '--max-semi-space-size=32'];
const MOST_DECODERS = 2;
/** A sound file yields rows every second or so. */
const STALL_MILLISECONDS = 30_000;

let decoders = 0;
const waiting: (() => void)[] = [];

/**
 * Parquet is decoded in a child process. The library decodes a page in one synchronous call and trusts the counts in
 * it, so a large file would hold up other requests, and a few damaged bytes could exhaust the heap of the server.
 */
export function openParquet(path: string, reading: Reading): Source {
  const names: string[] = [];
  return { names, place: 'row', decimalHint: 'point', batches: inTurn(decodedRows(path, names, reading)) };
}

async function* inTurn(batches: AsyncIterable<RawRow[]>): AsyncGenerator<RawRow[]> {
  if (decoders < MOST_DECODERS) decoders++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    yield* batches;
  } finally {
    const next = waiting.shift();
    if (next) next();
    else decoders--;
  }
}

async function* decodedRows(path: string, names: string[], { limits, warnings }: Reading): AsyncGenerator<RawRow[]> {
  const loader = EXTENSION === '.ts' ? ['--import', 'tsx'] : [];
  const child = fork(DECODER, [path, JSON.stringify(limits)], {
    execArgv: [...loader, ...HEAP_FLAGS],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const watchdog = setTimeout(() => child.kill('SIGKILL'), STALL_MILLISECONDS);
  let hasStarted = false;
  try {
    for await (const event of on(child, 'message', { close: ['close'] })) {
      const message: DecoderMessage = event[0];
      hasStarted = true;
      watchdog.refresh();
      if (message.type === 'end') return;
      if (message.type === 'problem') throw CredenceError.fromProblem(message.problem);
      // A decoder that has died shows as the end of this loop, so the callback has nothing to do.
      child.send('next', () => {});
      if (message.type === 'names') names.push(...message.names);
      if (message.type === 'warning') warnings.push(message.warning);
      if (message.type === 'rows') yield message.rows;
    }
    if (!hasStarted) throw new Error(`The Parquet decoder ${DECODER.pathname} did not start.`);
    throw damaged('Parquet file', 'it takes too much time or memory to decode; smaller row groups may help');
  } finally {
    clearTimeout(watchdog);
    child.kill('SIGKILL');
  }
}
