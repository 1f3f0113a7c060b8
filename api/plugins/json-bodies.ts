import { CredenceError } from '../../shared/errors.ts';
import type { App } from '../context.ts';

const FORM = /^multipart\/form-data.*boundary=/i;
const DEEPEST = 32;
const BYTE_ORDER_MARK = '\uFEFF';

/** Reads a body as JSON whatever its content type, as `curl -d` sends the wrong one, and prints answers whole. */
export function jsonBodies(app: App): void {
  // Fastify would refuse a body for a malformed type, and only a form's type is of any use.
  app.addHook('onRequest', ({ headers }, _reply, done) => {
    const type = headers['content-type'];
    if (type !== undefined && !FORM.test(type)) headers['content-type'] = 'application/json';
    done();
  });
  app.removeAllContentTypeParsers();
  // Named as well as caught, since Fastify finds a named type faster.
  for (const type of ['application/json', '*']) {
    app.addContentTypeParser(type, { parseAs: 'buffer' }, (_request, body, done) => {
      try {
        done(null, parseBody(body.toString()));
      } catch (error) {
        done(error as Error);
      }
    });
  }
  // Fastify's own serialiser drops fields that a schema omits and prints null as 0.
  app.setSerializerCompiler(() => JSON.stringify);
}

export function parseBody(text: string): unknown {
  if (text === '') return undefined;
  let value: unknown;
  try {
    // This makes "__proto__" an ordinary key, so a column may have that name.
    value = JSON.parse(text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text);
  } catch (error) {
    throw new CredenceError('malformed-request', `The body is not JSON: ${(error as Error).message}.`);
  }
  if (isDeeperThan(DEEPEST, value)) {
    throw new CredenceError('limit-exceeded', `The body is nested more than ${DEEPEST} levels deep. Flatten it.`);
  }
  return value;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return (
    levels === 0 ||
    (Array.isArray(value) ? value : Object.values(value)).some((inner) => isDeeperThan(levels - 1, inner))
  );
}
