import type { FastifyRequest } from 'fastify';
import type { Limits } from '../../shared/config.ts';
import type { Model } from '../../shared/contracts/models.ts';
import * as Protocol from '../../shared/contracts/open-inference.ts';
import type { PredictResponse } from '../../shared/contracts/predictions.ts';
import Type, { type TSchema } from '../../shared/contracts/typebox.ts';
import type { Services } from '../../shared/services.ts';
import { VERSION } from '../../shared/version.ts';
import type { App } from '../context.ts';
import { JSON_LENGTH_HEADER, parseBinaryBody } from '../open-inference/binary.ts';
import { describeInputs, rowsOf } from '../open-inference/inputs.ts';
import { describeOutputs, outputsOf } from '../open-inference/outputs.ts';
import { parseBody } from '../plugins/json-bodies.ts';
import { type Desk, deskOf } from '../predictions/desk.ts';
import { checkRowCount } from '../predictions/query.ts';
import { json, PUBLIC } from './describe.ts';
import { checkReady } from './health.ts';
import { modelParameter } from './models.ts';

const PLATFORM = 'credence';
const versionParameters = Type.Object({
  id: Type.String({ description: 'The name of a model.' }),
  version: Type.String(),
});

export async function openInferenceRoutes(app: App, services: Services): Promise<void> {
  app.get('/v2', { schema: operation('getServerMetadata', 'Describe the server', Protocol.ServerMetadata) }, () => ({
    name: PLATFORM,
    version: VERSION,
    extensions: [],
  }));
  app.get(
    '/v2/health/live',
    { config: PUBLIC, schema: operation('checkServerLive', 'Ask whether the process is up', Protocol.ServerLive) },
    () => ({ live: true }),
  );
  app.get(
    '/v2/health/ready',
    {
      config: { access: 'anyone' },
      schema: operation('checkServerReady', 'Ask whether it can serve', Protocol.ServerReady),
    },
    () => checkReady(services).then(() => ({ ready: true })),
  );

  const desk = deskOf(app, services);
  await app.register(async (scope: App) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, async ({ headers }: FastifyRequest, body: Buffer) => {
      const jsonLength = headers[JSON_LENGTH_HEADER];
      return jsonLength === undefined ? parseBody(body.toString()) : parseBinaryBody(body, String(jsonLength));
    });
    modelRoutes(scope, desk, services.config.limits, { path: '/v2/models/:id', noun: 'Model', params: modelParameter });
    modelRoutes(scope, desk, services.config.limits, {
      path: '/v2/models/:id/versions/:version',
      noun: 'ModelVersion',
      params: versionParameters,
    });
  });
}

function modelRoutes(
  app: App,
  desk: Desk,
  limits: Limits,
  { path, noun, params }: { path: string; noun: string; params: TSchema },
): void {
  function modelOf({ project, params }: FastifyRequest): Promise<Model> {
    const { id, version } = params as { id: string; version?: string };
    return desk.model({ project, id: version === undefined ? id : `${id}@${version}` });
  }

  app.get(
    path,
    { schema: { ...operation(`get${noun}Metadata`, 'Describe inputs and outputs', Protocol.ModelMetadata), params } },
    async (request): Promise<Protocol.ModelMetadata> => {
      const model = await modelOf(request);
      const versions = model.version ? [String(model.version)] : undefined;
      const tensors = { inputs: describeInputs(model.features), outputs: describeOutputs(model) };
      return { name: nameOf(model), versions, platform: PLATFORM, ...tensors };
    },
  );

  app.get(
    `${path}/ready`,
    { schema: { ...operation(`check${noun}Ready`, 'Ask whether a model exists', Protocol.ModelReady), params } },
    async (request) => ({ name: nameOf(await modelOf(request)), ready: true }),
  );

  app.post(
    `${path}/infer`,
    {
      schema: {
        ...operation(`infer${noun}`, 'Predict rows that are given as tensors', Protocol.InferenceResponse),
        params,
        body: Protocol.InferenceRequest,
      },
    },
    async (request): Promise<Protocol.InferenceResponse> => {
      const { id = request.id, inputs, outputs = [], parameters: { level, seed, mode } = {} } = request.body;
      const model = await modelOf(request);
      checkRowCount(inputs[0].shape[0], limits);
      const rows = rowsOf(inputs, model.features, [...model.features, ...model.targets]);
      const printed = await desk.ask(request.project, model, { model: model.id, rows, level, seed, mode });
      const answer: PredictResponse = JSON.parse(printed);
      return {
        model_name: nameOf(model),
        model_version: model.version?.toString(),
        id,
        parameters: { level: answer.level, warnings: answer.warnings.join('\n') || undefined },
        outputs: outputsOf(
          answer.predictions,
          model,
          outputs.map(({ name }) => name),
        ),
      };
    },
  );
}

function nameOf({ name, id }: Model): string {
  return name ?? id;
}

function operation(
  operationId: string,
  summary: string,
  answer: TSchema,
): { operationId: string; tags: string[]; summary: string; response: unknown } {
  const error = json('The cause and its remedy.', Protocol.InferenceError);
  return {
    operationId,
    tags: ['open-inference'],
    summary,
    response: { 200: json('The answer.', answer), 400: error, default: error },
  };
}
