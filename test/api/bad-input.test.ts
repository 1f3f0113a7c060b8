import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { type Client, clientOf, csvOf, expectProblem, houses, QUICK } from '../support/client.ts';
import { launch } from '../support/platform.ts';

const row = { area: 80, town: 'Bath', garden: true };
let api: Client;
let dataset: string;
let model: string;

beforeAll(async () => {
  api = clientOf(await launch('serve'));
  dataset = await api.upload(
    houses(60).map((house) => ({ ...house, country: 'UK', floors: 2, margin: house.price - 300 })),
  );
  ({ model } = await api.run({ ...QUICK, dataset, features: Object.keys(row) }));
});

describe('a job that cannot run is refused at submission', () => {
  it.each([
    [{ target: 'prise' }, 'Column "prise" is not in the dataset. Did you mean "price"?'],
    [{ target: undefined, targt: 'price' }, 'There is no field "targt". Did you mean "target"?'],
    [{ target: 3 }, '"target" must be a string or a list, not 3.'],
    [{ target: ['price', 'price'] }, '"target" has "price" twice'],
    [{ features: ['area', 'twon'] }, 'Did you mean "town"?'],
    [{ features: ['area', 'price'] }, 'Column "price" is a target'],
    [{ features: ['floors'] }, 'no feature whose values differ'],
    [{ type: 'trian' }, '"type" cannot be "trian". Did you mean "train"?'],
    [{ method: 'svdg' }, 'Did you mean "svgd"?'],
    [
      { method: 'svgd', options: { partciles: 4 } },
      'There is no option of "svgd" called "options.partciles". Did you mean "particles"?',
    ],
    [{ method: 'svgd', options: { particles: '4' } }, '"options.particles" must be a whole number, not "4".'],
    [{ method: 'svgd', options: { particles: 0 } }, '"options.particles" must be at least 1, not 0.'],
    [{ network: { type: 'mlp', hidden: [8, null] } }, '"network.hidden[1]" must be a whole number'],
    [
      { method: 'svgd', options: { particles: 1000 }, network: { type: 'mlp', hidden: [4096, 4096] } },
      'CREDENCE_MAX_WEIGHTS',
    ],
    [{ method: 'vep-pbp' }, 'predicting "price" is regression. Choose another "method", such as "auto", or set "task"'],
    [{ method: 'robust-dgp', target: 'town' }, /is for regression, .* such as "auto"\.$/],
    [{ method: 'robust-dgp', network: { type: 'mlp' } }, 'Leave "network" out'],
    [{ method: 'noisy-kfac', likelihood: 'student-t' }, 'Choose from "gaussian", "lognormal".'],
    [{ method: 'variational-committee', target: ['price', 'margin'] }, 'Train a model for each column.'],
    [{ method: 'horseshoe-bnn', network: { type: 'mlp', embedding: 'periodic' } }, 'Leave out "network.embedding"'],
    [{ method: 'gvi-bnn', options: { loss: 'nll', lossPower: 1.5 } }, 'Leave out "options.lossPower"'],
    [{ method: 'vifa', target: 'town', options: { noiseStd: 1 } }, '"options.noiseStd" is for a regression'],
    [{ method: 'vifa', options: { prior: { type: 'horseshoe' } } }, /"options.prior.type".*"gaussian-fan-in"/],
    [{ target: 'country' }, 'has only one class'],
    [{ target: 'floors' }, 'is constant'],
    [{ target: 'town', task: 'regression' }, 'regression needs numbers'],
    [{ task: 'classification' }, 'too many to be classes'],
    [{ target: 'margin', likelihood: 'lognormal' }, 'needs values above 0'],
    [{ likelihood: 'poisson' }, 'does not hold counts'],
    [{ split: { time: 'town' } }, 'dates or numbers'],
    [{ name: '../up' }, '"name" cannot be "../up"'],
    [{ seed: null }, '"seed" must be a whole number'],
    [{ timeoutSeconds: 1e9 }, 'CREDENCE_JOB_TIMEOUT_SECONDS'],
  ])('%j', async (change, detail) => {
    expectProblem(
      await api.http.post('/jobs').send({ type: 'train', dataset, target: 'price', ...change }),
      422,
      detail,
    );
    expect((await api.read('/jobs')).items).toHaveLength(1);
  });

  it('for too few rows, an unknown dataset, or a dataset that does not fit the model', async () => {
    const dated = await api.upload('area,town,garden\n2024-01-31,Bath,true');
    const post = (request: object) => api.http.post('/jobs').send({ type: 'train', ...request });
    expectProblem(await post({ dataset: await api.upload(houses(4)), target: 'price' }), 422, 'too few rows');
    expectProblem(
      await post({ type: 'predict', model, dataset: dated }),
      422,
      'Row 1: Column "area" needs a finite number',
    );
    expectProblem(await post({ dataset: '../../keys', target: 'price' }), 404, 'There is no dataset "../../keys"');
    expectProblem(
      await post({ type: 'predict', model, dataset: await api.upload('area,town\n1,Bath') }),
      422,
      '"garden"',
    );
  });
});

it.each([
  [{ rows: [row, { area: 80, garden: true }] }, 'rows[1]: Feature "town" is absent.'],
  [{ rows: [{ area: 80, Town: 'Bath', garden: true }] }, 'Is "Town" meant for it?'],
  [{ rows: [{ ...row, area: 'big' }] }, 'rows[0]: Column "area" needs a finite number, not "big".'],
  [{ rows: [{ ...row, area: [80] }] }, 'not a list'],
  [{ rows: [] }, '"rows" must not have fewer than 1'],
  [{ rows: [[80, 'Bath']] }, '"rows[0]" must be an object, not a list.'],
  [{ level: 95 }, '"level" must be below 1, not 95.'],
  [{ quantile: [0.5] }, 'Did you mean "quantiles"?'],
])('a prediction with %j is refused', async (change, detail) => {
  expectProblem(await api.http.post('/predict').send({ model, rows: [row], ...change }), 422, detail);
});

