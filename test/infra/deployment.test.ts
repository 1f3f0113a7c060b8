import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { clientOf, ENDLESS, houses, QUICK } from '../support/client.ts';
import { launch, outsideRedis, temporaryFolder, until } from '../support/platform.ts';

const read = (path: string) => readFileSync(path, 'utf8');

it('has KEDA watch keys that are empty exactly when no worker is needed', async () => {
  const { spec } = parse(read('infra/kubernetes/scaling.yaml'));
  const watched: string[] = spec.triggers.map(({ metadata }: { metadata: { listName: string } }) => metadata.listName);
  const { url } = await outsideRedis();
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  /** As KEDA's `redis` trigger counts. */
  const length = async (key: string) => ((await redis.type(key)) === 'zset' ? redis.zcard(key) : redis.llen(key));
  async function expectActive(...keys: string[]) {
    const active = async () =>
      (await Promise.all(watched.map(async (key) => ((await length(key)) > 0 ? [key] : [])))).flat();
    await expect.poll(active, { timeout: 60_000 }).toEqual(keys.map((key) => `credence:${key}`));
  }

  const settings = { REDIS_URL: url, CREDENCE_DATA_DIR: temporaryFolder(), CREDENCE_PREDICT_TIMEOUT_SECONDS: 90 };
  const api = clientOf(await launch('api', settings));
  const dataset = await api.upload();
  expect(spec.minReplicaCount).toBe(0);
  await expectActive();

  const [quick, endless] = [await api.submit({ ...QUICK, dataset }), await api.submit({ ...ENDLESS, dataset })];
  await expectActive('jobs:prioritized');
  const worker = await launch('worker', { ...settings, CREDENCE_WORKERS: 1 });
  const { result } = await api.ended(quick);
  await expectActive('jobs:active');
  await worker.stop();
  await expectActive('jobs:prioritized');
  await api.http.post(`/jobs/${endless}/cancel`);
  await expectActive();

  const answer = api.predict(result.model, houses(1));
  await expectActive('predictions:wait', 'predictions:recent');
  await launch('worker', settings);
  await until(() => answer);
  expect(await redis.ttl('credence:predictions:recent')).not.toBe(-1);
});

it('names only settings, files and workloads that exist', () => {
  const files = readdirSync('infra', { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.(yaml|Dockerfile)$/.test(name),
  );
  const named = files.flatMap((name) => read(join('infra', name)).match(/CREDENCE_[A-Z_]+/g) ?? []);
  expect(named.filter((name) => !read('shared/config.ts').includes(`'${name}'`))).toEqual([]);

  const { services } = parse(read('infra/compose.yaml'), { merge: true });
  for (const name of ['api', 'worker', 'gpu-worker']) expect(existsSync(services[name].build.dockerfile)).toBe(true);

  const resources = parse(read('infra/kubernetes/kustomization.yaml')).resources.flatMap((name: string) =>
    parseAllDocuments(read(join('infra/kubernetes', name))).map((document) => document.toJS()),
  );
  const scalers = resources.filter(({ kind }: { kind: string }) => kind === 'ScaledObject');
  expect(scalers).toHaveLength(2);
  for (const { spec } of scalers) {
    expect(resources).toContainEqual(expect.objectContaining({ kind: 'Deployment', metadata: spec.scaleTargetRef }));
  }
});
