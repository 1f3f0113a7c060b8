import type { FastifyContextConfig } from 'fastify';
import { Problem } from '../../shared/contracts/problem.ts';
import Type, { type TObject, type TProperties, type TSchema, type TString } from '../../shared/contracts/typebox.ts';

/** For a route that needs neither a key nor Redis. */
export const PUBLIC: FastifyContextConfig = { access: 'anyone', withoutRedis: true };

export const FILE = Type.String({ format: 'binary' });

/** One possible answer of a route, as the OpenAPI document gives it. */
interface Response {
  description: string;
}

export function content(description: string, schemas: Record<string, TSchema>): Response {
  const byType = Object.entries(schemas).map(([type, schema]) => [type, { schema }]);
  return { description, content: Object.fromEntries(byType) } as Response;
}

export function json(description: string, schema: TSchema): Response {
  return content(description, { 'application/json': schema });
}

export function empty(description: string): Response {
  return { description, type: 'null' } as Response;
}

/** Adds the problem document, which any route can answer with. Some generators cannot read a range such as `4XX`. */
export function responses(successes: Record<number, Response>): unknown {
  const problem = (description: string): Response => content(description, { 'application/problem+json': Problem });
  return {
    ...successes,
    400: problem('The request is malformed.'),
    default: problem('Any other error. Its `type` says which.'),
  };
}

export function idParameter(description: string): TObject<{ id: TString }> {
  return Type.Object({ id: Type.String({ description }) });
}

/** Query parameters, of which a misspelt one is an error. */
export function query<Properties extends TProperties>(properties: Properties): TObject<Properties> {
  return Type.Object(properties, { additionalProperties: false });
}