it('answers extreme values with finite numbers', async () => {
  const { predictions } = await api.predict(
    model,
    [1e308, -1e308, 1e-320].map((area) => ({ ...row, area, price: area })),
  );
  expect(predictions.map((each: { outOfDistribution: boolean }) => each.outOfDistribution).slice(0, 2)).toEqual([
    true,
    true,
  ]);
  expect(JSON.stringify(predictions)).not.toContain('null');
});

it('names the cause of a request that cannot be read', async () => {
  expectProblem(await api.http.post('/datasets'), 422, /empty/);
  expectProblem(await api.http.post('/datasets?delimeter=tab').send('a\n1'), 422, 'Did you mean "delimiter"?');
  expectProblem(await api.http.post('/datasets').field('name', 'sales'), 422, 'The form has no file');
  expectProblem(
    await api.http.post('/datasets').type('multipart/form-data; boundary=x').send('--x\r\nbroken'),
    400,
    'multipart',
  );
  expectProblem(await api.http.post('/jobs').type('json').send('{"type":'), 400, 'not JSON');
  expectProblem(await api.http.post('/jobs'), 422, 'The body must be an object');
  expectProblem(await api.http.get('/jobs?limit=many'), 422, '"limit" must be a whole number');
  expectProblem(await api.http.get('/jobs?cursor=abc'), 422, '"cursor"');
  expectProblem(await api.http.get('/jobs/%E0%A4%A'), 400, /url/i);
  expectProblem(await api.http.get('/jobs').set('x-long', 'x'.repeat(20_000)), 431, 'too long');
  expectProblem(await api.http.post('/jobs').set('content-type', 'a b').send('{}'), 422, '"type"');
  expectProblem(await api.http.get('/job'), 404, 'There is no route');
});

it('fails training that diverges with the step and a hint, and leaves no model', async () => {
  const options = { learningRate: 1e30, steps: 200 };
  const job = await api.ended(await api.submit({ dataset, target: 'price', method: 'deep-ensemble', options }));
  expect(job).toMatchObject({ status: 'failed', attempts: 1, error: { type: 'urn:credence:problem:diverged' } });
  expect(job.error.detail).toMatch(/step \d+.*learningRate/);
  expect((await api.read('/models')).items).toHaveLength(1);
});

describe('arbitrary input never gives a 500', () => {
  const anything = fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' });
  const text = fc.string({ unit: 'grapheme', minLength: 1 });

  it('as a body, a path or a parameter of any route', async () => {
    const { paths } = await api.read('/openapi.json');
    for (const [path, operations] of Object.entries<Record<string, { parameters?: { name: string; in: string }[] }>>(
      paths,
    )) {
      for (const [method, { parameters = [] }] of Object.entries(operations)) {
        const names = parameters.filter((each) => each.in === 'query').map(({ name }) => name);
        const query = fc.record(Object.fromEntries(names.map((name) => [name, text])), { requiredKeys: [] });
        const property = fc.asyncProperty(anything, text, query, async (body, id, asked) => {
          const request = api.http[method as 'get'](path.replaceAll(/\{\w+\}/g, encodeURIComponent(id))).query(asked);
          const response = await (method === 'get' ? request : request.type('json').send(JSON.stringify(body)));
          expect(response.status, `${method} ${path}`).toBeLessThan(500);
        });
        await fc.assert(property, { seed: 1, numRuns: method === 'post' ? 60 : 12 });
      }
    }
  });

  it('as one field of a request that is otherwise sound', async () => {
    const { schemas } = (await api.read('/openapi.json')).components;
    const sound = [
      ['/jobs', schemas.TrainRequest, { type: 'train', dataset, ...QUICK }],
      ['/jobs', schemas.PredictJobRequest, { type: 'predict', dataset, model }],
      ['/predict', schemas.PredictRequest, { model, rows: [row] }],
    ];
    for (const [path, schema, request] of sound) {
      const property = fc.asyncProperty(
        fc.constantFrom(...Object.keys(schema.properties)),
        anything,
        async (field, value) => {
          const { status, body } = await api.http
            .post(path)
            .set('prefer', 'wait=60')
            .send({ ...request, [field]: value });
          expect(body.error?.status ?? status).toBeLessThan(500);
        },
      );
      await fc.assert(property, { seed: 2, numRuns: 120 });
    }
  });

  it('as a cell to predict from, or as the bytes of a file', async () => {
    const cells = fc.asyncProperty(
      fc.constantFrom('area', 'town', 'garden', 'price'),
      anything,
      async (name, value) => {
        expect([200, 422]).toContain(
          (await api.http.post('/predict').send({ model, rows: [{ ...row, [name]: value }] })).status,
        );
      },
    );
    await fc.assert(cells, { seed: 3, numRuns: 150 });
    const bytes = fc.asyncProperty(fc.nat(200), fc.uint8Array({ maxLength: 200 }), async (kept, noise) => {
      const file = Buffer.concat([Buffer.from(csvOf(houses(9)).slice(0, kept)), noise]);
      expect((await api.http.post('/datasets').send(file)).status).toBeLessThan(500);
    });
    await fc.assert(bytes, { seed: 4, numRuns: 60 });
  });
});
