import type { Model } from '../../shared/contracts/models.ts';
import { PredictRequest, PredictResponse } from '../../shared/contracts/predictions.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { Batcher } from '../predictions/batcher.ts';
import { queryOf } from '../predictions/query.ts';
import { Recent } from '../recent.ts';
import { json, responses } from './describe.ts';

export function predictRoutes(app: App, services: Services): void {
  const { storage, notices, config } = services;
  const batcher = new Batcher(services);
  const models = new Recent<Model>();
  notices.on('models', () => models.clear());
  app.addHook('onClose', async () => batcher.close());

  app.post(
    '/predict',
    {
      schema: {
        operationId: 'predict',
        tags: ['predictions'],
        summary: 'Predict rows, with intervals',
        description: 'If no worker answers in time, the answer is 503 with `Retry-After`.',
        body: PredictRequest,
        response: responses({ 200: json('An answer for each row.', PredictResponse) }),
      },
    },
    async ({ project, body }, reply) => {
      const model = await models.get(`${project}/${body.model}`, () => storage.models.get({ project, id: body.model }));
      const answer = await batcher.ask({ project, id: model.id }, queryOf(body, model, config.limits));
      reply.type('application/json; charset=utf-8');
      return answer;
    },
  );
}
