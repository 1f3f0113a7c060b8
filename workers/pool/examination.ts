import { fork } from 'node:child_process';
import { extname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { DeviceName, Runtime } from '../engine/device.ts';
import { gistOf } from '../engine/requirements.ts';

export interface Finding {
  /** `absent`: it cannot be opened. `faulty`: it crashes, hangs or computes wrongly. */
  status: 'ok' | 'absent' | 'faulty';
  runtime?: Runtime;
  gpu?: boolean;
  comparedWith?: string;
  /** The largest in the agreement check, as a share of the largest value. */
  difference?: number;
  /** Why it cannot be used. */
  reason?: string;
  /** The last of what its libraries printed, which is where some of them say what they lack. */
  messages?: string[];
}

const ENTRY = new URL(`examiner${extname(import.meta.url)}`, import.meta.url);
/** A driver may have to compile all of its kernels for a GPU that it does not know. */
const PATIENCE_SECONDS = 300;
const MESSAGES_KEPT = 5;

/** Opens a device and runs the agreement check on it, in a process of its own. */
export function examine(device: DeviceName): Promise<Finding> {
  const child = fork(ENTRY, [device], { stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  let finding: Finding | undefined;
  let printed = '';
  function settle(found: Finding): void {
    finding ??= found;
    child.kill('SIGKILL');
  }
  const fault = (reason: string): Finding => ({ status: 'faulty', reason });
  const timer = setTimeout(settle, PATIENCE_SECONDS * 1000, fault(`It did not finish in ${PATIENCE_SECONDS} s.`));
  child.on('message', settle).on('error', ({ message }) => settle(fault(message)));
  child.stderr?.on('data', (chunk: Buffer) => {
    printed += chunk;
  });
  return new Promise((resolve) =>
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      const found = finding ?? fault(`It crashed the process, which ended with ${signal ?? `code ${code}`}.`);
      resolve(found.status === 'ok' && found.gpu ? found : { ...found, messages: lastMessages(printed) });
    }),
  );
}

/** Leaves out the frames of stack traces. */
function lastMessages(printed: string): string[] {
  const lines = stripVTControlCharacters(printed)
    .split('\n')
    .filter((line) => /^\S/.test(line));
  return [...new Set(lines.map(gistOf))].slice(-MESSAGES_KEPT);
}
