import { expect, it } from 'vitest';
import type { OpenModel } from '../../../workers/jobs/open-model.ts';
import { WarmModels } from '../../../workers/jobs/warm-models.ts';

it('keeps the most recently used models within its budget, and disposes of the others', async () => {
  const events: string[] = [];
  const models = new WarmModels(100 * 2 ** 20, async ({ id }) => {
    events.push(`open ${id}`);
    const answerer = { dispose: async () => void events.push(`dispose ${id}`) };
    return { answerer, bytes: (id === 'huge' ? 500 : 10) * 2 ** 20 } as OpenModel;
  });
  for (const id of ['a', 'b', 'a', 'c', 'a', 'huge', 'huge']) await models.get({ project: 'p', id });
  expect(events).toEqual(['open a', 'open b', 'open c', 'dispose b', 'open huge', 'dispose c', 'dispose a']);
});
