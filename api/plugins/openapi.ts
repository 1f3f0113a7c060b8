import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import Type from '../../shared/contracts/typebox.ts';
import type { Services } from '../../shared/services.ts';
import { VERSION } from '../../shared/version.ts';
import type { App } from '../context.ts';
import { finishDocument } from '../openapi-document.ts';
import { json, PUBLIC, responses } from '../routes/describe.ts';

const TAGS = {
  datasets: 'Uploaded tables.',
  jobs: 'Training, and predictions or scores for a whole dataset.',
  predictions: 'Answers with intervals, at once.',
  models: 'What training made, and the methods that it can use.',
  'open-inference': 'The Open Inference Protocol, for clients of KServe and Triton.',
  keys: 'API keys, for the holder of the admin key.',
  operations: 'Health, workers and metrics.',
};

/** Generates the OpenAPI document from the routes that are added after it, and serves its browser. */
export async function openApi(app: App, { config }: Services): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Credence',
        version: VERSION,
        description: 'Upload a table, post a job, and get predictions with intervals.',
      },
      servers: [{ url: '/' }],
      tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
      components: {
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Needed once the server has an admin key.' },
        },
      },
      security: [{ apiKey: [] }, {}],
    },
    transform: ({ schema, url, route }) => ({
      url,
      schema: route.config?.access === 'anyone' ? { ...schema, security: [] } : schema,
    }),
    transformObject: (generated) =>
      finishDocument('openapiObject' in generated ? generated.openapiObject : {}, config.methods),
  });

  await app.register(async (pages) => {
    pages.addHook('onRoute', (route) => {
      route.config = PUBLIC;
    });
    await pages.register(swaggerUi, {
      routePrefix: '/docs',
      theme: { title: 'Credence API' },
      uiConfig: { layout: 'BaseLayout', validatorUrl: null },
    });
  });

  app.get(
    '/openapi.json',
    {
      config: PUBLIC,
      schema: {
        operationId: 'getOpenApi',
        tags: ['operations'],
        summary: 'Read this document',
        response: responses({ 200: json('The OpenAPI document.', Type.Object({}, { additionalProperties: true })) }),
      },
    },
    () => app.swagger(),
  );
}
