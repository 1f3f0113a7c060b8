/** Writes the client's types from the OpenAPI document. `npm run openapi` puts them in `shared/client/schema.ts`. */
import { compile, type JSONSchema } from 'json-schema-to-typescript';

interface Operation {
  operationId: string;
  parameters?: { name: string; in: string; description?: string; schema: JSONSchema }[];
}

export interface OpenApiDocument {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JSONSchema> };
}

type Entries = [name: string, schema: JSONSchema][];

export function clientTypes({ paths, components }: OpenApiDocument): Promise<string> {
  const { schemas } = components;
  const all = Object.keys(schemas).map((name): Entries[0] => [name, { $ref: `#/components/schemas/${name}` }]);
  const root = objectOf([
    ['schemas', objectOf(all)],
    ['queries', { title: 'Queries', description: 'By operation.', ...objectOf(queriesOf(paths)) }],
    ['options', { title: 'OptionsByMethod', description: 'By type of job.', ...objectOf(optionsOf(schemas)) }],
  ]);
  return compile({ ...root, components: structuredClone(components) }, 'Api', {
    bannerComment: '// Generated from openapi.yaml by `npm run openapi`. Do not edit.',
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
    style: { singleQuote: true, printWidth: 120 },
  });
}

function queriesOf(paths: OpenApiDocument['paths']): Entries {
  return Object.values(paths)
    .flatMap(Object.values<Operation>)
    .flatMap(({ operationId, parameters = [] }): Entries => {
      const query = parameters.filter((parameter) => parameter.in === 'query');
      const properties = query.map(({ name, description, schema }): Entries[0] => [
        name,
        schema.$ref ? schema : { description, ...schema },
      ]);
      return query.length > 0 ? [[operationId, { ...objectOf(properties), required: [] }]] : [];
    });
}

/** A request lists its methods, and the schemas of their options, in the same order. */
function optionsOf(schemas: Record<string, JSONSchema>): Entries {
  const resolve = ({ $ref = '' }: JSONSchema): JSONSchema => schemas[$ref.split('/').at(-1) as string];
  return (schemas.JobRequest.oneOf as JSONSchema[]).flatMap((branch): Entries => {
    const { type, method, options } = resolve(branch).properties as Record<string, JSONSchema>;
    if (!method) return [];
    const choices = resolve(options).anyOf as JSONSchema[];
    return [[String(type.enum), objectOf((method.enum as string[]).map((name, index) => [name, choices[index]]))]];
  });
}

function objectOf(entries: Entries): JSONSchema {
  return { type: 'object', properties: Object.fromEntries(entries), required: entries.map(([name]) => name) };
}
