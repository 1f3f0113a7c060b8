/** The server that a command talks to: the one named, the one on this machine, or a private one. */
import { randomUUID } from 'node:crypto';
import { Credence } from '../../shared/client/index.ts';
import { type Config, SetupError } from '../../shared/config.ts';
import type { Progress } from '../terminal/progress.ts';
import { UsageError } from './failures.ts';

/** What a command needs of a private server: only the store, workers too, or nothing as it must not start one. */
export type Need = 'store' | 'workers' | 'running-server';

export interface Server {
  client: Credence;
  /** Only a private one has it. */
  stop?(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
const PROBE_MS = 3000;
const STOP_GRACE_MS = 200;

export async function reachServer(
  named: string | undefined,
  need: Need,
  config: Config,
  progress: Progress,
): Promise<Server> {
  const key = need === 'running-server' ? config.adminKey : process.env.CREDENCE_API_KEY?.trim() || config.adminKey;
  if (key && /[^ -~]/.test(key)) throw new SetupError('The key has a character that no key can have. Copy it again.');
  if (named) return { client: new Credence({ url: checkedUrl(named), key, retries: 4 }) };
  const local = `http://${LOOPBACK}:${config.port}`;
  if (config.port !== 0 && (await isCredence(local))) return { client: new Credence({ url: local, key }) };
  if (need === 'running-server')
    throw new SetupError(`No Credence server answers at ${local}. Start one, or name it with --url.`);
  progress.note(`Starting a private server, with its data in ${config.dataDir}`);
  return startPrivateServer(config, need, key);
}

function checkedUrl(written: string): string {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url.href;
  // The value is not repeated, as it may hold a password.
  throw new UsageError('--url or CREDENCE_URL must be like https://credence.example.com, with no password or query.');
}

/**
 * Many programs use port 3000, and none of them should get a key or data. With keys on or off, Credence answers a
 * request for a job that cannot exist with a problem of its own kind.
 */
async function isCredence(url: string): Promise<boolean> {
  try {
    const response = await fetch(`${url}/jobs/none`, { redirect: 'error', signal: AbortSignal.timeout(PROBE_MS) });
    const { type } = (await response.json()) as { type: string };
    return type.startsWith('urn:credence:problem:');
  } catch {
    return false;
  }
}

/** Other users of the machine can reach its port, so it always asks for a key. */
async function startPrivateServer(config: Config, need: Need, given?: string): Promise<Server> {
  const [{ startPlatform }, { createLogger }] = await Promise.all([
    import('../platform.ts'),
    import('../../shared/logger.ts'),
  ]);
  const adminKey = config.adminKey ?? randomUUID();
  const own: Config = { ...config, host: LOOPBACK, port: 0, adminKey, logLevel: 'silent' };
  const { url, stop } = await startPlatform(own, { api: true, pool: need === 'workers' }, createLogger(own));
  return { client: new Credence({ url, key: config.adminKey ? given : adminKey }), stop: () => stop(STOP_GRACE_MS) };
}
