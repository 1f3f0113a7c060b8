/** What every command that talks to a server shares: its flags, its signals and its output. */
import { type Command, Option } from 'commander';
import { ApiError, type CallOptions, type Credence } from '../../shared/client/index.ts';
import { loadConfig } from '../../shared/config.ts';
import { Progress } from '../terminal/progress.ts';
import { printable } from '../terminal/text.ts';
import { Interruption } from './failures.ts';
import { type Need, reachServer, type Server } from './servers.ts';

export interface CallFlags {
  url?: string;
  json?: boolean;
  quiet?: boolean;
}

export interface Call {
  client: Credence;
  progress: Progress;
  /** Aborts when the user interrupts. */
  signal: AbortSignal;
  /** Aborts a little later. It is for a request whose outcome must be known, or that tidies up. */
  lastChance: CallOptions;
  /** Prints the outcome: the value with `--json`, and otherwise the lines. */
  show(value: object, lines: string[]): void;
}

const LAST_CHANCE_MS = 5000;

export function withCallFlags(command: Command, json = 'print JSON'): Command {
  return command
    .option('--json', json)
    .option('-q, --quiet', 'show no progress')
    .addOption(new Option('--url <url>', 'the server; by default the one on this machine at PORT').env('CREDENCE_URL'));
}

export async function makeCall(flags: CallFlags, need: Need, work: (call: Call) => Promise<void>): Promise<void> {
  const progress = new Progress(process.stderr, flags);
  const { signal, lastChance } = watchSignals();
  function show(value: object, lines: string[]): void {
    progress.clear();
    process.stdout.write((flags.json ? [JSON.stringify(value)] : lines).map((line) => `${printable(line)}\n`).join(''));
  }

  let server: Server | undefined;
  try {
    server = await reachServer(flags.url, need, loadConfig(), progress);
    signal.throwIfAborted();
    await work({ client: server.client, progress, signal, lastChance, show });
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof ApiError) show({ error: error.problem }, []);
    throw error;
  } finally {
    progress.clear();
    await server?.stop?.();
  }
}

/** A second signal changes nothing, as npm passes on a Ctrl-C that we also get. */
function watchSignals(): Pick<Call, 'signal' | 'lastChance'> {
  const [first, last] = [new AbortController(), new AbortController()];
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => {
      first.abort(new Interruption(name));
      setTimeout(() => last.abort(first.signal.reason), LAST_CHANCE_MS);
    });
  }
  return { signal: first.signal, lastChance: { signal: last.signal } };
}
