import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, realpath, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SetupError } from '../shared/config.ts';
import type { Logger } from '../shared/logger.ts';
import { repeat } from '../shared/repeat.ts';
import { findRedisServer, missingRedisAdvice } from './redis-binary.ts';
import { answers, claim, socketPath } from './sockets.ts';

export interface PrivateRedis {
  url: string;
  stop(): Promise<void>;
}

const CHECK_MS = 500;
const STARTUP_CHECK_MS = 10;
const STOP_MS = 3000;

/**
 * The shell becomes Redis, after starting a watcher that ends it once our end of its standard input closes.
 * The system closes that however we die, so Redis never outlives us.
 */
const TIED_TO_PARENT = 'exec 3<&0; (read _ <&3; kill $$) >/dev/null 2>&1 & exec "$@"';

/**
 * Keeps one persistent Redis running for a data folder, on a socket that only this user can open.
 * Processes that share the folder share the server, and when it dies, one of them starts it again.
 */
export async function startPrivateRedis(dataDir: string, log: Logger): Promise<PrivateRedis> {
  const binary = findRedisServer();
  if (!binary) throw new SetupError(missingRedisAdvice());
  await mkdir(join(dataDir, 'redis'), { recursive: true, mode: 0o700 });
  const folder = await realpath(join(dataDir, 'redis'));
  const socket = await socketPath(folder, 'redis.sock');
  let server: ChildProcess | undefined;
  let stopping = false;

  const ensureRunning = async (): Promise<void> => {
    while (!stopping && !isRunning(server) && !(await answers(socket))) {
      const release = await claim(folder);
      if (!release) await setTimeout(STARTUP_CHECK_MS);
      else {
        try {
          if (!(await answers(socket))) server = await launchOrRenew(binary, folder, socket, log);
        } finally {
          await release();
        }
      }
    }
  };

  await ensureRunning();
  const stopWatching = repeat(CHECK_MS, ensureRunning, (err) => log.error({ err }, 'Redis could not be started again'));
  return {
    url: socket,
    async stop(): Promise<void> {
      stopping = true;
      stopWatching();
      if (!server || !isRunning(server)) return;
      server.kill('SIGTERM');
      // Redis refuses to stop while it cannot write its files.
      await Promise.race([once(server, 'exit'), setTimeout(STOP_MS, undefined, { ref: false })]);
      server.kill('SIGKILL');
    },
  };
}

function isRunning(server: ChildProcess | undefined): boolean {
  return server !== undefined && server.exitCode === null && server.signalCode === null;
}

/** All that Redis holds can be rebuilt from the store, so damaged files are set aside and it starts empty. */
async function launchOrRenew(binary: string, folder: string, socket: string, log: Logger): Promise<ChildProcess> {
  const files = join(folder, 'data');
  const server = await launch(binary, files, socket).catch(async (error: Error) => {
    if (!/append only file|AOF|RDB/i.test(error.message)) throw error;
    log.warn({ reason: error.message }, "Redis's files are damaged; rebuilding from the store");
    await rm(`${files}-damaged`, { recursive: true, force: true });
    await rename(files, `${files}-damaged`);
    return launch(binary, files, socket);
  });
  log.info({ redisPid: server.pid }, 'private Redis started');
  return server;
}

async function launch(binary: string, files: string, socket: string): Promise<ChildProcess> {
  await mkdir(files, { recursive: true });
  const settings = {
    port: '0',
    unixsocket: socket,
    unixsocketperm: '700',
    appendonly: 'yes',
    save: '',
    loglevel: 'warning',
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  // In a process group of its own, so that Ctrl-C leaves it running until the work is handed back.
  const server = spawn('/bin/sh', ['-c', TIED_TO_PARENT, 'sh', binary, ...flags], { cwd: files, detached: true });
  let output = '';
  for (const stream of [server.stdout, server.stderr]) {
    stream.on('data', (chunk: Buffer) => {
      output = (output + chunk).slice(-500);
    });
  }
  const closed = once(server, 'close');
  while (isRunning(server)) {
    if (await answers(socket, 'loaded')) return server;
    await setTimeout(STARTUP_CHECK_MS);
  }
  await closed;
  throw new SetupError(`The private Redis did not start. It said: ${output.trim().split('\n').slice(-2).join(' ')}`);
}
