import { Model, ModelTask } from '../../shared/contracts/models.ts';
import { pageOf, pageQuery } from '../../shared/contracts/pages.ts';
import Type from '../../shared/contracts/typebox.ts';
import type { Services } from '../../shared/services.ts';
import { type App, refOf } from '../context.ts';
import { removeUnused } from '../removal.ts';
import { empty, idParameter, json, query, responses } from './describe.ts';

const tags = ['models'];
export const modelParameter = idParameter('An id, a name for its newest version, or `name@version`.');
const FILTERS = ['name', 'dataset', 'method', 'task'] as const;

export function modelRoutes(app: App, services: Services): void {
  app.get(
    '/models',
    {
      schema: {
        operationId: 'listModels',
        tags,
        summary: 'List models',
        querystring: query({
          ...pageQuery,
          name: Type.Optional(Type.String({ description: 'Only the versions of this name.' })),
          dataset: Type.Optional(Type.String({ description: 'Only those that learnt from this dataset.' })),
          method: Type.Optional(Type.String()),
          task: Type.Optional(ModelTask),
        }),
        response: responses({ 200: json('A page of models.', pageOf('ModelPage', Model)) }),
      },
    },
    ({ project, query: asked }) =>
      services.listings.models.page(project, asked, (model) =>
        FILTERS.every((field) => asked[field] === undefined || asked[field] === model[field]),
      ),
  );

  app.get(
    '/models/:id',
    {
      schema: {
        operationId: 'getModel',
        tags,
        summary: 'Describe a model',
        params: modelParameter,
        response: responses({ 200: json('The model, with its reports.', Model) }),
      },
    },
    (request) => services.storage.models.get(refOf(request)),
  );

  app.delete(
    '/models/:id',
    {
      schema: {
        operationId: 'deleteModel',
        tags,
        summary: 'Delete a model',
        description:
          'Its name then means the newest version left. While an unfinished job needs it, the answer is 409.',
        params: modelParameter,
        response: responses({ 204: empty('Deleted.') }),
      },
    },
    async (request, reply) => {
      await removeUnused('model', refOf(request), services);
      return reply.code(204).send();
    },
  );
}
