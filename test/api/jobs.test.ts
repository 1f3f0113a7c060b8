import { setTimeout } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from 'vitest';
import type { LocalProcess } from '../../infra/local-process.ts';
import { type Client, clientOf, ENDLESS, expectProblem, houses, QUICK } from '../support/client.ts';
import { isAlive, launch, until } from '../support/platform.ts';

let server: LocalProcess;
let api: Client;
let dataset: string;

beforeAll(async () => {
  server = await launch('serve', { CREDENCE_WORKERS: 1 });
  api = clientOf(server);
  dataset = await api.upload();
});

const post = (request: object, headers = {}) =>
  api.http
    .post('/jobs')
    .set(headers)
    .send({ type: 'train', dataset, ...request });
const cancel = async (id: string) => (await api.http.post(`/jobs/${id}/cancel`).expect(200)).body;

async function* eventsOf(id: string, headers = {}) {
  const response = await fetch(`${server.url}/jobs/${id}/events`, { headers });
  let text = '';
  for await (const chunk of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    const blocks = (text + chunk).split('\n\n');
    text = blocks.pop() as string;
    for (const block of blocks) {
      const [, name, eventId, data] = /^event: (.+)\nid: (.+)\ndata: (.+)$/.exec(block) ?? [];
      if (name) yield { name, id: eventId, data: JSON.parse(data) };
    }
  }
}

it('answers 200 when the job ends within the wait, and records the seed that repeats it', async () => {
  const { body, headers } = await post(QUICK, { prefer: 'respond-async, wait=90' }).expect(200);
  expect(headers).toMatchObject({ location: `/jobs/${body.id}`, 'preference-applied': 'wait=90' });
  expect(body).toMatchObject({ status: 'succeeded', attempts: 1, device: 'cpu', progress: { fraction: 1 } });
  expect([body.createdAt, body.startedAt, body.finishedAt].sort()).toEqual([
    body.createdAt,
    body.startedAt,
    body.finishedAt,
  ]);
  expect((await api.run(body.request)).validation).toEqual(body.result.validation);

  const { etag } = (await api.http.get(`/jobs/${body.id}`)).headers;
  await api.http.get(`/jobs/${body.id}`).set('if-none-match', etag).expect(304);
});

it('cancels a queued job, a running job and an ended job, each in its way', async () => {
  const { body: running } = await post(ENDLESS, { prefer: 'wait=1' }).expect(202);
  const queued = await api.submit({ dataset, ...QUICK });
  await api.training(running.id);
  const { pid } = await api.busyWorker();

  expect(await cancel(queued)).toMatchObject({ status: 'canceled', attempts: 0 });
  expect(await cancel(running.id)).toMatchObject({ status: 'canceled', attempts: 1 });
  await until(() => !isAlive(pid));
  const next = await api.ended(await api.submit({ dataset, ...QUICK }));
  expect(await cancel(next.id)).toEqual(next);
  expect(await api.read(`/jobs/${queued}`)).toMatchObject({ status: 'canceled', attempts: 0 });
});

it('leaves no model of a job whose cancel races with its success', async () => {
  const ended = [];
  for (let delay = 0; delay < 120; delay += 8) {
    const id = await api.submit({ dataset, ...QUICK, name: 'raced' });
    if (delay === 0) await api.ended(id);
    await setTimeout(120 - delay);
    ended.push(await cancel(id));
    await api.http.delete(`/jobs/${id}`).expect(204);
  }
  await api.run({ dataset, ...QUICK });
  const succeeded = ended.filter(({ status }) => status === 'succeeded');
  const { items } = await api.read('/models?name=raced');
  expect(items.reverse()).toMatchObject(succeeded.map(({ id }, index) => ({ job: id, version: index + 1 })));
});

