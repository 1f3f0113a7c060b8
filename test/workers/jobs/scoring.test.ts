import { expect, it, vi } from 'vitest';
import { withScoring } from '../../../workers/jobs/scoring.ts';

vi.mock('../../../workers/jobs/open-model.ts', () => ({
  openModel: async () => ({ model: { features: [], targets: [] }, answerer: { dispose() {} } }),
}));

it.each([
  [{ type: 'number' }, [100]],
  [{ type: 'array', shape: [200, 200] }, [53, 47]],
])('scores a column %j in batches of %j rows', async (column, sizes) => {
  const table = { columns: [{ name: 'x', ...column }], rows: 100, batches: () => [Array(100).fill([null])] };
  const context = { storage: { datasets: { open: () => table } }, report() {}, pause: new AbortController().signal };
  const found = [];
  await withScoring({ work: {} }, context, async ({ batches }) => {
    for await (const { rows } of batches(1024)) found.push(rows.length);
  });
  expect(found).toEqual(sizes);
});
