import { PredictRequest, PredictResponse } from '../../shared/contracts/predictions.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { deskOf } from '../predictions/desk.ts';
import { json, responses } from './describe.ts';

export function predictRoutes(app: App, services: Services): void {
  const desk = deskOf(app, services);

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
      const answer = await desk.ask(project, await desk.model({ project, id: body.model }), body);
      reply.type('application/json; charset=utf-8');
      return answer;
    },
  );
}
