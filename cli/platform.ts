import { mkdir } from 'node:fs/promises';
import { type Config, SetupError } from '../shared/config.ts';
import { createLogger, type Logger } from '../shared/logger.ts';
import { startPrivateRedis } from './private-redis.ts';

export interface Roles {
  api?: boolean;
  pool?: boolean;
}

export interface Platform {
  /** Of the API. */
  url?: string;
  /** Resolves once the pool has had no work for a while. */
  idle?(): Promise<void>;
  /** Stops what was started, in reverse. Running work gets `graceMs` to finish. */
  stop(graceMs: number): Promise<void>;
}

/** Ctrl-C does not wait for jobs, but lets the answers that are on their way arrive. */
const INTERRUPT_GRACE_MS = 200;
const NEVER = new Promise<never>(() => {});

/** Runs the API, a worker pool or both until a signal comes. */
export async function runPlatform(config: Config, roles: Roles & { exitWhenIdle?: boolean }): Promise<never> {
  const stopRequested = graceOnSignal(config);
  const log = createLogger(config);
  const { url, idle, stop } = await startPlatform(config, roles, log);
  log.info({ url, workers: roles.pool && config.workers }, 'ready');
  if (url) console.error(`Credence is listening on ${url}. Open it for the dashboard, or ${url}/docs for the API.`);

  const idled = roles.exitWhenIdle && idle ? idle().then(() => 0) : NEVER;
  const graceMs = await Promise.race([stopRequested, idled]);
  log.info('stopping');
  await stop(graceMs);
  log.info('stopped');
  process.exit(0);
}

/** Its connections to Redis stay open after `stop`, so the process must then exit. */
export async function startPlatform(config: Config, roles: Roles, log: Logger): Promise<Platform> {
  const apiModule = roles.api ? await import('../api/server.ts') : undefined;
  apiModule?.assertSafeToListen(config);
  const { loadCatalogue } = await import('./method-modules.ts');
  const methods = await loadCatalogue(config.methodModules);
  await mkdir(config.dataDir, { recursive: true, mode: 0o700 }).catch(({ code }: NodeJS.ErrnoException) => {
    throw new SetupError(`Cannot make the data folder ${config.dataDir} (${code}). Set CREDENCE_DATA_DIR to another.`);
  });

  const redis = config.redisUrl
    ? { url: config.redisUrl, stop: async () => {} }
    : await startPrivateRedis(config.dataDir, log);
  try {
    const { openServices } = await import('../shared/services.ts');
    const connected = { ...config, redisUrl: redis.url, methods };
    const poolModule = roles.pool ? await import('../workers/main.ts') : undefined;
    const api = await apiModule?.startApi(await openServices(connected, log, 'fail'));
    const pool = await poolModule?.startPool(await openServices(connected, log, 'wait'));
    return {
      url: api?.url,
      idle: pool?.idle,
      async stop(graceMs: number): Promise<void> {
        const requestsDone = Promise.resolve(api?.stop(graceMs));
        await Promise.all([requestsDone, pool?.stop(graceMs, requestsDone)]).finally(redis.stop);
      },
    };
  } catch (error) {
    await redis.stop();
    throw error;
  }
}

/** Resolves at the first signal, with the time that running work gets. npm passes on a Ctrl-C that we also get. */
function graceOnSignal({ drainSeconds }: Config): Promise<number> {
  return new Promise((resolve) => {
    process.on('SIGTERM', () => resolve(drainSeconds * 1000));
    process.on('SIGINT', () => resolve(INTERRUPT_GRACE_MS));
    process.on('SIGHUP', () => resolve(INTERRUPT_GRACE_MS));
  });
}
