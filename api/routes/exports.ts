import type { FastifyReply } from 'fastify';
import { type Model, supervised } from '../../shared/contracts/models.ts';
import { DISCRETE_MODES } from '../../shared/contracts/predictions.ts';
import { choice } from '../../shared/contracts/schema.ts';
import Type from '../../shared/contracts/typebox.ts';
import { CredenceError, notFound, quote } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import type { ExportFormat } from '../../shared/storage/models.ts';
import { type App, refOf } from '../context.ts';
import { assertNetworks } from '../network-models.ts';
import { Batcher } from '../predictions/batcher.ts';
import { content, FILE, query, responses } from './describe.ts';
import { modelParameter } from './models.ts';

const FILE_TYPE = 'application/octet-stream';
const MADE_ONCE =
  'A worker makes it at the first request; if none answers in time, the answer is 503 with `Retry-After`.';

const download = {
  tags: ['models'],
  params: modelParameter,
  response: responses({ 200: content('The file.', { [FILE_TYPE]: FILE }) }),
};

export function exportRoutes(app: App, services: Services): void {
  const { models } = services.storage;
  const batcher = new Batcher(services);
  app.addHook('onClose', async () => batcher.close());

  async function send(ref: Ref, format: ExportFormat, reply: FastifyReply): Promise<FastifyReply> {
    const stored = await models.streamExport(ref, format);
    if (!stored) await batcher.ask(ref, { export: format });
    const file = stored ?? (await models.streamExport(ref, format)) ?? notFound('model', ref.id);
    return reply.type(FILE_TYPE).header('content-disposition', `attachment; filename="${ref.id}.${format}"`).send(file);
  }

  app.get(
    '/models/:id/onnx',
    {
      schema: {
        operationId: 'exportModel',
        summary: 'Download a network model as ONNX',
        description: `The file goes from raw cells to the means or probabilities of \`/predict\`, in standard operators. ${MADE_ONCE}`,
        ...download,
      },
    },
    async (request, reply) => {
      const model = supervised(await models.get(refOf(request)), 'exported');
      if (model.validation.modes) throw notAsOnnx(model);
      assertNetworks(model, 'exported');
      return send({ project: request.project, id: model.id }, 'onnx', reply);
    },
  );

  app.get(
    '/models/:id/packed',
    {
      schema: {
        operationId: 'exportPackedWeights',
        summary: 'Download a quantized network at 1 or 2 bits a weight',
        description: `A safetensors file, whose metadata describes the layers, the features and the outputs. ${MADE_ONCE}`,
        querystring: query({
          mode: Type.Optional(
            choice(DISCRETE_MODES, { default: 'map', description: 'The drawn networks, or the most probable one.' }),
          ),
        }),
        ...download,
      },
    },
    async (request, reply) => {
      const model = await models.get(refOf(request));
      if (!model.validation?.modes) throw notQuantized(model);
      return send({ project: request.project, id: model.id }, `${request.query.mode ?? 'map'}.safetensors`, reply);
    },
  );
}

function notAsOnnx({ id }: Model): CredenceError {
  return new CredenceError('invalid-request', `A quantized network has no ONNX file. Use GET /models/${id}/packed.`);
}

function notQuantized({ method }: Model): CredenceError {
  return new CredenceError(
    'invalid-request',
    `A model of method ${quote(method)} has no packed weights. Train with "bayesian-quantized-network".`,
  );
}
