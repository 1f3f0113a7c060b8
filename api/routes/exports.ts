import type { Readable } from 'node:stream';
import { METHODS } from '../../shared/contracts/methods/catalogue.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { CredenceError, notFound, quote } from '../../shared/errors.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import { type App, refOf } from '../context.ts';
import { Batcher } from '../predictions/batcher.ts';
import { content, FILE, responses } from './describe.ts';
import { modelParameter } from './models.ts';

const FILE_TYPE = 'application/octet-stream';

export function exportRoutes(app: App, services: Services): void {
  const { models } = services.storage;
  const batcher = new Batcher(services);
  app.addHook('onClose', async () => batcher.close());

  async function exported(ref: Ref): Promise<Readable> {
    await batcher.ask(ref, { export: 'onnx' });
    return (await models.streamOnnx(ref)) ?? notFound('model', ref.id);
  }

  app.get(
    '/models/:id/onnx',
    {
      schema: {
        operationId: 'exportModel',
        tags: ['models'],
        summary: 'Download a network model as ONNX',
        description:
          'The file goes from raw cells to the means or probabilities of `/predict`, in standard operators. ' +
          'A worker makes it at the first request; if none answers in time, the answer is 503 with `Retry-After`.',
        params: modelParameter,
        response: responses({ 200: content('The file.', { [FILE_TYPE]: FILE }) }),
      },
    },
    async (request, reply) => {
      const model = await models.get(refOf(request));
      assertNetworks(model);
      const ref = { project: request.project, id: model.id };
      const file = (await models.streamOnnx(ref)) ?? (await exported(ref));
      return reply.type(FILE_TYPE).header('content-disposition', `attachment; filename="${model.id}.onnx"`).send(file);
    },
  );
}

/** Of a method that the operator has added, only a worker can tell. */
function assertNetworks({ method, insights }: Model): void {
  const entry = METHODS.find(({ name }) => name === method);
  // On a grid, `auto` selects nothing: it trains one ensemble of networks.
  if (!entry || entry.isExportable || (method === 'auto' && !insights.selections)) return;
  const choices = METHODS.filter(({ isExportable }) => isExportable).map(({ name }) => quote(name));
  throw new CredenceError(
    'invalid-request',
    `Only a model made of networks alone can be exported, and this one, of method "${method}", is not. Train with one of ${choices.join(', ')}.`,
  );
}