it('keeps what an unfinished job needs, and predicts meanwhile', async () => {
  const own = await api.upload();
  const { model } = await api.run({ ...QUICK, dataset: own });
  const training = await api.submit({ ...ENDLESS, dataset: own });
  const scoring = await api.submit({ type: 'evaluate', model, dataset });
  await api.training(training);

  expect((await api.predict(model, houses(1))).predictions).toHaveLength(1);
  expectProblem(await api.http.delete(`/datasets/${own}`), 409, training);
  expectProblem(await api.http.delete(`/models/${model}`), 409, scoring);
  expectProblem(await api.http.delete(`/jobs/${training}`), 409, 'Cancel it first');

  await cancel(training);
  expect((await api.ended(scoring)).status).toBe('succeeded');
  for (const path of [`/datasets/${own}`, `/jobs/${training}`, `/models/${model}`]) {
    await api.http.delete(path).expect(204);
    await api.http.get(path).expect(404);
  }
});

it('fails a job at its deadline', async () => {
  const job = await api.ended(await api.submit({ ...ENDLESS, dataset, timeoutSeconds: 0.5 }));
  expect(job).toMatchObject({ status: 'failed', error: { type: 'urn:credence:problem:deadline-exceeded' } });
});

it('streams progress, and resumes the stream after the last event seen', async () => {
  const id = await api.submit({ ...ENDLESS, dataset });
  const live = [];
  for await (const event of eventsOf(id)) {
    live.push(event);
    if (live.filter(({ data }) => data.progress.step).length === 3) await cancel(id);
  }
  const fractions = live.map(({ data }) => data.progress.fraction);
  expect(live[0]).toMatchObject({ name: 'progress', data: { status: 'queued' } });
  expect(live.at(-1)).toMatchObject({ name: 'end', data: { id, status: 'canceled' } });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));

  const resumed = [];
  for await (const event of eventsOf(id, { 'last-event-id': live[2].id })) resumed.push(event);
  expect(resumed).toEqual(live.slice(3));
  await api.http.get(`/jobs/${id}/events`).set('last-event-id', 'end').expect(204);
});

describe('Idempotency-Key', () => {
  it('gives one job to requests that race, quoted or bare', async () => {
    const answers = await Promise.all(
      ['a', '"a"', 'a', 'a'].map((key) => post(QUICK, { 'idempotency-key': key }).expect(202)),
    );
    expect(new Set(answers.map(({ body }) => body.id)).size).toBe(1);
    expect(answers.filter(({ headers }) => headers['idempotent-replayed'])).toHaveLength(3);
  });

  it('refuses another request under a used key, and does not remake a deleted job', async () => {
    const headers = { 'idempotency-key': '../b', prefer: 'wait=90' };
    const { body } = await post(QUICK, headers).expect(200);
    expectProblem(await post({ ...QUICK, seed: 1 }, headers), 422, 'another request');
    await api.http.delete(`/jobs/${body.id}`).expect(204);
    expectProblem(await post(QUICK, headers), 409, body.id);
  });
});

it('pages through jobs newest first, and filters them', async () => {
  const { items: all } = await api.read('/jobs');
  const paged = [];
  for (let page = await api.read('/jobs?limit=2'); ; page = await api.read(`/jobs?limit=2&cursor=${page.next}`)) {
    paged.push(...page.items);
    if (!page.next) break;
  }
  const times = paged.map((job) => job.createdAt);
  expect(paged).toEqual(all);
  expect(times).toEqual(times.toSorted().reverse());
  expect((await api.read('/jobs?status=failed')).items).toMatchObject([{ status: 'failed' }]);
  expect((await api.read('/jobs?type=evaluate')).items).toMatchObject([{ type: 'evaluate' }]);
});

it('reports requests, queues, workers and ended jobs to Prometheus', async () => {
  const { text } = await api.http.get('/metrics').expect(200);
  expect(text).toMatch(/^credence_jobs_ended_total\{status="failed"\} 1$/m);
  expect(text).toMatch(/^credence_queue_entries\{queue="jobs",state="waiting"\} 0$/m);
  expect(text).toMatch(
    /^credence_http_request_duration_seconds_count\{method="POST",route="\/predict",status="200"\} 1$/m,
  );
  expect(text).toMatch(/^credence_workers\{queue="predictions"\} 1$/m);
});
