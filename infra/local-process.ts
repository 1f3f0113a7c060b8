import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const CREDENCE = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

export type Settings = Record<string, string | number>;
export type LogLine = Record<string, unknown>;

const OUR_SETTINGS = /^(CREDENCE_|AWS_|REDIS_URL$|HOST$|PORT$)/;
const MOST_LINES_KEPT = 20_000;

/** The caller's environment with none of its own settings, so that nothing here reaches a real deployment. */
export function environmentWith(settings: Settings): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !OUR_SETTINGS.test(name));
  return Object.fromEntries([
    ...inherited,
    ...Object.entries({ PORT: 0, ...settings }).map(([name, value]) => [name, String(value)]),
  ]);
}

/** The built `credence` command as a child process on a free loopback port, for the demo, tests and benchmarks. */
export class LocalProcess {
  readonly child: ChildProcess;
  readonly logs: LogLine[] = [];
  /** Resolves with the exit code, or with the signal that ended it. */
  readonly exited: Promise<number | string>;
  url = '';
  #errors = '';

  /** @param wrapper a command that runs the rest of its arguments */
  constructor(args: string[], settings: Settings, wrapper: string[] = [], nodeFlags: string[] = []) {
    const [command, ...rest] = [...wrapper, process.execPath, ...nodeFlags, CREDENCE, ...args];
    const child = spawn(command, rest, { env: environmentWith(settings), stdio: ['ignore', 'pipe', 'pipe'] });
    this.child = child;
    this.exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
    createInterface(child.stdout).on('line', (line) => {
      if (this.logs.length < MOST_LINES_KEPT && line.endsWith('}')) this.logs.push(JSON.parse(line));
    });
    child.stderr.on('data', (chunk: Buffer) => {
      this.#errors += chunk;
    });
  }

  get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** The process id of the private Redis that it started last. */
  get redisPid(): number | undefined {
    return this.logs.findLast((line) => line.redisPid)?.redisPid as number | undefined;
  }

  async ready(): Promise<this> {
    for (; this.isRunning; await setTimeout(20)) {
      const line = this.logs.find(({ msg }) => msg === 'ready');
      if (!line) continue;
      this.url = String(line.url ?? '');
      return this;
    }
    throw new Error(`credence ended before it was ready: ${this.#errors}`);
  }

  stop(signal: NodeJS.Signals = 'SIGINT'): Promise<number | string> {
    this.child.kill(signal);
    return this.exited;
  }
}
