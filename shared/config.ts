import { isIP } from 'node:net';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { quote, suggest } from './errors.ts';

const MEGABYTE = 2 ** 20;
const DEVICES = ['auto', 'cpu', 'cuda', 'webgpu', 'tensorflow', 'reference'] as const;
const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

export interface Limits {
  uploadBytes: number;
  unpackedBytes: number;
  jsonBytes: number;
  rows: number;
  columns: number;
  /** The weights of one network, times the copies of them that a job holds. */
  weights: number;
  predictRows: number;
  /** Rows times draws, for one `/predict` request. */
  draws: number;
  queuedJobs: number;
  jobWorkers: number;
  requestsPerSecond: number;
}

/** Every setting; docs/settings.md says what each means. */
export interface Config {
  host: string;
  port: number;
  dataDir: string;
  redisUrl?: string;
  storeUrl?: string;
  device: (typeof DEVICES)[number];
  /** Absolute paths. */
  methodModules: string[];
  adminKey?: string;
  corsOrigins: string[];
  webhookAllow: string[];
  logLevel: (typeof LOG_LEVELS)[number];
  workers: number;
  threads: number;
  gpus: number;
  workerMemoryBytes: number;
  modelCacheBytes: number;
  idleSeconds: number;
  drainSeconds: number;
  checkpointSeconds: number;
  jobTimeoutSeconds: number;
  jobAttempts: number;
  predictTimeoutSeconds: number;
  retentionDays: { jobs?: number; datasets?: number; models?: number };
  limits: Limits;
}

/** A mistake in how the platform was started, told to the operator without a stack trace. */
export class SetupError extends Error {}

/** The longest delay that a timer can hold. */
const MOST_SECONDS = 2_000_000;

export function loadConfig(env: NodeJS.ProcessEnv = process.env): Config {
  const text = (name: string): string | undefined => env[name]?.trim() || undefined;
  const list = (name: string): string[] => text(name)?.split(/[\s,]+/) ?? [];

  /** Only commas part them, as a path may hold spaces. */
  function paths(name: string): string[] {
    const written = text(name)?.split(/\s*,\s*/) ?? [];
    return [...new Set(written.filter(Boolean).map((path) => resolve(path)))];
  }

  function number(name: string, least: number, most: number, whole = false): number | undefined {
    const written = text(name);
    if (written === undefined) return undefined;
    const value = Number(written);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new SetupError(
      `${name} is ${quote(written)}. Set it to a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`,
    );
  }

  function oneOf<Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const written = text(name);
    if (written === undefined || values.includes(written as Value)) return written as Value | undefined;
    throw new SetupError(`${name} is ${quote(written)}, which is not available. ${suggest(written, values)}`);
  }

  function url(name: string, schemes: string[]): string | undefined {
    const written = text(name);
    if (written === undefined || schemes.some((scheme) => written.startsWith(scheme))) return written;
    // The value is not repeated, as it may hold a password.
    throw new SetupError(`${name} must start with ${schemes.map(quote).join(' or ')}.`);
  }

  const count = (name: string, fallback: number): number => number(name, 1, 1e12, true) ?? fallback;
  const megabytes = (name: string, fallback: number): number => count(name, fallback) * MEGABYTE;
  const seconds = (name: string, fallback: number): number => number(name, 0, MOST_SECONDS) ?? fallback;
  const days = (name: string): number | undefined => number(name, 0, 100_000);

  return {
    host: text('HOST') ?? '127.0.0.1',
    port: number('PORT', 0, 65_535, true) ?? 3000,
    dataDir: resolve(text('CREDENCE_DATA_DIR') ?? '.credence'),
    redisUrl: url('REDIS_URL', ['redis://', 'rediss://', '/']),
    storeUrl: url('CREDENCE_STORE_URL', ['s3://', 'file://']),
    device: oneOf('CREDENCE_DEVICE', DEVICES) ?? 'auto',
    methodModules: paths('CREDENCE_METHOD_MODULES'),
    adminKey: text('CREDENCE_ADMIN_KEY'),
    corsOrigins: list('CREDENCE_CORS_ORIGINS'),
    webhookAllow: list('CREDENCE_WEBHOOK_ALLOW').map(checkedHostOrRange),
    logLevel: oneOf('CREDENCE_LOG_LEVEL', LOG_LEVELS) ?? 'info',
    workers: count('CREDENCE_WORKERS', availableParallelism()),
    threads: count('CREDENCE_THREADS', availableParallelism()),
    gpus: count('CREDENCE_GPUS', 1),
    workerMemoryBytes: megabytes('CREDENCE_WORKER_MEMORY_MB', 4096),
    modelCacheBytes: megabytes('CREDENCE_MODEL_CACHE_MB', 256),
    idleSeconds: seconds('CREDENCE_IDLE_SECONDS', 300),
    drainSeconds: seconds('CREDENCE_DRAIN_SECONDS', 5),
    checkpointSeconds: seconds('CREDENCE_CHECKPOINT_SECONDS', 2),
    jobTimeoutSeconds: number('CREDENCE_JOB_TIMEOUT_SECONDS', 1, MOST_SECONDS) ?? 6 * 3600,
    jobAttempts: count('CREDENCE_JOB_ATTEMPTS', 5),
    predictTimeoutSeconds: number('CREDENCE_PREDICT_TIMEOUT_SECONDS', 0.1, 3600) ?? 15,
    retentionDays: {
      jobs: days('CREDENCE_JOB_RETENTION_DAYS'),
      datasets: days('CREDENCE_DATASET_RETENTION_DAYS'),
      models: days('CREDENCE_MODEL_RETENTION_DAYS'),
    },
    limits: {
      uploadBytes: megabytes('CREDENCE_MAX_UPLOAD_MB', 2048),
      unpackedBytes: megabytes('CREDENCE_MAX_UNPACKED_MB', 4096),
      jsonBytes: megabytes('CREDENCE_MAX_JSON_MB', 32),
      rows: count('CREDENCE_MAX_ROWS', 20_000_000),
      columns: count('CREDENCE_MAX_COLUMNS', 10_000),
      weights: count('CREDENCE_MAX_WEIGHTS', 100_000_000),
      predictRows: count('CREDENCE_MAX_PREDICT_ROWS', 20_000),
      draws: count('CREDENCE_MAX_DRAWS', 2_000_000),
      queuedJobs: count('CREDENCE_MAX_QUEUED_JOBS', 1000),
      jobWorkers: count('CREDENCE_MAX_JOB_WORKERS', 16),
      requestsPerSecond: count('CREDENCE_MAX_REQUESTS_PER_SECOND', 50_000),
    },
  };
}

function checkedHostOrRange(entry: string): string {
  const [, address = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  const isRange = isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
  if (isRange || isIP(entry) || /^[\w.-]*$/.test(entry)) return entry;
  throw new SetupError(
    `CREDENCE_WEBHOOK_ALLOW has ${quote(entry)}. List host names, addresses, or ranges such as 10.0.0.0/8.`,
  );
}
