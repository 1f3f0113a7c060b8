import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { findRedisServer } from '../../cli/redis-binary.ts';
import { answers } from '../../cli/sockets.ts';
import { LocalProcess, type Settings } from '../../infra/local-process.ts';

/** V8 then optimises only very hot code, which saves a short-lived server a fifth of its time. Later versions lack the flag. */
const NODE_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : [];

const processes: LocalProcess[] = [];
const cleanUps: (() => unknown)[] = [];

/** `setup.ts` calls this after each test file. */
export async function stopEverything() {
  await Promise.all(processes.splice(0).map((each) => each.stop()));
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'credence-test-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs `credence <command>` until the test file ends, on a data folder of its own unless the settings name one. */
export function launch(command: string, settings: Settings = {}, wrapper?: string[]) {
  const started = new LocalProcess(
    command.split(' '),
    { CREDENCE_DATA_DIR: temporaryFolder(), ...settings },
    wrapper,
    NODE_FLAGS,
  );
  processes.push(started);
  return started.ready();
}

/** A Redis that keeps nothing on disk and that only the test starts and stops. */
export async function outsideRedis() {
  const url = join(temporaryFolder(), 'redis.sock');
  let server: ReturnType<typeof spawn>;
  async function start() {
    server = spawn(findRedisServer() as string, ['--port', '0', '--unixsocket', url, '--save', ''], {
      stdio: 'ignore',
    });
    await until(() => answers(url, 'loaded'));
  }
  async function kill() {
    if (server.kill('SIGKILL')) await once(server, 'exit');
  }
  cleanUps.push(kill);
  await start();
  return { url, start, kill };
}

/** The first truthy value of `look`. */
export function until<Value>(look: () => Value | Promise<Value>) {
  return vi.waitUntil(look, { timeout: 90_000, interval: 40 });
}

export function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
