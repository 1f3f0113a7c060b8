import type { IncomingMessage, ServerResponse } from 'node:http';
import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type { FastifyBaseLogger, FastifyInstance, FastifyRequest, RawServerDefault } from 'fastify';
import type { Ref } from '../shared/ids.ts';

export type App = FastifyInstance<
  RawServerDefault,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  TypeBoxTypeProvider
>;

declare module 'fastify' {
  interface FastifyRequest {
    /** Whose datasets, jobs and models the request may touch. */
    project: string;
  }

  interface FastifyContextConfig {
    /** Who may call the route. Any valid key when absent. */
    access?: 'anyone' | 'admin';
    /** Whether the route is still served while Redis is away. */
    withoutRedis?: boolean;
  }
}

/** What the `id` in a request's path refers to, inside the caller's project. */
export function refOf(request: FastifyRequest & { params: { id: string } }): Ref {
  return { project: request.project, id: request.params.id };
}
