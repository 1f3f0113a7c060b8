import supertest from 'supertest';
import { expect } from 'vitest';
import { Random } from '../../workers/numeric/random.ts';
import { until } from './platform.ts';

const TOWN_PREMIUM = { Bath: 60, Hull: -40, York: 0 };
export const PRICE_NOISE = 10;

export function truePrice(area: number, town: string) {
  return 100 + 2 * area + TOWN_PREMIUM[town as keyof typeof TOWN_PREMIUM];
}

export function houses(count: number, seed = 1) {
  const random = new Random(seed, 'houses');
  return Array.from({ length: count }, (_, index) => {
    const area = Math.round(400 + 1200 * random.uniform()) / 10;
    const town = Object.keys(TOWN_PREMIUM)[index % 3];
    const price = Math.round((truePrice(area, town) + PRICE_NOISE * random.normal()) * 100) / 100;
    return { area, town, garden: random.uniform() < 0.5, price };
  });
}

export function csvOf(rows: object[]) {
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(',')}\n`).join('');
}

/** Training that is over in a moment, for tests that are not about its result. */
export const QUICK = { target: 'price', method: 'bayesian-linear' };

/** Training that goes on until it is stopped. */
export const ENDLESS = { target: 'price', method: 'svgd', options: { particles: 2, steps: 10_000_000 } };

export function clientOf({ url }: { url: string }, key?: string) {
  const http = supertest.agent(url).set(key ? { authorization: `Bearer ${key}` } : {});
  const read = async (path: string) => (await http.get(path).expect(200)).body;

  async function submit(request: object) {
    const { status, body } = await http.post('/jobs').send({ type: 'train', ...request });
    expect(status, body.detail).toBe(202);
    return body.id as string;
  }

  const ended = async (id: string) => (await http.get(`/jobs/${id}`).set('prefer', 'wait=100').expect(200)).body;

  return {
    http,
    read,
    submit,
    ended,
    async upload(content: string | object[] = houses(120)) {
      const { status, body } = await http
        .post('/datasets')
        .send(typeof content === 'string' ? content : csvOf(content));
      expect(status, body.detail).toBe(201);
      return body.id as string;
    },
    /** The result of a job that has to succeed. */
    async run(request: object) {
      const job = await ended(await submit(request));
      expect(job.status, job.error?.detail).toBe('succeeded');
      return job.result;
    },
    async predict(model: string, rows: object[], options = {}) {
      const { status, body } = await http.post('/predict').send({ model, rows, ...options });
      expect(status, body.detail).toBe(200);
      return body;
    },
    training: (id: string) => until(async () => (await read(`/jobs/${id}`)).progress.step),
    busyWorker: () =>
      until(async () =>
        (await read('/workers')).items.find(
          (worker: { state: string; queue: string }) => worker.state === 'busy' && worker.queue === 'jobs',
        ),
      ),
  };
}

export type Client = ReturnType<typeof clientOf>;

export function expectProblem(response: supertest.Response, status: number, detail: RegExp | string) {
  expect({ status: response.status, type: response.type }, response.text).toEqual({
    status,
    type: 'application/problem+json',
  });
  expect(response.body).toMatchObject({
    status,
    type: expect.stringMatching(/^urn:credence:problem:/),
    title: expect.any(String),
  });
  expect(response.body.detail).toMatch(detail);
}
