import { mkdir } from 'node:fs/promises';
import { type Config, SetupError } from '../shared/config.ts';
import { createLogger } from '../shared/logger.ts';
import { startPrivateRedis } from './private-redis.ts';

export interface Roles {
  api?: boolean;
  pool?: boolean;
  exitWhenIdle?: boolean;
}

/** Ctrl-C does not wait for jobs, but lets the answers that are on their way arrive. */
const INTERRUPT_GRACE_MS = 200;
const NEVER = new Promise<never>(() => {});

/** Runs the API, a worker pool or both until a signal comes, and then stops what it started, in reverse. */
export async function runPlatform(config: Config, roles: Roles): Promise<never> {
  const stopRequested = graceOnSignal(config);
  const log = createLogger(config);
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
    log.info({ url: api?.url, workers: pool && config.workers }, 'ready');
    if (api) console.error(`Credence is listening on ${api.url}, with its reference at ${api.url}/docs`);

    const graceMs = await Promise.race([stopRequested, roles.exitWhenIdle && pool ? pool.idle().then(() => 0) : NEVER]);
    log.info('stopping');
    const requestsDone = Promise.resolve(api?.stop(graceMs));
    await Promise.all([requestsDone, pool?.stop(graceMs, requestsDone)]);
  } finally {
    await redis.stop();
  }
  log.info('stopped');
  process.exit(0);
}

/** Resolves at the first signal, with the time that running work gets. npm passes on a Ctrl-C that we also get. */
function graceOnSignal({ drainSeconds }: Config): Promise<number> {
  return new Promise((resolve) => {
    process.on('SIGTERM', () => resolve(drainSeconds * 1000));
    process.on('SIGINT', () => resolve(INTERRUPT_GRACE_MS));
    process.on('SIGHUP', () => resolve(INTERRUPT_GRACE_MS));
  });
}
