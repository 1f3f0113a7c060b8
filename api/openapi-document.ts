import { JobRequest } from '../shared/contracts/job-requests.ts';
import { JobState } from '../shared/contracts/jobs.ts';
import { KeyRequest } from '../shared/contracts/keys.ts';
import type { MethodEntry } from '../shared/contracts/methods/entry.ts';
import { hasMethods, methodsOf } from '../shared/contracts/methods/job-methods.ts';
import { PredictRequest } from '../shared/contracts/predictions.ts';
import { WebhookEvent } from '../shared/contracts/webhooks.ts';

type Node = Record<string, unknown>;
type Reference = { $ref: string };

const REF_PREFIX = '#/components/schemas/';

const WEBHOOKS = {
  jobEnded: {
    post: {
      operationId: 'onJobEnded',
      tags: ['jobs'],
      summary: 'A job that named a `webhook` has ended',
      security: [],
      parameters: ['webhook-id', 'webhook-timestamp', 'webhook-signature'].map((name) => ({
        name,
        in: 'header',
        required: true,
        schema: { type: 'string' },
      })),
      requestBody: { required: true, content: { 'application/json': { schema: WebhookEvent } } },
      responses: { '2XX': { description: 'Delivered.' }, '410': { description: 'Not to be tried again.' } },
    },
  },
};

/** Gives SDK generators what they need: each titled schema once, by name, and a mapping for each discriminator. */
export function finishDocument<Document extends { paths?: object; components?: object }>(
  document: Document,
  methods: readonly MethodEntry[],
): Document {
  const schemas: Record<string, Node> = {};

  function hoist(node: unknown): unknown {
    if (Array.isArray(node)) return node.map(hoist);
    if (typeof node !== 'object' || node === null) return node;
    const inner = Object.entries(node).map(([key, value]) => [key, /^examples?$/.test(key) ? value : hoist(value)]);
    const schema: Node = Object.fromEntries(inner);
    if (typeof schema.title !== 'string') return schema;
    schemas[schema.title] ??= schema;
    return { $ref: REF_PREFIX + schema.title };
  }

  hoist([JobRequest, PredictRequest, KeyRequest]);
  for (const reference of schemas.JobRequest.oneOf as Reference[]) {
    const type = tagOf(reference, schemas);
    if (!hasMethods(type)) continue;
    const own = methodsOf(type, methods);
    const { method, options } = resolve(reference, schemas).properties as { method: Node; options: Reference };
    method.enum = own.map(({ name }) => name);
    resolve(options, schemas).anyOf = hoist(own.map((each) => each.options));
  }
  const ofRequests = new Set(Object.values(schemas));
  const webhooks = hoist(WEBHOOKS);
  hoist(JobState);
  const paths = hoist(document.paths);
  for (const schema of Object.values(schemas)) {
    if (schema.discriminator) addMapping(schema, schemas);
    // A later release may add fields to an answer, and a client generated today must not refuse them.
    if (!ofRequests.has(schema) && schema.additionalProperties === false) delete schema.additionalProperties;
  }
  const sorted = Object.fromEntries(Object.entries(schemas).sort(([a], [b]) => (a < b ? -1 : 1)));
  return { ...document, paths, webhooks, components: { ...document.components, schemas: sorted } };
}

function resolve({ $ref }: Reference, schemas: Record<string, Node>): Node {
  return schemas[$ref.slice(REF_PREFIX.length)];
}

/** The `type` of a branch of a union. */
function tagOf(branch: Reference, schemas: Record<string, Node>): string {
  return (resolve(branch, schemas).properties as { type: { enum: string[] } }).type.enum[0];
}

/** Ajv refuses a `mapping`, so the routes' own schemas cannot carry one. */
function addMapping(union: Node, schemas: Record<string, Node>): void {
  const mapping = (union.oneOf as Reference[]).map((reference) => [tagOf(reference, schemas), reference.$ref]);
  union.discriminator = { propertyName: 'type', mapping: Object.fromEntries(mapping) };
}
