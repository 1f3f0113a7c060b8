// Submits jobs while killing workers, pools, APIs and Redis at random, then checks that none is lost, doubled or stuck.
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Redis } from 'ioredis';
import { LocalProcess } from '../infra/local-process.ts';
import { hasEnded, type Job, type TrainResult } from '../shared/contracts/jobs.ts';
import type { Model } from '../shared/contracts/models.ts';
import type { Page } from '../shared/contracts/pages.ts';
import { Random } from '../workers/numeric/random.ts';
import { friedmanRows, Service, scratchFolder } from './support/service.ts';

const ROLES = ['api', 'api', 'worker', 'worker'];
const SEEDS = 5;
const MEAN_PAUSE_MS = 2500;
const STUCK_AFTER_MS = 120_000;

const { values: flags } = parseArgs({
  options: { jobs: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
});
const random = new Random(Number(flags.seed), 'chaos');
const dataDir = scratchFolder();
const settings = { CREDENCE_DATA_DIR: dataDir, CREDENCE_WORKERS: 1, CREDENCE_CHECKPOINT_SECONDS: 0.1 };
const start = (role: string): LocalProcess => new LocalProcess([role], settings);
const fleet = ROLES.map(start);

/** Tries any API that is up until one answers, as a client behind a load balancer would. */
async function persistently<Answer>(request: (service: Service) => Promise<Answer>): Promise<Answer> {
  for (let turn = 0; ; turn++) {
    try {
      return await request(new Service(await fleet[turn % 2].ready()));
    } catch (error) {
      if (/"status":(4|500)/.test(String(error))) throw error;
      await setTimeout(100);
    }
  }
}

async function replace(index: number, signal: NodeJS.Signals): Promise<void> {
  await fleet[index].stop(signal);
  fleet[index] = start(ROLES[index]);
}

async function withRedis(use: (redis: Redis) => Promise<unknown>): Promise<void> {
  const redis = new Redis(join(dataDir, 'redis', 'redis.sock'), { maxRetriesPerRequest: null }).on('error', () => {});
  await use(redis).finally(() => redis.disconnect());
}

const killRedis = (): Promise<void> =>
  withRedis(async (redis) => process.kill(Number(/process_id:(\d+)/.exec(await redis.info('server'))?.[1]), 'SIGKILL'));

async function killWorker(): Promise<void> {
  const { logs, isRunning } = fleet[2 + random.integer(2)];
  const latest = logs.findLast(({ workerPid }) => workerPid);
  if (isRunning && latest?.msg === 'worker started') process.kill(latest.workerPid as number, 'SIGKILL');
}

const BLOWS: Record<string, () => Promise<unknown>> = {
  'kill a worker': killWorker,
  'kill a pool': () => replace(2 + random.integer(2), 'SIGKILL'),
  'drain a pool': () => replace(2 + random.integer(2), 'SIGTERM'),
  'kill an API': () => replace(random.integer(2), 'SIGKILL'),
  'kill Redis': killRedis,
  'wipe Redis': () => withRedis((redis) => redis.flushall()),
  'kill everything': () => killRedis().then(() => Promise.all(ROLES.map((_, index) => replace(index, 'SIGKILL')))),
};

async function strikeUntil(done: AbortSignal): Promise<Record<string, number>> {
  const counts = Object.fromEntries(Object.keys(BLOWS).map((name) => [name, 0]));
  while (!done.aborted) {
    const name = Object.keys(BLOWS)[random.integer(Object.keys(BLOWS).length)];
    await BLOWS[name]().then(
      () => counts[name]++,
      () => {},
    );
    await setTimeout(2 * MEAN_PAUSE_MS * random.uniform());
  }
  return counts;
}

const list = async <Item>(path: string): Promise<Item[]> =>
  (await persistently((service) => service.call<Page<Item>>(`${path}?limit=1000`))).items;

/** Every job as it was first seen to have ended. */
async function watch(ids: string[]): Promise<Map<string, string>> {
  const endings = new Map<string, string>();
  for (
    let movedAt = Date.now();
    ids.some((id) => !endings.has(id)) && Date.now() - movedAt < STUCK_AFTER_MS;
    await setTimeout(1000)
  ) {
    for (const job of (await list<Job>('/jobs')).filter((each) => hasEnded(each) && !endings.has(each.id))) {
      endings.set(job.id, JSON.stringify(job));
      movedAt = Date.now();
    }
  }
  return endings;
}

const table = JSON.stringify([...friedmanRows(200, 5)]);
const dataset = await persistently((service) => service.upload(table));
const request = { type: 'train', dataset, target: 'y', method: 'deep-ensemble', options: { particles: 5, steps: 400 } };
const undisturbed: string[] = [];
for (let seed = 0; seed < SEEDS; seed++) {
  undisturbed.push(
    JSON.stringify((await persistently((service) => service.run<TrainResult>({ ...request, seed }))).validation),
  );
}

const startedAt = Date.now();
const done = new AbortController();
const striking = strikeUntil(done.signal);
const ids: string[] = [];
for (let index = 0; index < Number(flags.jobs); index++) {
  const body = { ...request, seed: index % SEEDS, name: 'chaos' };
  ids.push(
    (await persistently((service) => service.post<Job>('/jobs', body, { 'idempotency-key': `job-${index}` }))).id,
  );
  await setTimeout(300);
}
const endings = await watch(ids);
done.abort();
console.log('Blows:', await striking);

const jobs = (await list<Job>('/jobs')).filter((job) => job.type === 'train' && job.request.name === 'chaos');
const models = (await list<Model>('/models')).filter((model) => model.name === 'chaos');
const succeeded = jobs.filter((job) => job.status === 'succeeded');
const faults = {
  lost: ids.filter((id) => !jobs.some((job) => job.id === id)).length,
  doubled:
    jobs.filter((job) => !ids.includes(job.id)).length +
    models.length -
    new Set(models.map((model) => model.version)).size,
  stuck: jobs.filter((job) => !hasEnded(job)).length,
  failed: jobs.filter((job) => job.status === 'failed').length,
  'changed after ending': jobs.filter((job) => endings.has(job.id) && endings.get(job.id) !== JSON.stringify(job))
    .length,
  'models too many or too few': Math.abs(models.length - succeeded.length),
  'unlike an undisturbed run': models.filter((model) => JSON.stringify(model.validation) !== undisturbed[model.seed])
    .length,
};
const repeated = jobs.filter((job) => job.attempts > 1).length;
console.log(
  `${succeeded.length} of ${ids.length} jobs succeeded in ${((Date.now() - startedAt) / 1000).toFixed(0)} s; ${repeated} took several attempts.`,
);
console.log('Faults:', faults);
await Promise.all(fleet.map((each) => each.stop('SIGKILL')));
process.exitCode = Object.values(faults).some(Boolean) ? 1 : 0;
