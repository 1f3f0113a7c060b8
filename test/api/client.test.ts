import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { ApiError, ConnectionError, Credence, JobError } from '../../shared/client/index.ts';
import { csvOf, ENDLESS, houses, QUICK, truePrice } from '../support/client.ts';
import { launch, temporaryFolder } from '../support/platform.ts';

let url: string;
let credence: Credence;
let dataset: string;

beforeAll(async () => {
  ({ url } = await launch('serve', { CREDENCE_WORKERS: 1 }));
  credence = new Credence({ url });
  dataset = (await credence.upload(houses(120), { name: 'houses' })).id;
});

/** A client whose first answer to a matching call is lost after the server has acted on it. */
function losing(method: string, path: string) {
  let isLost = false;
  return new Credence({
    url,
    async fetch(address, init) {
      const response = await fetch(address, init);
      if (isLost || init.method !== method || !String(address).endsWith(path)) return response;
      isLost = true;
      throw new TypeError('fetch failed');
    },
  });
}

it('uploads, trains with progress, and predicts', async () => {
  const states = [];
  const { model } = await credence.train({ ...QUICK, dataset }, { onProgress: (state) => states.push(state.status) });
  const { predictions } = await credence.predict({ model, rows: [{ area: 100, town: 'Bath', garden: true }] });
  expect(states).toContain('running');
  expect(Math.abs(predictions[0].mean - truePrice(100, 'Bath'))).toBeLessThan(8);
});

it('takes text, bytes and blobs, and pages through a list', async () => {
  const text = csvOf(houses(5));
  const ids = [];
  for (const table of [text, Buffer.from(text), new Blob([text])])
    ids.unshift((await credence.upload(table, { name: 'few' })).id);
  const listed = [];
  for await (const { id, rows } of credence.datasets.list({ name: 'few', limit: 2 })) listed.push([id, rows]);
  expect(listed).toEqual(ids.map((id) => [id, 5]));
});

it('reads rows back as /predict takes them, at steps and across batches', async () => {
  const rows = Array.from({ length: 12_000 }, (_, n) => ({
    n,
    day: '2024-03-01',
    ['__proto__']: n % 2 ? 'odd' : null,
  }));
  const { id } = await credence.upload(rows);
  const first = await credence.rows(id, { every: 3001, limit: 3 });
  const second = await credence.rows(id, { every: 3001, cursor: first.next });
  expect(JSON.stringify([...first.items, ...second.items])).toBe(
    JSON.stringify([0, 3001, 6002, 9003].map((n) => rows[n])),
  );
  expect(second.next).toBeUndefined();
  expect(await credence.rows(id, { cursor: '12000' })).toEqual({ items: [] });
  await expect(credence.rows(id, { cursor: 'next' })).rejects.toThrow('cursor');
});

it('throws the problem of a refusal, and the job that did not succeed', async () => {
  const refusal = await credence.train({ dataset, target: 'prise' }).catch((error) => error);
  expect(refusal).toBeInstanceOf(ApiError);
  expect(refusal).toMatchObject({ message: expect.stringMatching('Did you mean "price"'), problem: { status: 422 } });
  const failure = await credence.train({ ...ENDLESS, dataset, timeoutSeconds: 1 }).catch((error) => error);
  expect(failure).toBeInstanceOf(JobError);
  expect(failure.job.error.type).toMatch('deadline-exceeded');
});

describe('retries', () => {
  it('post a job once when its answer is lost', async () => {
    const own = (await credence.upload(houses(30))).id;
    await losing('POST', '/jobs').train({ ...QUICK, dataset: own });
    expect((await credence.jobs.page({ dataset: own })).items).toHaveLength(1);
  });

  it('never repeat an upload that may have been stored', async () => {
    await expect(losing('POST', '?name=once').upload(houses(5), { name: 'once' })).rejects.toThrow(ConnectionError);
    expect((await credence.datasets.page({ name: 'once' })).items).toHaveLength(1);
  });

  it('wait as long as the server asks, and give up in the end', async () => {
    const wait = setTimeout;
    using timers = vi
      .spyOn(globalThis, 'setTimeout')
      .mockImplementation((wake, ms, ...rest) => wait(wake, ms === 7000 ? 0 : ms, ...rest));
    const busy = async () => Response.json({ detail: 'Slow down.' }, { status: 429, headers: { 'retry-after': '7' } });
    await expect(new Credence({ url, fetch: busy, retries: 2 }).upload('a\n1')).rejects.toThrow('Slow down.');
    expect(timers.mock.calls.filter(([, ms]) => ms === 7000)).toHaveLength(2);
  });

  it('take up a broken stream after its last event', async () => {
    const streams = [
      'event: progress\nid: 1-0\ndata: {"attempts":1}\n\nevent: prog',
      'event: end\ndata: {"id":"job"}\n\n',
    ];
    const asked = [];
    const broken = async (_, { headers }) => asked.push(headers.get('last-event-id')) && new Response(streams.shift());
    const onProgress = vi.fn();
    expect(await new Credence({ url, fetch: broken }).jobs.wait('job', { onProgress })).toEqual({ id: 'job' });
    expect([asked, onProgress.mock.calls]).toEqual([[null, '1-0'], [[{ attempts: 1 }]]]);
  });
});

it("loads none of the server's code, nor Node's", async () => {
  const { metafile } = await build({
    entryPoints: ['shared/client/index.ts'],
    bundle: true,
    write: false,
    metafile: true,
  });
  const foreign = Object.keys(metafile.inputs).filter((path) => !/^shared\/client\/|\/eventsource-parser\//.test(path));
  expect(foreign).toEqual([]);
});

it("types a job's options by its method, and its result by its type", () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(process.cwd(), join(folder, 'node_modules/credence'));
  const lines = [
    "import { Credence } from 'credence/client';",
    'const credence = new Credence();',
    "const table = { dataset: 'd', target: 't' };",
    "(await credence.train({ ...table, method: 'svgd', options: { particles: 8 } })).validation.rmse;",
    "await credence.train({ ...table, method: 'bayesian-linear', options: { particles: 8 } });",
    "(await credence.run({ type: 'sample', method: 'nuts', options: { chains: 2 } })).diagnostics.draws;",
    "(await credence.run({ type: 'sample' })).validation;",
  ];
  writeFileSync(join(folder, 'use.mts'), lines.join('\n'));
  const tsc = join(process.cwd(), 'node_modules/.bin/tsc');
  const { stdout } = spawnSync(tsc, ['use.mts', '--noEmit', '--strict', '--module', 'nodenext'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stdout.match(/^\S+\(\d+/gm), stdout).toEqual(['use.mts(5', 'use.mts(7']);
});
