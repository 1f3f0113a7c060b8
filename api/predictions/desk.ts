import type { Model } from '../../shared/contracts/models.ts';
import type { PredictRequest } from '../../shared/contracts/predictions.ts';
import type { Ref } from '../../shared/ids.ts';
import type { Services } from '../../shared/services.ts';
import type { App } from '../context.ts';
import { Recent } from '../recent.ts';
import { Batcher } from './batcher.ts';
import { queryOf } from './query.ts';

/** What a route needs to answer rows at once. */
export interface Desk {
  model(ref: Ref): Promise<Model>;
  /** @returns a `PredictResponse`, as the worker printed it */
  ask(project: string, model: Model, request: PredictRequest): Promise<string>;
}

export function deskOf(app: App, services: Services): Desk {
  const { storage, notices, config } = services;
  const batcher = new Batcher(services);
  const models = new Recent<Model>();
  notices.on('models', () => models.clear());
  app.addHook('onClose', async () => batcher.close());
  return {
    model: (ref) => models.get(`${ref.project}/${ref.id}`, () => storage.models.get(ref)),
    ask: (project, model, request) => batcher.ask({ project, id: model.id }, queryOf(request, model, config.limits)),
  };
}
