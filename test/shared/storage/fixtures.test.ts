import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ANSWERER_KINDS } from '../../../workers/learning/answerers.ts';
import { POSTERIOR_KINDS } from '../../../workers/methods/posteriors.ts';
import { type Client, clientOf } from '../../support/client.ts';
import { launch, temporaryFolder } from '../../support/platform.ts';

const FIXTURES = 'test/fixtures';

/**
 * Equal but for the rounding of float32, which differs between processors. A spread is a difference of numbers the size
 * of its `mean`, and so has their rounding.
 */
function roughly(value: unknown, size = 0): unknown {
  if (typeof value === 'number') return expect.closeTo(value, 3 - Math.log10(Math.max(10, Math.abs(value), size) / 10));
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((inner) => roughly(inner));
  const sizeOf = (key: string) => (/std$/i.test(key) ? Math.abs(value.mean ?? 0) : 0);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, roughly(inner, sizeOf(key))]));
}

it('has a stored model of every posterior kind', () => {
  const names = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /models\/[\w-]+\.json$/.test(name),
  );
  const manifests = names.map((name) => readFileSync(join(FIXTURES, name), 'utf8')).join();
  expect([...POSTERIOR_KINDS, ...ANSWERER_KINDS].filter((kind) => !manifests.includes(`"kind":"${kind}"`))).toEqual([]);
});

describe.each(readdirSync(FIXTURES))('the store in %s', (name) => {
  const expected = JSON.parse(readFileSync(join(FIXTURES, name, 'expected.json'), 'utf8'));
  let api: Client;

  beforeAll(async () => {
    const dataDir = temporaryFolder();
    cpSync(join(FIXTURES, name, 'store'), join(dataDir, 'store'), { recursive: true });
    api = clientOf(await launch('serve', { CREDENCE_DATA_DIR: dataDir }));
  });

  it('lists every dataset, model and job whole, and serves their files', async () => {
    for (const [path, { items }] of Object.entries<{ items: object[] }>(expected.lists)) {
      expect((await api.read(path)).items.slice(-items.length)).toMatchObject(items);
    }
    for (const { url, bytes } of expected.lists['/jobs'].items[0].result.artifacts) {
      expect((await api.http.get(url).responseType('blob').expect(200)).body).toHaveLength(bytes);
    }
  });

  it('gives the answers that it gave', async () => {
    for (const { request, answer } of expected.predictions) {
      const { model, predictions } = await api.predict(request.model, request.rows, request);
      expect({ model, predictions }).toMatchObject({ model: answer.model, predictions: roughly(answer.predictions) });
    }
  });

  it('reads the rows of its dataset, and runs the job that was queued', async () => {
    const { rows, rmse, logLikelihood } = expected.evaluated.result;
    expect(await api.run(expected.evaluated.request)).toMatchObject(roughly({ rows, rmse, logLikelihood }) as object);
    expect((await api.ended(expected.queued)).status).toBe('succeeded');
  });
});
