import { Ajv2020 } from 'ajv/dist/2020.js';
import type supertest from 'supertest';
import { expect } from 'vitest';
import { clientOf } from './client.ts';

/** An assertion that a value fits the schema at a JSON pointer into the document. */
export function schemaChecker(spec) {
  // Closed, so that a field which the document omits fails too.
  const closed = Object.entries<{ properties?: object }>(spec.components.schemas).map(([name, schema]) => [
    name,
    schema.properties ? { additionalProperties: false, ...schema } : schema,
  ]);
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  ajv.addSchema({ paths: spec.paths, components: { schemas: Object.fromEntries(closed) } }, 'spec');
  return (pointer: string[], value: unknown) => {
    const escaped = pointer.map((part) => encodeURIComponent(part.replaceAll('/', '~1')));
    ajv.validate(`spec#/${escaped.join('/')}`, value);
    expect(ajv.errors, pointer.join(' ')).toBeNull();
  };
}

/** A client whose every call fails unless the server's OpenAPI document allows its status, media type and body. */
export async function checkedClientOf(server: { url: string }, key?: string) {
  const client = clientOf(server, key);
  const spec = await client.read('/openapi.json');
  const expectToFit = schemaChecker(spec);

  function check(request: supertest.Test, { status, type, body }: supertest.Response) {
    const [verb, { pathname }] = [request.method.toLowerCase(), new URL(request.url)];
    const path = Object.keys(spec.paths).find((each) =>
      new RegExp(`^${each.replace(/{\w+}/g, '[^/]+')}$`).test(pathname),
    );
    const responses = spec.paths[path]?.[verb]?.responses;
    if (!responses) return;
    const code = status in responses ? String(status) : 'default';
    if (status < 400) expect(code, `${verb} ${path}`).toBe(String(status));
    if (!responses[code].content) return;
    expect(Object.keys(responses[code].content), `${verb} ${path} ${status}`).toContain(type);
    if (type.endsWith('json')) expectToFit(['paths', path, verb, 'responses', code, 'content', type, 'schema'], body);
  }

  client.http.use((request: supertest.Test) => request.expect((response) => check(request, response)));
  return client;
}
