import { WorkerList } from '../../shared/contracts/workers.ts';
import { queueDepths } from '../../shared/queues/queues.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { json, responses } from './describe.ts';

export function workerRoutes(app: App, { roster, queues }: Services): void {
  app.get(
    '/workers',
    {
      schema: {
        operationId: 'listWorkers',
        tags: ['operations'],
        summary: 'List workers, their pools and the queues',
        response: responses({ 200: json('What runs now. With no work, there may be no workers.', WorkerList) }),
      },
    },
    async () => {
      const reports = await roster.list();
      return {
        items: reports.flatMap((report) => report.workers),
        pools: reports.map((report) => report.pool),
        queues: await queueDepths(queues),
      };
    },
  );
}
