import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { clientTypes } from '../../infra/client-types.ts';
import { type Client, clientOf, houses, QUICK } from '../support/client.ts';
import { launch } from '../support/platform.ts';

type Schemas = Record<string, { properties?: object; examples?: unknown[] }>;

let api: Client;
let spec: {
  openapi: string;
  paths: Record<string, Record<string, { operationId: string; parameters?: { schema: object }[] }>>;
  components: { schemas: Schemas };
};
const ajv = new Ajv2020({ strict: false, validateFormats: false });

beforeAll(async () => {
  api = clientOf(await launch('serve'));
  spec = await api.read('/openapi.json');
  // Closed, so that a field which the document omits fails too.
  const closed = Object.entries(spec.components.schemas).map(([name, schema]) => [
    name,
    schema.properties ? { additionalProperties: false, ...schema } : schema,
  ]);
  ajv.addSchema({ components: { schemas: Object.fromEntries(closed) } }, 'spec');
});

function expectToBe(schema: string, value: unknown) {
  ajv.validate(`spec#/components/schemas/${schema}`, value);
  expect(ajv.errors, schema).toBeNull();
}

it('is the same as openapi.yaml, which `npm run openapi` rewrites', async () => {
  await expect(stringify(spec, { lineWidth: 120 })).toMatchFileSnapshot('../../openapi.yaml');
});

it("is the source of the client's types, which `npm run openapi` rewrites too", async () => {
  await expect(await clientTypes(spec)).toMatchFileSnapshot('../../shared/client/schema.ts');
});

it('gives every operation an id of its own, and only examples that fit their schemas', () => {
  const ids = Object.values(spec.paths).flatMap((path) => Object.values(path).map(({ operationId }) => operationId));
  expect(spec.openapi).toBe('3.1.0');
  expect(new Set(ids.filter(Boolean)).size).toBe(ids.length);
  const examples = Object.entries(spec.components.schemas).flatMap(([name, { examples = [] }]) =>
    examples.map((each) => [name, each] as const),
  );
  expect(examples.length).toBeGreaterThan(5);
  for (const [name, example] of examples) expectToBe(name, example);
});

it('has only well-formed schemas, which the server takes on trust', async () => {
  const operations = Object.values(spec.paths).flatMap((path) => Object.values(path));
  const schemas = [
    ...Object.values(spec.components.schemas),
    ...operations.flatMap(({ parameters = [] }) => parameters.map(({ schema }) => schema)),
    ...(await api.read('/methods')).items.map(({ options }) => options),
  ];
  expect(schemas.filter((schema) => !ajv.validateSchema(schema))).toEqual([]);
});

it('describes the real answers', async () => {
  const dataset = await api.upload();
  for (const target of ['price', 'town', ['price', 'area']]) {
    const { model } = await api.run({ ...QUICK, dataset, target });
    await api.run({ type: 'evaluate', model, dataset });
    await api.run({ type: 'predict', model, dataset });
    expectToBe('PredictResponse', await api.predict(model, houses(2), { draws: 2 }));
  }
  const pages = {
    DatasetPage: '/datasets',
    JobPage: '/jobs',
    ModelPage: '/models',
    MethodList: '/methods',
    WorkerList: '/workers',
    Problem: '/jobs/none',
  };
  for (const [schema, path] of Object.entries(pages)) expectToBe(schema, (await api.http.get(path)).body);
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
