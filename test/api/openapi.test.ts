import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { clientTypes, type OpenApiDocument } from '../../infra/client-types.ts';
import { methodReference } from '../../infra/method-reference.ts';
import { type Client, csvOf, houses, QUICK, truePrice } from '../support/client.ts';
import { launch, temporaryFolder } from '../support/platform.ts';
import { checkedClientOf, schemaChecker } from '../support/specification.ts';

let server: { url: string };
let api: Client;
let spec: OpenApiDocument & { openapi: string };

beforeAll(async () => {
  server = await launch('serve');
  api = await checkedClientOf(server);
  spec = await api.read('/openapi.json');
});

it('is the same as openapi.yaml, which `npm run openapi` rewrites', async () => {
  await expect(stringify(spec, { lineWidth: 120 })).toMatchFileSnapshot('../../openapi.yaml');
});

it("is the source of the client's types, which `npm run openapi` rewrites too", async () => {
  await expect(await clientTypes(spec)).toMatchFileSnapshot('../../shared/client/schema.ts');
});

it("has the same methods as the manual's reference, which `npm run openapi` rewrites too", async () => {
  await expect(methodReference()).toMatchFileSnapshot('../../docs/method-reference.md');
});

it('gives every operation an id of its own, and only examples that fit their schemas', () => {
  const ids = Object.values(spec.paths).flatMap((path) => Object.values(path).map(({ operationId }) => operationId));
  expect(spec.openapi).toBe('3.1.0');
  expect(new Set(ids.filter(Boolean)).size).toBe(ids.length);
  const examples = Object.entries(spec.components.schemas).flatMap(([name, { examples = [] }]) =>
    examples.map((each) => [name, each] as const),
  );
  expect(examples.length).toBeGreaterThan(5);
  const expectToFit = schemaChecker(spec);
  for (const [name, example] of examples) expectToFit(['components', 'schemas', name], example);
});

it('requires no option of any method', () => {
  const options = Object.entries(spec.components.schemas).filter(([name]) => name.endsWith('Options'));
  expect(options.length).toBeGreaterThan(50);
  expect(options.filter(([, { required }]) => required)).toEqual([]);
});

it('has only well-formed schemas, which the server takes on trust', async () => {
  const operations = Object.values(spec.paths).flatMap((path) => Object.values(path));
  const schemas = [
    ...Object.values(spec.components.schemas),
    ...operations.flatMap(({ parameters = [] }) => parameters.map(({ schema }) => schema)),
    ...(await api.read('/methods')).items.map(({ options }) => options),
  ];
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  expect(schemas.filter((schema) => !ajv.validateSchema(schema))).toEqual([]);
});

// The client checks each answer against the document. The manual's examples do the same for the other types of job.
it('describes the real answers, and the real errors', async () => {
  const dataset = await api.upload();
  for (const target of ['price', 'town', ['price', 'area']]) {
    const { model } = await api.run({ ...QUICK, dataset, target });
    await api.run({ type: 'evaluate', model, dataset });
    await api.run({ type: 'predict', model, dataset });
    await api.predict(model, houses(2), { draws: 2 });
  }
  for (const path of [
    '/datasets',
    `/datasets/${dataset}/rows`,
    '/jobs',
    '/models',
    '/methods',
    '/workers',
    '/health/ready',
  ])
    await api.http.get(path).expect(200);
  await api.http.get('/jobs/none').expect(404);
  await api.http.post('/jobs').send('{').expect(400);
  await api.http.post('/predict').send({}).expect(422);
  await api.http.get('/models').set('origin', 'https://elsewhere.example').expect(403);
  await api.http.delete(`/datasets/${dataset}`).expect(204);
});

it('gives a working client under a generator that is not ours', async () => {
  const folder = temporaryFolder();
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'openapi.yaml'), stringify(spec));
  execFileSync('node_modules/.bin/oazapfts', ['openapi.yaml', 'client.ts', '--optimistic'], { cwd: folder });
  const { defaults, uploadDataset, createJob, predict } = await import(join(folder, 'client.ts'));
  defaults.baseUrl = server.url;

  const { id } = await uploadDataset({ file: new Blob([csvOf(houses(120))]) }, { name: 'houses' });
  const { result } = await createJob({ type: 'train', ...QUICK, dataset: id }, { prefer: 'wait=100' });
  const { predictions } = await predict({ model: result.model, rows: [{ area: 90, town: 'York', garden: false }] });
  expect(Math.abs(predictions[0].mean - truePrice(90, 'York'))).toBeLessThan(8);
});

it('serves its browser from the package alone', async () => {
  const { text } = await api.http.get('/docs').expect(200);
  const files = [...text.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, link]) => new URL(link, 'http://here/docs'));
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) {
    expect(file.host).toBe('here');
    await api.http.head(file.pathname).expect(200);
  }
});
