import { expect, it } from 'vitest';
import { clientOf, houses, QUICK } from '../support/client.ts';
import { launch, outsideRedis, until } from '../support/platform.ts';
import { startS3 } from '../support/s3.ts';

it('serves from several APIs and workers that share only Redis and S3, and outlasts the loss of one of each', async () => {
  const settings = { ...(await startS3()).settings, REDIS_URL: (await outsideRedis()).url, CREDENCE_WORKERS: 1 };
  const [first, second, ...pools] = await Promise.all(
    ['api', 'api', 'worker', 'worker'].map((role) => launch(role, settings)),
  );
  const [here, there] = [clientOf(first), clientOf(second)];
  expect((await there.read('/workers')).pools).toHaveLength(2);

  const dataset = await here.upload();
  const jobs = await Promise.all(
    [here, there, here, there].map((api) => api.submit({ ...QUICK, dataset, name: 'prices' })),
  );
  await until(() => pools.every(({ logs }) => logs.some(({ msg }) => msg === 'job started')));
  await Promise.all([first.stop('SIGKILL'), pools[0].stop('SIGKILL')]);

  const ended = await Promise.all(jobs.map(there.ended));
  expect(ended.map(({ status }) => status)).toEqual(Array(4).fill('succeeded'));
  expect(new Set(ended.map(({ result }) => result.version)).size).toBe(4);
  expect((await there.read('/models')).items).toHaveLength(4);
  expect((await there.predict('prices', houses(2))).predictions).toHaveLength(2);
  const { artifacts } = await there.run({ type: 'predict', model: 'prices', dataset });
  expect((await there.http.get(artifacts[0].url).expect(200)).text.trim().split('\n')).toHaveLength(121);
});
